package report

import (
	"io"
	"regexp"
	"strings"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
)

const formulaMarks = "-=+@－＝＋＠"

// formulaStart is at the start of a cell, and after "," or ";", where a cell would begin if Excel split on the other separator.
var formulaStart = regexp.MustCompile(`(^|[,;])([\p{Zs}\p{Cf}"]*[` + formulaMarks + `])`)

// byteOrderMark keeps Excel from reading UTF-8 as the local code page.
const byteOrderMark = "\uFEFF"

// CSV gives the findings for Excel. The language words only the last column.
func (r *Review) CSV(language phrase.Language) string {
	var out strings.Builder
	out.WriteString(byteOrderMark)
	out.WriteString(r.csvLine("rule", "status", "full_name", "email", "person_id", "detail"))
	for _, f := range r.Findings {
		out.WriteString(r.csvLine(f.Rule, string(f.Status), f.FullName, f.Email, f.PersonID, f.Detail.In(language)))
	}
	return out.String()
}

func (r *Review) csvLine(cells ...string) string {
	return strings.Join(convert.Each(cells, csvCell), r.CSVSeparator) + "\r\n"
}

// csvCell always quotes, which encoding/csv cannot be told to do. The apostrophe keeps Excel from running what follows it.
func csvCell(text string) string {
	text = clean(text)
	// The expression is slow, and a name has none of these.
	if strings.ContainsAny(text, formulaMarks) {
		text = formulaStart.ReplaceAllString(text, "$1'$2")
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

func (r *Review) writeCSV(w io.Writer) error {
	_, err := io.WriteString(w, r.CSV(r.Language))
	return err
}

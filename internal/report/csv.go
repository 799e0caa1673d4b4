package report

import (
	"io"
	"regexp"
	"strings"

	"terraform-provider-streamline/internal/phrase"
)

// A formula may also start after "," or ";", where a cell would begin if Excel split the line on the other separator.
var formulaStart = regexp.MustCompile(`([\t,;])([\p{Zs}\p{Cf}"]*[=+@\-＝＋＠－])`)

// CSV gives the findings for Excel. The language words only the last column.
// It quotes every cell, which encoding/csv cannot be told to do.
func (r *Review) CSV(language phrase.Language) string {
	// Without the byte-order mark, Excel reads UTF-8 as the local code page.
	var out strings.Builder
	out.WriteString("\uFEFF")
	quote := strings.NewReplacer(`"`, `""`, "\t", `"`+r.CSVSeparator+`"`)
	write := func(cells ...string) {
		for i, cell := range cells {
			cells[i] = clean(cell)
		}
		// No clean cell holds a tab. The apostrophe keeps Excel from running what follows.
		out.WriteString(`"` + quote.Replace(formulaStart.ReplaceAllString(strings.Join(cells, "\t"), "$1'$2")) + "\"\r\n")
	}
	write("rule", "status", "full_name", "email", "person_id", "detail")
	for _, f := range r.Findings {
		write(f.Rule, string(f.Status), f.FullName, f.Email, f.PersonID, f.Detail.In(language))
	}
	return out.String()
}

func (r *Review) writeCSV(w io.Writer) error {
	_, err := io.WriteString(w, r.CSV(r.Language))
	return err
}

package report

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/staff"
)

// maxMarkdown leaves room under GitHub's 1 MiB, past which it drops a job summary.
const maxMarkdown = 1_000_000

// plainWord is a word that no dialect of Markdown reads as anything else.
var plainWord = regexp.MustCompile(`^[\pL\pM\pN,;()"'«»№%?/—–-]*[.:]?$`)

// markdownText puts doubtful words in code spans. A backslash is not enough:
// GitHub makes links of e-mails and mentions after it has undone the escapes.
func markdownText(text string) string {
	var parts, doubtful []string
	flush := func() {
		if code := strings.Join(doubtful, " "); code != "" {
			fence, pad := "`", ""
			for strings.Contains(code, fence) {
				fence, pad = fence+"`", " "
			}
			parts, doubtful = append(parts, fence+pad+strings.ReplaceAll(code, "|", `\|`)+pad+fence), nil
		}
	}
	for word := range strings.FieldsSeq(clean(text)) {
		if plainWord.MatchString(word) && !strings.HasSuffix(strings.ToLower(word), "www.") {
			flush()
			parts = append(parts, word)
		} else {
			doubtful = append(doubtful, word)
		}
	}
	flush()
	return strings.Join(parts, " ")
}

func markdownRow(cells ...string) string {
	return "| " + strings.Join(convert(cells, markdownText), " | ") + " |\n"
}

func markdownHeader(cells ...string) string {
	return markdownRow(cells...) + strings.Repeat("| --- ", len(cells)) + "|\n"
}

// Markdown gives the rules and the findings, for the attribute of that name.
func (r *Review) Markdown() string {
	var out strings.Builder
	out.WriteString("## " + r.headline() + "\n\n")
	if r.AsOf != "" {
		out.WriteString(r.asOfLine() + "\n")
	}
	for _, state := range []string{"on", "off"} {
		var names []string
		for _, rule := range review.Rules {
			if rule.On(r.Policy) == (state == "on") {
				names = append(names, "`"+rule.Name+"`")
			}
		}
		if slices.Sort(names); names != nil {
			fmt.Fprintf(&out, "Rules %s: %s.\n\n", state, strings.Join(names, ", "))
		}
	}
	if len(r.Findings) > 0 {
		out.WriteString(markdownHeader("Rule", "Name", "E-mail", "Id", "Finding"))
	}
	for i, f := range gravestFirst(r.Findings) {
		row := markdownRow(f.Rule, f.FullName, f.Email, f.PersonID, f.Detail.String())
		if out.Len()+len(row) > maxMarkdown {
			fmt.Fprintf(&out, "\n%d more findings are left out, to stay under 1 MiB. The CSV has them all.\n", len(r.Findings)-i)
			break
		}
		out.WriteString(row)
	}
	return strings.TrimRight(out.String(), "\n") + "\n"
}

var (
	leftOut = phrase.New("%s more rows are left out here. review.xlsx has them all.", "Здесь не показано строк: %s. Полный список приведён в файле review.xlsx.")
	// The English word stays in the Russian, for scripts that search any report for it.
	incompleteTitle = phrase.New("The review is incomplete", "Проверка не завершена (incomplete)")
)

func (s Settings) markdownTitle(verdict phrase.Phrase) string {
	lines := append([]string{"## " + verdict.In(s.Language), reportTitle.In(s.Language)}, convert(s.subtitle(), markdownText)...)
	return strings.Join(lines, "\n\n") + "\n\n"
}

// markdownTable stops before it passes about so many bytes, and says so.
func (s Settings) markdownTable(t table, most int) string {
	if t.Empty() {
		return ""
	}
	var out strings.Builder
	out.WriteString("### " + t.Title + "\n\n")
	for _, note := range t.Notes {
		// A pipe needs its backslash in a table only.
		out.WriteString(strings.ReplaceAll(markdownText(fmt.Sprintf("%.3000s", note)), `\|`, "|") + "\n\n")
	}
	if len(t.Rows) > 0 {
		out.WriteString(markdownHeader(convert(t.Columns, func(c column) string { return c.Title })...))
	}
	for i, row := range t.Rows {
		line := markdownRow(row.Cells...)
		if out.Len()+len(line) > most {
			out.WriteString("\n" + leftOut.With(phrase.Number(len(t.Rows)-i)).In(s.Language) + "\n")
			break
		}
		out.WriteString(line)
	}
	return strings.TrimRight(out.String(), "\n") + "\n\n"
}

// writeMarkdown gives the findings whatever room the other parts leave.
func (r *Review) writeMarkdown(w io.Writer) error {
	draw := func(tables ...table) (text string) {
		for _, t := range tables {
			text += r.markdownTable(t, maxMarkdown/12)
		}
		return text
	}
	verdict, _ := r.verdict()
	head := r.markdownTitle(verdict) + draw(r.countsTable(), r.actionsTable(), r.seatsTable())
	tail := draw(r.closingTables()...)
	_, err := io.WriteString(w, head+r.markdownTable(r.findingsTable(), maxMarkdown-len(head)-len(tail))+tail)
	return err
}

func (s Incomplete) writeMarkdown(w io.Writer) error {
	t := s.newTable(phrase.New("Why", "Причина"))
	for paragraph := range strings.SplitSeq(s.Why, "\n\n") {
		t.note(phrase.Text(paragraph))
	}
	_, err := io.WriteString(w, s.markdownTitle(incompleteTitle)+s.markdownTable(t.table, maxMarkdown)+s.markdownTable(s.runTable(staff.Roster{}), maxMarkdown/2))
	return err
}

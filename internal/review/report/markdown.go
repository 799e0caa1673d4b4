package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

const (
	// maxMarkdown leaves room under GitHub's 1 MiB, past which it drops a job summary.
	maxMarkdown = 1_000_000
	// maxSection lets all the other sections run long together, and still leaves room for findings.
	maxSection = maxMarkdown / 24
)

var (
	rowsLeftOut = phrase.New(
		"%s more rows are left out here. review.xlsx has them all.",
		"Не поместилось строк: %s. Полный список приведён в файле review.xlsx.")
	// The English word stays in the Russian, for scripts that search any report for it.
	incompleteTitle = phrase.New("The review is incomplete", "Проверка не завершена (incomplete)")
)

// Markdown gives the rules, the caveats and the findings in English, for the attribute of that name.
func (r *Review) Markdown() string {
	var out strings.Builder
	out.WriteString("## " + r.headline() + "\n\n")
	for line := range strings.Lines(r.reservations()) {
		out.WriteString(line + "\n")
	}
	out.WriteString(r.markdownRuleNames())
	if len(r.Caveats) > 0 {
		caveats := convert.Each(r.Caveats, func(caveat phrase.Phrase) string { return "Caveat: " + caveat.String() })
		out.WriteString(Settings{}.markdownNotes(caveats, maxSection))
	}
	if len(r.Findings) > 0 {
		out.WriteString(markdownHeader("Rule", "Name", "E-mail", "Id", "Finding", "Status"))
	}
	for i, f := range gravestFirst(r.Findings) {
		row := markdownRow(f.Rule, f.FullName, f.Email, f.PersonID, f.Detail.String(), string(f.Status))
		if out.Len()+len(row) > maxMarkdown {
			fmt.Fprintf(&out, "\n%d more findings are left out, to stay under 1 MiB. The CSV has them all.\n", len(r.Findings)-i)
			break
		}
		out.WriteString(row)
	}
	return strings.TrimRight(out.String(), "\n") + "\n"
}

func (r *Review) markdownRuleNames() string {
	var on, off []string
	for _, rule := range rules.Rules {
		if rule.On(r.Policy) {
			on = append(on, "`"+rule.Name+"`")
		} else {
			off = append(off, "`"+rule.Name+"`")
		}
	}
	paragraph := func(state string, names []string) string {
		if names == nil {
			return ""
		}
		slices.Sort(names)
		return fmt.Sprintf("Rules %s: %s.\n\n", state, strings.Join(names, ", "))
	}
	return paragraph("on", on) + paragraph("off", off)
}

// writeMarkdown gives the findings whatever room the other parts leave.
func (r *Review) writeMarkdown(w io.Writer) error {
	verdict, _ := r.verdict()
	head := r.markdownTitle(verdict, r.subtitle()) + r.markdownSections(r.caveatsTable(), r.countsTable()) + r.markdownSections(r.openingTables()...)
	tail := r.markdownSections(r.closingTables()...)
	findings := r.markdownTable(r.findingsTable(), maxMarkdown-len(head)-len(tail))
	_, err := io.WriteString(w, head+findings+tail)
	return err
}

func (i Incomplete) writeMarkdown(w io.Writer) error {
	why := i.newTable(phrase.New("Why", "Причина"))
	for paragraph := range strings.SplitSeq(i.Why, "\n\n") {
		why.note(phrase.Text(paragraph))
	}
	_, err := io.WriteString(w, i.markdownTitle(incompleteTitle, i.subtitle())+i.markdownSections(why, i.runTable()))
	return err
}

func (s Settings) markdownTitle(verdict phrase.Phrase, subtitle []string) string {
	lines := []string{"## " + verdict.In(s.Language), reportTitle.In(s.Language)}
	lines = append(lines, convert.Each(subtitle, markdownText)...)
	return strings.Join(lines, "\n\n") + "\n\n"
}

func (s Settings) markdownSections(tables ...table) string {
	sections := convert.Each(tables, func(t table) string { return s.markdownTable(t, maxSection) })
	return strings.Join(sections, "")
}

// markdownTable stops before it passes about maxBytes, and says so.
func (s Settings) markdownTable(t table, maxBytes int) string {
	if t.isEmpty() {
		return ""
	}
	var out strings.Builder
	if t.IsSubsection {
		out.WriteString("#")
	}
	out.WriteString("### " + t.Title + "\n\n")
	out.WriteString(s.markdownNotes(t.Notes, maxBytes))
	if len(t.Rows) > 0 {
		out.WriteString(markdownHeader(t.headers()...))
	}
	for i, row := range t.Rows {
		line := markdownRow(row.Cells...)
		if out.Len()+len(line) > maxBytes {
			out.WriteString("\n" + s.leftOutLine(len(t.Rows)-i))
			break
		}
		out.WriteString(line)
	}
	return strings.TrimRight(out.String(), "\n") + "\n\n"
}

func (s Settings) markdownNotes(notes []string, maxBytes int) string {
	var out strings.Builder
	for i, note := range notes {
		paragraph := markdownText(fmt.Sprintf("%.8000s", note)) + "\n\n"
		if out.Len()+len(paragraph) > maxBytes {
			out.WriteString(s.leftOutLine(len(notes)-i) + "\n")
			break
		}
		out.WriteString(paragraph)
	}
	return out.String()
}

func (s Settings) leftOutLine(rows int) string {
	return rowsLeftOut.With(phrase.Number(rows)).In(s.Language) + "\n"
}

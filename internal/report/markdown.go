package report

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/review"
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
	row := "|"
	for _, cell := range cells {
		row += " " + markdownText(cell) + " |"
	}
	return row + "\n"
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

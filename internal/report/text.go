package report

import (
	"cmp"
	"fmt"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
)

func (r *Review) headline() string {
	outcome := fmt.Sprintf("%d finding(s)", len(r.Findings))
	if len(r.Findings) == 0 {
		outcome = "no findings"
	} else if r.Passed() {
		outcome += ", none failing"
	}
	return fmt.Sprintf("Access review of %d accounts: %s", len(r.People), outcome)
}

func (r *Review) asOfLine() string {
	if r.AsOf == "" {
		return ""
	}
	return r.judgedAsOf().String() + "\n"
}

func line(f review.Finding, language phrase.Language) string {
	who := ""
	if f.PersonID != "" {
		who = fmt.Sprintf("%s <%s> ", cmp.Or(f.FullName, noName.In(language)), cmp.Or(f.Email, f.PersonID))
	}
	return clean(who + f.Detail.In(language))
}

var noName = phrase.New("(no name)", "(без имени)")

// writeLines indents, which keeps Terraform from wrapping the lines of a diagnostic.
func writeLines(out *strings.Builder, findings []review.Finding) {
	for _, f := range findings {
		rule := f.Rule
		if f.Status == review.Warning {
			rule += " (warning)"
		}
		fmt.Fprintf(out, "  %s: %s\n", rule, line(f, phrase.English))
	}
}

// Text gives every finding, one a line.
func (r *Review) Text() string {
	var out strings.Builder
	out.WriteString(r.headline() + ".\n" + r.asOfLine())
	writeLines(&out, r.Findings)
	return failure.Defuse(out.String())
}

// Digest gives the counts, as many findings as can be read in a log, and where the rest are. dir may be empty.
func (r *Review) Digest(dir string) string {
	const most = 100
	var out strings.Builder
	active := r.mayLogIn()
	fmt.Fprintf(&out, "%d accounts: %d may log in, %d blocked.\n%s\n", len(r.People), active, len(r.People)-active, r.asOfLine())
	for _, rule := range review.Rules {
		var counts []string
		for _, status := range statuses {
			if n := r.countUnder(rule, status); n > 0 {
				counts = append(counts, fmt.Sprintf("%d %s", n, status))
			}
		}
		if counts != nil {
			fmt.Fprintf(&out, "  %-24s  %s\n", rule.Name, strings.Join(counts, ", "))
		}
	}
	out.WriteString("\n")
	writeLines(&out, gravestFirst(r.Findings)[:min(len(r.Findings), most)])
	switch rest := len(r.Findings) - most; {
	case rest > 0 && dir == "":
		fmt.Fprintf(&out, "\nAnd %d more. Set report_dir to get them all.\n", rest)
	case rest > 0:
		fmt.Fprintf(&out, "\nAnd %d more, in the reports in %q.\n", rest, dir)
	case dir != "":
		fmt.Fprintf(&out, "\nThe reports are in %q.\n", dir)
	}
	return out.String()
}

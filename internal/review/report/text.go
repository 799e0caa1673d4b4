package report

import (
	"cmp"
	"fmt"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

// linesInALog is as many findings or caveats as can be read in the output of a plan.
const linesInALog = 100

func (r *Review) headline() string {
	outcome := fmt.Sprintf("%d finding(s)", len(r.Findings))
	if len(r.Findings) == 0 {
		outcome = "no findings"
	} else if r.Passed() {
		outcome += ", none failing"
	}
	return fmt.Sprintf("Access review of %d accounts: %s", len(r.Accounts), outcome)
}

// reservations are the lines without which the headline would mislead.
func (r *Review) reservations() string {
	var out strings.Builder
	if r.AsOf != "" {
		out.WriteString(r.judgedAsOf().String() + "\n")
	}
	if progress, isShown := r.progressLine(); isShown {
		out.WriteString(progress.String() + "\n")
	}
	return out.String()
}

func findingLine(f rules.Finding, language phrase.Language) string {
	if f.PersonID == "" {
		return clean(f.Detail.In(language))
	}
	name := cmp.Or(f.FullName, phrase.New("(no name)", "(без имени)").In(language))
	return clean(fmt.Sprintf("%s <%s> %s", name, cmp.Or(f.Email, f.PersonID), f.Detail.In(language)))
}

// indentedLines indents, which keeps Terraform from wrapping the lines of a diagnostic.
func indentedLines(findings []rules.Finding) string {
	var out strings.Builder
	for _, f := range findings {
		rule := f.Rule
		if f.Status == rules.Warning {
			rule += " (warning)"
		}
		fmt.Fprintf(&out, "  %s: %s\n", rule, findingLine(f, phrase.English))
	}
	return out.String()
}

// Text gives every finding, one a line.
func (r *Review) Text() string {
	return failure.Defuse(r.headline() + ".\n" + r.reservations() + indentedLines(r.Findings))
}

// Digest gives the counts, as many findings as can be read in a log, and where the rest are. reportDir may be empty.
func (r *Review) Digest(reportDir string) string {
	var out strings.Builder
	mayLogIn := count(r.Accounts, directory.Account.MayLogIn)
	fmt.Fprintf(&out, "%d accounts: %d may log in, %d blocked.\n", len(r.Accounts), mayLogIn, len(r.Accounts)-mayLogIn)
	out.WriteString(r.reservations() + "\n")
	out.WriteString(r.countsByRule() + "\n")
	out.WriteString(r.progressDigest())

	findings := condensed(gravestFirst(r.Findings))
	shown := min(len(findings), linesInALog)
	out.WriteString(indentedLines(findings[:shown]))
	switch rest := len(findings) - shown; {
	case rest > 0 && reportDir == "":
		fmt.Fprintf(&out, "\nAnd %d more. Set report_dir to get them all.\n", rest)
	case rest > 0:
		fmt.Fprintf(&out, "\nAnd %d more, in the reports in %q.\n", rest, reportDir)
	case reportDir != "":
		fmt.Fprintf(&out, "\nThe reports are in %q.\n", reportDir)
	}
	return out.String()
}

// condensed leaves out the findings that the list of reviewers stands for, and gives one for each file that nobody signed.
func condensed(findings []rules.Finding) []rules.Finding {
	var shown []rules.Finding
	unsigned := map[string]int{}
	for _, f := range findings {
		unsigned[f.UnsignedFile]++
		if !f.IsAwaited && (f.UnsignedFile == "" || unsigned[f.UnsignedFile] == 1) {
			shown = append(shown, f)
		}
	}
	for i, f := range shown {
		if others := unsigned[f.UnsignedFile] - 1; f.UnsignedFile != "" && others > 0 {
			shown[i].Detail = phrase.Text(fmt.Sprintf("%s; the same holds for %d more accounts in that file", f.Detail, others))
		}
	}
	return shown
}

func (r *Review) countsByRule() string {
	var out strings.Builder
	for _, rule := range rules.Rules {
		findings := r.findingsOf(rule)
		var counts []string
		for _, status := range statuses {
			if n := countStatus(findings, status); n > 0 {
				counts = append(counts, fmt.Sprintf("%d %s", n, status))
			}
		}
		if counts != nil {
			fmt.Fprintf(&out, "  %-24s  %s\n", rule.Name, strings.Join(counts, ", "))
		}
	}
	return out.String()
}

// CaveatDigest gives as many caveats as can be read in a log.
func (r *Review) CaveatDigest() string {
	return "The review made assumptions that could hide a finding:\n\n" +
		logLines(phrase.InEnglish(r.Caveats), "in the attribute caveats and in the reports")
}

// logLines gives the first lines, and says where the rest are. Terraform does not wrap an indented line, so HCL in it can be copied.
func logLines(lines []string, whereTheRestAre string) string {
	var out strings.Builder
	for _, line := range lines[:min(len(lines), linesInALog)] {
		out.WriteString("  " + clean(line) + "\n")
	}
	if len(lines) > linesInALog {
		fmt.Fprintf(&out, "\nAnd %d more, %s.\n", len(lines)-linesInALog, whereTheRestAre)
	}
	return out.String()
}

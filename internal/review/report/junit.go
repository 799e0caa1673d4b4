package report

import (
	"encoding/xml"
	"io"
	"strings"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

type junitSuites struct {
	XMLName xml.Name   `xml:"testsuites"`
	Suite   junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name       string          `xml:"name,attr"`
	Tests      int             `xml:"tests,attr"`
	Failures   int             `xml:"failures,attr"`
	Errors     int             `xml:"errors,attr"`
	Skipped    int             `xml:"skipped,attr"`
	Timestamp  string          `xml:"timestamp,attr"`
	Properties []junitProperty `xml:"properties>property"`
	Cases      []junitCase     `xml:"testcase"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Failure *junitMessage `xml:"failure"`
	Error   *junitMessage `xml:"error"`
	Skipped *junitMessage `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// newJUnitMessage repeats the title in the text, since GitLab ignores the attribute.
func newJUnitMessage(title, text string) *junitMessage {
	return &junitMessage{Message: title, Text: title + "\n" + text}
}

const junitClass = "streamline_access_review"

// GitLab shows nothing of a case that passes. So what a reader should see, and must not fail on, is a skipped case of its own.
func (r *Review) writeJUnit(w io.Writer) error {
	var ruleCases, remarks []junitCase
	for _, rule := range rules.Rules {
		findings := gravestFirst(r.findingsOf(rule))
		title := rule.Title.In(r.Language)
		if findings != nil {
			title = topicOf(findings[0]).Title.In(r.Language)
		}
		lines := r.junitLines(convert.Each(findings, r.junitLine))
		c := junitCase{Name: rule.Name, Class: junitClass}
		switch {
		case !rule.On(r.Policy):
			c.Skipped = newJUnitMessage(ruleOff.In(r.Language), title)
		case findings == nil:
		case findings[0].Status.Fails():
			c.Failure = newJUnitMessage(title, lines)
		default:
			c.Output = lines
			remarks = append(remarks, junitRemark(rule.Name+": warnings and waivers", title, lines))
		}
		ruleCases = append(ruleCases, c)
	}
	if progress, isShown := r.progressLine(); isShown {
		remarks = append(remarks, junitRemark("sign-off in progress", signOffTitle.In(r.Language), progress.In(r.Language)))
	}
	for _, t := range withContent(r.caveatsTable()) {
		remarks = append(remarks, junitRemark("caveats", t.Title, r.junitLines(t.Notes)))
	}
	return r.writeSuite(w, append(ruleCases, remarks...), append(r.runTable().Rows, r.staffTable().Rows...))
}

func junitRemark(name, title, text string) junitCase {
	return junitCase{Name: name, Class: junitClass, Skipped: newJUnitMessage(title, text)}
}

func (r *Review) junitLine(f rules.Finding) string {
	return statusWords[f.Status].one.In(r.Language) + ": " + findingLine(f, r.Language)
}

func (s Settings) junitLines(lines []string) string {
	const most = 1000
	var out strings.Builder
	for _, line := range lines[:min(len(lines), most)] {
		// GitLab reads [[ATTACHMENT|…]] as a link to a file.
		out.WriteString(strings.ReplaceAll(line, "[ATTACHMENT", "[ ATTACHMENT") + "\n")
	}
	if len(lines) > most {
		out.WriteString(rowsLeftOut.With(phrase.Number(len(lines) - most)).In(s.Language))
	}
	return out.String()
}

func (i Incomplete) writeJUnit(w io.Writer) error {
	why := newJUnitMessage(incompleteTitle.In(i.Language), i.junitLines([]string{clean(i.Why)}))
	cases := []junitCase{{Name: "incomplete", Class: junitClass, Error: why}}
	return i.writeSuite(w, cases, i.runTable().Rows)
}

func (s Settings) writeSuite(w io.Writer, cases []junitCase, facts []row) error {
	suite := junitSuite{
		Name:       reportTitle.In(s.Language),
		Tests:      len(cases),
		Failures:   count(cases, func(c junitCase) bool { return c.Failure != nil }),
		Errors:     count(cases, func(c junitCase) bool { return c.Error != nil }),
		Skipped:    count(cases, func(c junitCase) bool { return c.Skipped != nil }),
		Timestamp:  s.Started.UTC().Format("2006-01-02T15:04:05"),
		Properties: convert.Each(facts, func(r row) junitProperty { return junitProperty{r.Cells[0], r.Cells[1]} }),
		Cases:      cases,
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("", "  ")
	return encoder.Encode(junitSuites{Suite: suite})
}

package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/staff"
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

const junitClass = "streamline_access_review"

func (r *Review) writeJUnit(w io.Writer) error {
	var suite junitSuite
	for _, rule := range review.Rules {
		c, findings := junitCase{Name: rule.Name, Class: junitClass}, gravestFirst(r.findingsOf(rule))
		switch {
		case !rule.On(r.Policy):
			c.Skipped = &junitMessage{Message: ruleOff.In(r.Language)}
			suite.Skipped++
		case findings != nil && findings[0].Status.Fails():
			c.Failure = &junitMessage{rule.Title.In(r.Language), r.junitLines(findings)}
			suite.Failures++
		default:
			c.Output = r.junitLines(findings)
		}
		suite.Cases = append(suite.Cases, c)
	}
	return r.writeSuite(w, suite, r.Staff)
}

func (r *Review) junitLines(findings []review.Finding) string {
	const most = 1000
	var out strings.Builder
	for _, f := range findings[:min(len(findings), most)] {
		// GitLab reads [[ATTACHMENT|…]] as a link to a file.
		fmt.Fprintf(&out, "%s: %s\n", statusWords[f.Status].one.In(r.Language), strings.ReplaceAll(line(f, r.Language), "[ATTACHMENT", "[ ATTACHMENT"))
	}
	if len(findings) > most {
		out.WriteString(leftOut.With(phrase.Number(len(findings) - most)).In(r.Language))
	}
	return out.String()
}

func (s Incomplete) writeJUnit(w io.Writer) error {
	incomplete := junitCase{Name: verdictIncomplete, Class: junitClass, Error: &junitMessage{incompleteTitle.In(s.Language), clean(s.Why)}}
	return s.writeSuite(w, junitSuite{Errors: 1, Cases: []junitCase{incomplete}}, staff.Roster{})
}

func (s Settings) writeSuite(w io.Writer, suite junitSuite, roster staff.Roster) error {
	suite.Name, suite.Tests, suite.Timestamp = reportTitle.In(s.Language), len(suite.Cases), s.Started.UTC().Format("2006-01-02T15:04:05")
	for _, row := range s.runTable(roster).Rows {
		suite.Properties = append(suite.Properties, junitProperty{row.Cells[0], row.Cells[1]})
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("", "  ")
	return encoder.Encode(junitSuites{Suite: suite})
}

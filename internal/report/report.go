// Package report puts the result of a review into words: the text that Terraform shows, and the files for an auditor.
//
// Names come from the server, where people type them, so each format has its own way of keeping them text.
package report

import (
	"slices"
	"strings"
	"unicode"

	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/slclient"
)

// Review is one finished review. Every format is made from it, so that none can disagree with another.
type Review struct {
	review.Input
	review.Result
	Settings
}

// Settings are known before the review starts.
type Settings struct {
	// AsOf is the moment as the user typed it, if they set one.
	AsOf         string
	CSVSeparator string
}

// clean turns line breaks, control codes and direction overrides into spaces, and drops direction marks.
func clean(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\u200E', r == '\u200F', r == '\u061C':
			return -1
		case unicode.IsControl(r), r >= '\u2028' && r <= '\u202E', r >= '\u2066' && r <= '\u2069':
			return ' '
		}
		return r
	}, text)
}

var statuses = []review.Status{review.Violation, review.Unjudged, review.Warning, review.Waived}

func count(findings []review.Finding, status review.Status) (n int) {
	for _, f := range findings {
		if f.Status == status {
			n++
		}
	}
	return n
}

func (r *Review) findingsOf(rule review.Rule) (findings []review.Finding) {
	for _, f := range r.Findings {
		if f.Rule == rule.Name {
			findings = append(findings, f)
		}
	}
	return findings
}

// gravestFirst is for a list that may be cut short: what fails the review must not be what is left out.
func gravestFirst(findings []review.Finding) []review.Finding {
	rank := map[review.Status]int{review.Violation: 1, review.Warning: 2, review.Waived: 3}
	return slices.SortedStableFunc(slices.Values(findings), func(a, b review.Finding) int { return rank[a.Status] - rank[b.Status] })
}

func (r *Review) mayLogIn() (n int) {
	for _, p := range r.People {
		if p.LoginAllowed == slclient.Yes {
			n++
		}
	}
	return n
}

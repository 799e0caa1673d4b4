// Package report puts the result of a review into words: the text that Terraform shows, and the files for an auditor.
//
// Names come from the server, where people type them, so each format has its own way of keeping them text.
package report

import (
	"slices"
	"strings"
	"time"

	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/slclient"
)

// Review is one finished review. Every format is made from it, so that none can disagree with another.
type Review struct {
	review.Input
	review.Result
	Settings
	// Accounts are needed for the files and for a comparison.
	Accounts []review.Account
	// The Comparison is empty when Previous is nil.
	Previous *Previous
	review.Comparison
}

// Settings are known before the review starts.
type Settings struct {
	// Account is empty for a session issued elsewhere.
	Endpoint, Account, Version string
	// Started is in the server's zone.
	Started time.Time
	// AsOf is the moment as the user typed it, if they set one.
	AsOf         string
	CSVSeparator string
	Language     phrase.Language
	// Details adds login, company and position.
	Details bool
}

// spoils reports a line break, a control code, or a character that changes the direction of text.
func spoils(r rune) bool {
	return r < ' ' || r >= '\x7F' && r <= '\u009F' || isDirectionMark(r) || r >= '\u2028' && r <= '\u202E' || r >= '\u2066' && r <= '\u2069'
}

func isDirectionMark(r rune) bool { return r == '\u200E' || r == '\u200F' || r == '\u061C' }

// clean drops direction marks, and turns whatever else spoils a text into spaces.
func clean(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case !spoils(r):
			return r
		case isDirectionMark(r):
			return -1
		}
		return ' '
	}, text)
}

var statuses = []review.Status{review.Violation, review.Unjudged, review.Warning, review.Waived}

func (r *Review) count(status review.Status) (n int) {
	for _, rule := range review.Rules {
		n += r.countUnder(rule, status)
	}
	return n
}

func (r *Review) countUnder(rule review.Rule, status review.Status) (n int) {
	for _, f := range r.Findings {
		if f.Rule == rule.Name && f.Status == status {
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

// convert keeps nil and empty apart.
func convert[From, To any](items []From, each func(From) To) []To {
	if items == nil {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = each(item)
	}
	return converted
}

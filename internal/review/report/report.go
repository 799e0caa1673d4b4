// Package report puts the result of a review into words: the text that Terraform shows, and the files for an auditor.
// It also reads review.json back.
//
// Names come from the server, where people type them, so each format has its own way of keeping them text.
package report

import (
	"fmt"
	"time"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

// Review is one finished review. Every format is made from it, so that none can disagree with another.
type Review struct {
	Settings
	rules.Input
	rules.Result
}

// Incomplete is a run that has no verdict.
type Incomplete struct {
	Settings
	Policy rules.Policy
	Why    string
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

// RunID tells this run's files from those of any other. It starts with a letter, so that no spreadsheet makes it a number.
func (s Settings) RunID() string {
	started := s.Started.UTC()
	return fmt.Sprintf("R%s-%06d", started.Format("20060102-150405"), started.Nanosecond()/1000)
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

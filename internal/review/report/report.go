// Package report puts the result of a review into words: the text that Terraform shows, and the files for an auditor.
//
// Names come from the server, where people type them, so each format has its own way of keeping them text.
package report

import (
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/record"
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
	record.Origin
	CSVSeparator string
	Language     phrase.Language
	// Details adds login, company and position.
	Details bool
}

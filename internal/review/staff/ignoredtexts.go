package staff

import (
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/sheet"
)

// IgnoredText is an entry of ignore_texts, with the number of rows that have it or stand under it. It is part of review.json.
type IgnoredText struct {
	Text string `json:"text"`
	Rows int    `json:"rows"`
}

// ignoredTexts is ignore_texts while the table is being read.
type ignoredTexts struct {
	// rows counts by the folded text.
	rows map[string]int
	// title and heading are the folded texts that the rows at hand stand under.
	title, heading string
}

func newIgnoredTexts(texts []string) *ignoredTexts {
	rows := map[string]int{}
	for _, text := range texts {
		rows[key.Fold(text)] = 0
	}
	return &ignoredTexts{rows: rows}
}

func (s *ignoredTexts) has(text string) bool {
	if len(s.rows) == 0 || text == "" {
		return false
	}
	_, isListed := s.rows[key.Fold(text)]
	return isListed
}

// covers leaves a leaver's status in force, even in a column that is not in use: «Архив» may have been listed as a department.
func (s *ignoredTexts) covers(text string, c *column) bool {
	return c.isSearched() && s.has(text) && (c.subject != aboutStatus || !isStatusOfLeaver(text))
}

func (s *ignoredTexts) count(row sheet.Row, all *columns) {
	if len(s.rows) == 0 {
		return
	}
	touched := map[string]bool{s.title: true, s.heading: true}
	for _, cell := range row.Cells {
		if s.covers(cell.Text, all.at(cell.Column)) {
			touched[key.Fold(cell.Text)] = true
		}
		touched[key.Fold(cell.Note)] = true
	}
	for text := range touched {
		if s.has(text) {
			s.rows[text]++
		}
	}
}

func (s *ignoredTexts) account(texts []string) []IgnoredText {
	return convert.Each(texts, func(text string) IgnoredText { return IgnoredText{text, s.rows[key.Fold(text)]} })
}

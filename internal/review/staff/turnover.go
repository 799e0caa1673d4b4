package staff

import "strings"

// findTurnoverFlags takes a column headed "Turnover" for a flag of leavers if its values are those of a flag.
func (s *scanner) findTurnoverFlags() {
	turnoverHeader := vocabulary(``, turnover)
	for _, number := range s.layout.header.columns() {
		if turnoverHeader.standsAmong(headerWords(s.layout.header.meanings[number]), neutral) && s.holdsFlags(number) {
			s.columns.at(number).subject = aboutBeingInactive
		}
	}
}

// holdsFlags reports whether a column says yes in a word, or has a 1 and no number but 0 beside it.
func (s *scanner) holdsFlags(number int) bool {
	hasOne, hasSum := false, false
	for row := range s.table.Rows() {
		switch text := row.At(number).Text; {
		case text == "1":
			hasOne = true
		case isYes(text):
			return true
		case text != "0" && strings.ContainsAny(text, "0123456789"):
			hasSum = true
		}
	}
	return hasOne && !hasSum
}

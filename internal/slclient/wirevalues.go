package slclient

import (
	"strings"
	"time"
)

// NotSet is the licence and the end date of an account that has none.
const NotSet = "NOT_SET"

// Flag is a yes or no that the server may have left unsaid.
type Flag int8

// The values of a Flag.
const (
	Unsaid Flag = iota
	No
	Yes
)

// FlagOf gives Yes or No.
func FlagOf(value bool) Flag {
	if value {
		return Yes
	}
	return No
}

func parseFlag(text string) (flag Flag, ok bool) {
	switch strings.ToLower(text) {
	case "":
		return Unsaid, true
	case "true", "1":
		return Yes, true
	case "false", "0":
		return No, true
	}
	return Unsaid, false
}

// parseDateTime reads an xsd:dateTime, and gives the zero time for none and for .NET's year 1.
func parseDateTime(text string, zone *time.Location) (moment time.Time, ok bool) {
	if text == "" {
		return time.Time{}, true
	}
	moment, err := time.ParseInLocation(time.RFC3339, text, time.UTC)
	if err != nil {
		moment, err = time.ParseInLocation("2006-01-02T15:04:05", text, zone)
	}
	if err != nil || moment.Year() <= 1 {
		return time.Time{}, err == nil
	}
	if moment.UTC().Year() > 9999 { // RFC 3339 has no such year.
		return time.Time{}, false
	}
	return moment.UTC().Truncate(time.Second), true
}

// parseExpiry gives the start of the end date in zone, and whether the account never ends.
func parseExpiry(text string, zone *time.Location) (start time.Time, never Flag, ok bool) {
	switch text {
	case "":
		return time.Time{}, Unsaid, true
	case NotSet:
		return time.Time{}, Yes, true
	}
	// A .NET DateTime at midnight is a plain date too; any other time of day would be a guess.
	for _, layout := range []string{time.DateOnly, "2006-01-02T00:00:00", "2006-01-02T00:00:00Z07:00"} {
		day, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		if day.Year() <= 1 {
			return time.Time{}, Unsaid, true
		}
		start = time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, zone)
		if start.Day() != day.Day() {
			// Summer time skipped this midnight, so the day starts when the clocks change.
			_, start = start.ZoneBounds()
		}
		return start, No, true
	}
	return time.Time{}, Unsaid, false
}

package staff

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

var (
	timeOfDay = regexp.MustCompile(`(?i)(?:T|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AP]M)?(?: ?Z| UTC| ?[+-]\d\d(?::?\d\d)?)?$`)
	yearWord  = regexp.MustCompile(`(?i) ?(г\.?|года)$`)

	numericDate = regexp.MustCompile(`^(\d{1,4})([./-]) ?(\d\d?)[./-] ?(\d{1,4})\.?$`)
	compactDate = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)(?:\d{6}(?:\.0)?Z)?$`)
	dayFirst    = regexp.MustCompile(`^(?:\pL+,? )?["«]?(\d\d?)["»]?(?:st|nd|rd|th|-?го)?[ ./-]?(\pL+)[ .,/-]*(\d\d|\d{4})$`)
	monthFirst  = regexp.MustCompile(`^(?:\pL+,? )?(\pL+)\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$`)
	fileTime    = regexp.MustCompile(`^\d{18}$`)
)

// spelledDays gives every day that a text can be read as, in any year.
func spelledDays(text string) []string {
	const longest = 60
	if len(text) > longest || !strings.ContainsAny(text, "0123456789") {
		return nil
	}
	text = yearWord.ReplaceAllString(timeOfDay.ReplaceAllString(text, ""), "")
	if m := numericDate.FindStringSubmatch(text); m != nil {
		return numericDays(m[1], m[2], m[3], m[4])
	}
	if m := compactDate.FindStringSubmatch(text); m != nil {
		return daysOf(m[1], m[2], m[3])
	}
	if m := dayFirst.FindStringSubmatch(text); m != nil {
		return daysOf(m[3], monthNumber(m[2]), m[1])
	}
	if m := monthFirst.FindStringSubmatch(text); m != nil {
		return daysOf(m[3], monthNumber(m[1]), m[2])
	}
	if fileTime.MatchString(text) {
		return []string{fileTimeDay(text)}
	}
	return nil
}

func numericDays(first, separator, second, third string) []string {
	if len(first) == 4 {
		return daysOf(first, second, third)
	}
	days := daysOf(third, second, first)
	// With dots, the day comes first wherever it can.
	if separator != "." || days == nil {
		days = append(days, daysOf(third, first, second)...)
	}
	if separator == "-" && len(third) == 2 {
		days = append(days, daysOf(first, second, third)...)
	}
	return days
}

// daysOf gives none for a day that does not exist, and two where a year of two digits could be of either century.
func daysOf(year, month, day string) []string {
	years := []string{year}
	if len(year) == 2 {
		years = []string{"20" + year}
		if year >= "50" {
			years = append(years, "19"+year)
		}
	}
	var days []string
	for _, y := range years {
		if date, err := time.Parse("2006-1-2", y+"-"+month+"-"+day); err == nil {
			days = append(days, date.Format(time.DateOnly))
		}
	}
	return days
}

var monthNames = [12][]string{
	{"january", "январь", "января"},
	{"february", "февраль", "февраля"},
	{"march", "марта"},
	{"april", "апрель", "апреля"},
	{"may", "май", "мая"},
	{"june", "июнь", "июня"},
	{"july", "июль", "июля"},
	{"august", "августа"},
	{"september", "сентябрь", "сентября"},
	{"october", "октябрь", "октября"},
	{"november", "ноябрь", "ноября"},
	{"december", "декабрь", "декабря"},
}

// monthNumber takes a name, or three letters or more of it, and gives "" for another word.
func monthNumber(word string) string {
	word = strings.ToLower(word)
	for i, names := range monthNames {
		isShortFor := func(name string) bool { return strings.HasPrefix(name, word) }
		if len([]rune(word)) >= 3 && slices.ContainsFunc(names, isShortFor) {
			return strconv.Itoa(i + 1)
		}
	}
	return ""
}

// fileTimeDay reads Active Directory's count of 100 nanoseconds since 1601.
func fileTimeDay(text string) string {
	const ticksInASecond, secondsUntil1970 = 10_000_000, 11_644_473_600
	ticks, _ := strconv.ParseInt(text, 10, 64) // Eighteen digits always fit.
	return time.Unix(ticks/ticksInASecond-secondsUntil1970, 0).UTC().Format(time.DateOnly)
}

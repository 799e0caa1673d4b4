package staff

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"terraform-provider-streamline/internal/sheet"
)

// timing is where a cell's date lies.
type timing uint8

const (
	noDate timing = iota
	past
	// notPast is today or later: a dismissal date is the last working day.
	notPast
	// eitherSide has one reading that is past, and one that is not.
	eitherSide
	notADate
)

// calendar reads the dates of one table.
type calendar struct {
	table *sheet.Sheet
	today string // YYYY-MM-DD, a form in which days compare as text
}

// read also gives the days that the cell may mean, the earliest first.
func (c calendar) read(cell sheet.Cell) (timing, []string) {
	if meansNothing(cell.Text) {
		return noDate, nil
	}
	days := spelledDays(cell.Text)
	if slices.ContainsFunc(days, isPlaceholder) {
		return noDate, nil
	}
	if day, isDate := c.table.AsDate(cell); isDate {
		days = []string{day}
	}
	days = slices.DeleteFunc(days, func(day string) bool { return !isPlausible(day) })
	slices.Sort(days)
	days = slices.Compact(days)
	switch {
	case len(days) == 0:
		return notADate, nil
	case days[len(days)-1] < c.today:
		return past, days
	case days[0] >= c.today:
		return notPast, days
	}
	return eitherSide, days
}

func (c calendar) mayBePast(cell sheet.Cell) bool {
	timing, _ := c.read(cell)
	return timing == past || timing == eitherSide
}

// isWrittenPast does not take a bare number for a date, for a cell whose column promises none.
func (c calendar) isWrittenPast(cell sheet.Cell) bool {
	_, err := strconv.ParseFloat(cell.Text, 64)
	return err != nil && c.mayBePast(cell)
}

// neverInAD is the end of an Active Directory account that has none.
const neverInAD = "9223372036854775807"

// meansNothing knows the ways to write no date without writing one, such as the bare dots of 1C and 0000-00-00.
func meansNothing(text string) bool {
	if strings.Trim(text, "0 .:/-–—") == "" || text == neverInAD {
		return true
	}
	// #N/A is an error, and may stand where a date was.
	return !strings.ContainsAny(text, "#0123456789") && nothing.isAllOf(wordsOf(text))
}

// isPlaceholder knows the earliest days of .NET and 1C, Active Directory, SQL Server and Excel.
func isPlaceholder(day string) bool {
	return slices.Contains([]string{"0001-01-01", "1601-01-01", "1753-01-01", "1899-12-30", "1899-12-31", "1900-01-01"}, day)
}

// isPlausible takes any other year for a typing error, a count or a flag, unless it is a system's way to say "never".
func isPlausible(day string) bool {
	meansNever := day >= "9999" || day >= "2999" && (strings.HasSuffix(day, "-12-31") || strings.HasSuffix(day, "-01-01"))
	return day >= "1950" && day < "2101" || meansNever
}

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

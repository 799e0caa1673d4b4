package staff

import (
	"slices"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/review/sheet"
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

func (c calendar) mayBePast(cell sheet.Cell) bool { return c.pastDays(cell) != nil }

// isWrittenPast does not take a bare number for a date, for a cell whose column promises none.
func (c calendar) isWrittenPast(cell sheet.Cell) bool {
	_, err := strconv.ParseFloat(cell.Text, 64)
	return err != nil && c.mayBePast(cell)
}

// pastDays gives the readings of a cell that may be a past date, and nil for any other.
func (c calendar) pastDays(cell sheet.Cell) []string {
	if timing, days := c.read(cell); timing == past || timing == eitherSide {
		return days
	}
	return nil
}

// hasPastDay looks for a date among the words of a remark.
func (c calendar) hasPastDay(text string) bool {
	const mostWordsOfADate = 3
	fields := strings.Fields(text)
	for first := range fields {
		for last := first; last < min(first+mostWordsOfADate, len(fields)); last++ {
			words := strings.Join(fields[first:last+1], " ")
			if c.mayBePast(sheet.Cell{Text: strings.Trim(words, "().,;:")}) {
				return true
			}
		}
	}
	return false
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

// firstYearOfNever is later than any real last day.
const firstYearOfNever = "2101"

// isPlausible takes any other year for a typing error, a count or a flag, unless it is a system's way to say "never".
func isPlausible(day string) bool {
	meansNever := day >= "9999" || day >= "2999" && (strings.HasSuffix(day, "-12-31") || strings.HasSuffix(day, "-01-01"))
	return day >= "1950" && day < firstYearOfNever || meansNever
}

package staff

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/failure"
)

var (
	// A header may mention dismissal anywhere. Question marks are Cyrillic that was saved in a Western code page.
	dismissalMention = regexp.MustCompile(`(?i)увол|вольнен|последний рабочий|dismiss|terminat|resign|\bfired\b|(leaving|exit) date|last (working )?day|\?\?\?`)
	// Any other cell must say it outright, since «Уволенко» is a surname and a comment may speak of someone else.
	dismissalCell = regexp.MustCompile(`(?i)^\(?((уволен(а|о|ы|ный|ная|ные)?|уволил(ся|ась)|dismissed|terminated|resigned|fired)($|\PL)|` +
		`(увольнение|dismissal|termination)\PL*$)|\((уволена?|dismissed|terminated)\)`)
)

// checkForDismissals is for a table with no column in use that could take anyone off the staff.
func (t *table) checkForDismissals(l layout) *failure.Error {
	const nextStep = "Set staff_file.dismissal_column if it holds dates, or status_column and employed_statuses if it holds words. Otherwise remove it from the file."
	first := slices.IndexFunc(t.rows, func(r row) bool { return r.at(l.email).address != "" })
	for i, r := range t.rows {
		// A lone cell higher up is a title.
		isHeader := r.mayBeHeader() && (i < first && (len(r.cells) > 1 || i >= l.start-1) || i > first && emailHeader.MatchString(r.at(l.email).text))
		for _, c := range r.cells {
			if isHeader && dismissalMention.MatchString(c.text) || saysDismissed(c) {
				return problem(nextStep, "the column %s may speak of dismissal (%s is %.100q), but is not in use",
					t.nameColumns([]int{c.column}), r.place(c.column), c.text)
			}
		}
	}
	return nil
}

func saysDismissed(c cell) bool {
	// The expression is slow, and most cells can be passed over by these.
	text := strings.ToLower(c.text)
	if !slices.ContainsFunc([]string{"увол", "dismiss", "terminat", "resigned", "fired"}, func(stem string) bool { return strings.Contains(text, stem) }) {
		return false
	}
	return (c.address == "" || strings.Contains(text, " ")) && dismissalCell.MatchString(text)
}

var writtenDate = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d?\.\d\d?\.\d{4})(?: ?г\.?)?(?:(?:T|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AP]M| ?Z| ?[+-]\d\d(?::?\d\d)?)?)?$`)

// lastDay reads a dismissal date as YYYY-MM-DD, or "" for none.
func (t *table) lastDay(text string) (day string, ok bool) {
	if strings.Trim(text, ". ") == "" { // 1C prints an empty date as its dots.
		return "", true
	}
	var date time.Time
	err := strconv.ErrSyntax
	if match := writtenDate.FindStringSubmatch(text); match != nil {
		if date, err = time.Parse(time.DateOnly, match[1]); err != nil {
			date, err = time.Parse("2.1.2006", match[1])
		}
		if err == nil && date.IsZero() { // 1C and .NET export an empty date as 1 January of the year 1.
			return "", true
		}
	} else if serial, notNumber := strconv.ParseFloat(text, 64); notNumber == nil && t.sheet != "" && serial < 3e6 {
		date, err = excelize.ExcelDateToTime(math.Floor(serial), t.date1904)
	}
	// A number outside these years is a count, a year or a flag, unless it is the year 9999 that means "never".
	year := date.Year()
	return date.Format(time.DateOnly), err == nil && (year >= 1950 && year <= 2100 || year == 9999)
}

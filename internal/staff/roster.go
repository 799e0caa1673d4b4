package staff

import (
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

func (t *table) roster(options Options, today string) (Roster, *failure.Error) {
	l, failed := t.findLayout(options)
	if failed == nil && l.dismissal == 0 && l.status == 0 {
		failed = t.checkForDismissals(l)
	}
	if failed != nil {
		return Roster{}, failed
	}
	employed := map[string]bool{}
	for _, status := range options.EmployedStatuses {
		employed[key.Fold(status)] = true
	}
	body, last := t.rows[l.start:], 0
	for i, r := range body {
		if r.at(l.email).address != "" {
			last = i
		}
	}

	roster := Roster{People: make(map[string]Standing, len(body))}
	for i, r := range body {
		email := r.at(l.email)
		if email.address == "" {
			// Below the last address, a sentence with one in it is a signature.
			if found := len(key.Addresses(email.text)); found > 1 || found == 1 && i < last {
				return Roster{}, problem("Leave one address in it, alone or as Name <address>.", "%s is %.100q, which is more than an address", r.place(l.email), email.text)
			}
			roster.Skipped++
			continue
		}
		standing, failed := t.standing(r, l, employed, today)
		if failed != nil {
			return Roster{}, failed
		}
		if roster.Rows++; standing.Employed {
			roster.Current++
		}
		// People are hired again, so one current row is enough.
		if known := roster.People[email.address]; !known.Employed && (standing.Employed || standing.LastDay >= known.LastDay) {
			roster.People[email.address] = standing
		}
	}
	if roster.Current == 0 {
		return Roster{}, problem("Check the file, staff_file.email_column and staff_file.employed_statuses.",
			"no one is on staff on %s: %d rows have an address, and %d have none", today, roster.Rows, roster.Skipped)
	}
	return roster, nil
}

func (t *table) standing(r row, l layout, employed map[string]bool, today string) (Standing, *failure.Error) {
	written, status := r.at(l.dismissal).text, r.at(l.status).text
	day, ok := t.lastDay(written)
	switch {
	case !ok:
		return Standing{}, problem("Write it as DD.MM.YYYY or YYYY-MM-DD, or leave it empty. For a column of words, use staff_file.status_column.",
			"%s is %.100q, which is not a date that reads only one way", r.place(l.dismissal), written)
	case day != "" && day < today:
		return Standing{LastDay: day}, nil
	case l.status != 0:
		if !employed[key.Fold(status)] {
			return Standing{Status: status}, nil
		}
	case l.dismissal != 0 && day == "":
		if i := slices.IndexFunc(r.cells, saysDismissed); i >= 0 {
			return Standing{}, problem("Fill in the date, or set staff_file.status_column and employed_statuses.",
				"%s is %.100q, but the row has no dismissal date", r.place(r.cells[i].column), r.cells[i].text)
		}
	}
	return Standing{Employed: true}, nil
}

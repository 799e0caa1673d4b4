package signoff

import (
	"errors"
	"os"
	"slices"

	"terraform-provider-streamline/internal/review/sheet"
)

func openFile(path string) (sheet.File, error) {
	// Opening a pipe would wait for ever.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return sheet.File{}, errors.New("it is not a file")
	}
	return sheet.Open(path)
}

func sheetsAt(path string) ([]*sheet.Sheet, error) {
	file, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return sheetsOf(file)
}

func sheetsOf(file sheet.File) ([]*sheet.Sheet, error) {
	workbook, err := file.Workbook()
	if err != nil {
		return nil, err
	}
	return workbook.Sheets()
}

func (s signedReview) parse(r *returned) {
	sheets, err := sheetsAt(r.path)
	if err != nil {
		r.setAside(err)
		return
	}
	if r.isArchived {
		isCurrent, isEarlier := s.originOf(sheets)
		if isEarlier {
			r.Use = OtherReview
			return
		}
		r.isArchived = !isCurrent
	}
	r.rows, r.Use, err = s.readSheets(r.Name, sheets)
	// The minutes of a meeting have decisions too, but no ids of accounts.
	namesAnAccount := func(in *sheet.Sheet) bool { return in.HasCell(s.hasAccount) }
	r.IsAnswer = len(r.rows.decisions) > 0 || err != nil && slices.ContainsFunc(sheets, namesAnAccount)
	if err != nil {
		r.setAside(err)
	}
}

func (s signedReview) readSheets(name string, sheets []*sheet.Sheet) (accountRows, Use, error) {
	reader := sheetReader{
		file:             name,
		signed:           s,
		summary:          summaryOf(sheets),
		plans:            map[string]plan{},
		isForOneReviewer: slices.ContainsFunc(sheets, func(s *sheet.Sheet) bool { return says(s.Name, InstructionsSheet) }),
		rows:             &accountRows{owners: map[string]bool{}, names: map[string]string{}},
	}
	use := NoDecisionColumn
	for _, next := range sheets {
		reader.sheet = next
		header, hasHeader := firstHeader(next)
		var err error
		if hasHeader {
			use = Decisions
			err = reader.read(header)
		} else {
			err = reader.checkNoStrayDecision()
		}
		if err != nil {
			return accountRows{}, SetAside, err
		}
	}
	rows := reader.rows
	if s.isOfAnotherServer(reader.summary, rows.decisions) {
		return accountRows{}, SetAside, ofAnotherServer(reader.summary.Endpoint)
	}
	if slices.ContainsFunc(rows.decisions, func(row decidedRow) bool { return row.isEarlier }) {
		use = EarlierPlan
	}
	rows.spreadOnlyName()
	return accountRows{decisions: rows.decisions, remarks: rows.remarks}, use, nil
}

// isOfAnotherServer reports whether both the address and the accounts are foreign. A server may move, and a manager may have only new people.
func (s signedReview) isOfAnotherServer(summary Run, decisions []decidedRow) bool {
	hasOtherEndpoint := summary.Endpoint != "" && summary.Endpoint != s.Endpoint
	isInReview := func(row decidedRow) bool { return row.notInReview == nil }
	return hasOtherEndpoint && len(decisions) > 0 && !slices.ContainsFunc(decisions, isInReview)
}

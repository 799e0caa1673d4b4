package signoff

import (
	"errors"
	"os"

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
	return workbook.Sheets(func(string) bool { return true })
}

func (s signedReview) parse(r *returned) {
	sheets, err := sheetsAt(r.path)
	if err != nil {
		r.unreadable(err)
		return
	}
	var isOfThisReview, isOfAnother bool
	if r.isInSubfolder() {
		isOfThisReview, isOfAnother = s.originOf(sheets)
	}
	if isOfAnother {
		r.Use = OtherReview
		return
	}
	r.rows, r.Use, err = s.readSheets(r.Name, sheets)
	switch {
	case err != nil && isOfThisReview:
		r.problem = err
	case err != nil:
		r.unreadable(err)
	}
}

func (s signedReview) readSheets(name string, sheets []*sheet.Sheet) (accountRows, Use, error) {
	var all accountRows
	use := NoDecisionColumn
	summary := summaryOf(sheets)
	for _, next := range sheets {
		reader := sheetReader{file: name, sheet: next, signed: s, summary: summary}
		header, hasHeader := firstHeader(next)
		if !hasHeader {
			if err := reader.checkNoStrayDecision(); err != nil {
				return accountRows{}, NotRead, err
			}
			continue
		}
		rows, err := reader.read(header)
		if err != nil {
			return accountRows{}, NotRead, err
		}
		use = Decisions
		all.decisions = append(all.decisions, rows.decisions...)
		all.remarks = append(all.remarks, rows.remarks...)
	}
	return all, use, nil
}

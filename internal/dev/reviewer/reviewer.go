// Package reviewer plays the person who fills in a workbook, for the demo, the benchmark and tests.
// It shares no header with the product, so that a changed one shows.
package reviewer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"
)

// Answer is what is typed into one row. The zero value leaves the row blank.
type Answer struct{ Decision, Reviewer, Comment string }

// Workbook is a review.xlsx or a reviewer's workbook that is open for editing.
type Workbook struct {
	*excelize.File
	// Accounts is the name of that sheet, and Rows are its cells as they were opened, with the header first.
	Accounts string
	Rows     [][]string
}

// Open takes a workbook in either language.
func Open(path string) (*Workbook, error) {
	file, err := excelize.OpenFile(path)
	if err != nil {
		return nil, err
	}
	w := &Workbook{File: file, Accounts: "Accounts"}
	if !slices.Contains(file.GetSheetList(), w.Accounts) {
		w.Accounts = "Учётные записи"
	}
	w.Rows, err = file.GetRows(w.Accounts)
	return w, err
}

// Column gives the position of a header in Rows.
func (w *Workbook) Column(english, russian string) int {
	return slices.IndexFunc(w.Rows[0], func(header string) bool { return header == english || header == russian })
}

// Fill types an answer into the row of each account.
func (w *Workbook) Fill(answer func(accountID string) Answer) error {
	id := w.Column("Account id", "Идентификатор")
	decision := w.Column("Decision", "Решение")
	if id < 0 || decision < 0 {
		return fmt.Errorf("the header is %q", w.Rows[0])
	}
	for i, row := range w.Rows[1:] {
		given := answer(row[id])
		if given == (Answer{}) {
			continue
		}
		cell, nameErr := excelize.CoordinatesToCellName(decision+1, i+2)
		if err := errors.Join(nameErr, w.SetSheetRow(w.Accounts, cell, &[]string{given.Decision, given.Reviewer, given.Comment})); err != nil {
			return err
		}
	}
	return nil
}

// FillCopy saves a filled-in copy of a workbook.
func FillCopy(from, to string, answer func(accountID string) Answer) error {
	w, err := Open(from)
	if err != nil {
		return err
	}
	return errors.Join(w.Fill(answer), w.SaveAs(to), w.Close())
}

// SaveRows writes rows into a new workbook of one sheet, as someone does who copies their part out.
func SaveRows(path string, rows [][]string) error {
	file := excelize.NewFile()
	for i, row := range rows {
		if err := file.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			return err
		}
	}
	return errors.Join(file.SaveAs(path), file.Close())
}

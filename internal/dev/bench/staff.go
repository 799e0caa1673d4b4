package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
)

const peoplePerReviewer = 100

// writeStaff lists everyone with shared strings, as Excel does. One in a hundred has left.
func writeStaff(p *plan, withEmails bool) error {
	const sheet = "Sheet1"
	file := excelize.NewFile()
	err := file.SetSheetRow(sheet, "A1", &[]string{"ФИО", "Подразделение", "E-mail", "Дата увольнения", "Руководитель"})
	for i, person := range sltest.Generate(p.people).People {
		row := strconv.Itoa(i + 2)
		cells := []string{person.FullName, "Отдел " + strconv.Itoa(i%50)}
		if withEmails {
			cells = append(cells, person.Email)
		}
		err = errors.Join(err, file.SetSheetRow(sheet, "A"+row, &cells))
		err = errors.Join(err, file.SetCellStr(sheet, "E"+row, "Начальник Условный "+strconv.Itoa(i/peoplePerReviewer)))
		if i%100 == 50 {
			err = errors.Join(err, file.SetCellValue(sheet, "D"+row, time.Date(2024, 3, 4, 0, 0, 0, 0, time.UTC)))
		}
	}
	return errors.Join(err, file.SaveAs(p.pathOf("staff.xlsx")))
}

const largeFileRows = 50000

// largeFilePlan reviews few people, so that the provider's memory is that of reading the file.
func largeFilePlan(name, file string, write func(path string) error) *plan {
	const people = 100
	return &plan{
		name:   name,
		people: people,
		hcl:    reviewBlock(fmt.Sprintf("{ path = %q }", file), ""),
		setUp:  func(_ context.Context, p *plan) error { return write(p.pathOf(file)) },
		check:  checkReview(2, map[string]int{fmt.Sprint(`"rows_on_staff": `, largeFileRows): 1}),
	}
}

// writeWideWorkbook has 30 columns. In ten of them each person has a text of their own.
func writeWideWorkbook(path string) error {
	const columns, ownColumns = 30, 10
	rows := make([][]string, largeFileRows+1)
	for i := range rows {
		rows[i] = []string{fmt.Sprintf("user%d@example.com", i)}
		for column := 1; column < columns; column++ {
			variant := i % 200
			if column < ownColumns {
				variant = i
			}
			rows[i] = append(rows[i], fmt.Sprintf("Значение %d поля %d", variant, column))
		}
	}
	rows[0][0] = "E-mail"
	return reviewer.SaveRows(path, rows)
}

// writeShortCells has 19 million cells of one digit.
func writeShortCells(path string) error {
	var text strings.Builder
	cells := strings.Repeat(";1", 19_000_000/largeFileRows)
	for i := range largeFileRows {
		fmt.Fprintf(&text, "user%d@example.com%s\n", i, cells)
	}
	return os.WriteFile(path, []byte(text.String()), 0o600)
}

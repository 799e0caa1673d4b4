package report

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/phrase"
)

func TestWorkbookListsEveryAccountForSignOff(t *testing.T) {
	r := sample()
	r.Details = true
	const fields, run = " ¦  ¦  ¦  ¦ ", " ¦ R20300610-063000-000000"
	file := write(t, r).workbook(t)
	expect.Equal(t, file.GetSheetList(), []string{"Summary", "Findings", "Accounts", "Waivers", "Unused approvals", "The policy"})
	expect.Equal(t, sheetRows(t, file, "Accounts"), []string{
		"Name ¦ E-mail ¦ Decision ¦ Reviewer ¦ Comment ¦ May log in ¦ Findings ¦ Licence ¦ End date ¦ Groups ¦ AD link ¦ OIDC links ¦ " +
			"In the staff file ¦ Its row ¦ Login ¦ Company ¦ Position ¦ Account id ¦ Review id",
		"Демо Робот ¦ robot@example.com" + fields + "yes ¦ " + r.Findings[2].Detail.String() +
			" ¦ Resource ¦ never ¦ Все пользователи ¦  ¦  ¦ not listed ¦  ¦  ¦  ¦  ¦ c" + run,
		"Ёлкина Анна ¦ anna@example.com" + fields + "yes ¦ " + r.Findings[1].Detail.String() +
			` ¦ Executor ¦ 2030-06-20 ¦ Все пользователи, Финансы ¦ EXAMPLE\anna ¦ keycloak: anna ¦ on staff ¦ 3 ¦ elkina ¦ ООО «Пример» ¦ Бухгалтер ¦ b` + run,
		"Жанна Скрытая ¦ " + fields + "no ¦  ¦ not shown ¦ not shown ¦ not shown ¦  ¦ not shown ¦ not listed ¦  ¦  ¦  ¦  ¦ d" + run,
		"Яков Образцов ¦ yakov@example.com" + fields + "yes ¦ " + r.Findings[3].Detail.String() +
			" ¦ Administrator ¦ never ¦ Все пользователи ¦  ¦  ¦ on staff ¦ 2 ¦  ¦  ¦  ¦ a" + run,
	})

	date, dateErr := file.GetCellValue("Accounts", "I3", excelize.Options{RawCellValue: true})
	panes, panesErr := file.GetPanes("Accounts")
	lists, listsErr := file.GetDataValidations("Accounts")
	expect.NoError(t, errors.Join(dateErr, panesErr, listsErr))
	expect.Equal(t, []string{date, panes.TopLeftCell, lists[0].Sqref, *lists[0].ErrorStyle}, []string{"47654", "B2", "C2:C5", "stop"})
	expect.Equal(t, lists[0].ShowErrorMessage, true)
	for cell, isField := range map[string]bool{"C2": true, "E2": true, "C4": false, "F2": false} {
		id, idErr := file.GetCellStyle("Accounts", cell)
		style, styleErr := file.GetStyle(id)
		expect.NoError(t, errors.Join(idErr, styleErr))
		expect.Equal(t, len(style.Border) == 4, isField)
	}
	oneLine, _ := file.GetRowHeight("Accounts", 4)
	wrapped, _ := file.GetRowHeight("Accounts", 2)
	expect.Equal(t, wrapped > 1.5*oneLine, true)
	expect.Phrases(t, fmt.Sprint(file.GetDefinedName()), "_FilterDatabase  'Accounts'!$A$1:$S$5")
}

func TestWorkbookTellsOtherProgramsTheTruth(t *testing.T) {
	w := write(t, sample())
	archive, err := zip.OpenReader(w.path("review.xlsx"))
	expect.NoError(t, err)
	defer archive.Close()
	part := func(name string) string {
		content, err := fs.ReadFile(archive, name)
		expect.NoError(t, err)
		return string(content)
	}
	expect.Equal(t, strings.Contains(part("xl/workbook.xml"), `filterPrivacy="true"`), false)

	file := w.workbook(t)
	for i, name := range file.GetSheetList() {
		sheet := part(fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1))
		widths := regexp.MustCompile(`<col min="(\d+)"`).FindAllStringSubmatch(sheet, -1)
		for column, width := range widths {
			expect.Equal(t, width[1], fmt.Sprint(column+1))
		}
		last, err := excelize.CoordinatesToCellName(len(widths), len(sheetRows(t, file, name)))
		expect.NoError(t, err)
		expect.Phrases(t, sheet, `<dimension ref="A1:`+last+`"`)
	}
}

func TestTextTooLongForACellIsCutWithAMark(t *testing.T) {
	r := sample()
	r.People[0].FullName = strings.Repeat("я😀", 11000)
	rows := sheetRows(t, write(t, r).workbook(t), "Accounts")
	expect.Phrases(t, rows[4], "… [→ review.json] ¦ yakov@example.com")
}

func TestRussianFindingsSheetNamesTheRule(t *testing.T) {
	r := sample()
	r.Language = phrase.Russian
	expect.Phrases(t, sheetRows(t, write(t, r).workbook(t), "Замечания")[1], "unapproved_administrator ¦ Несогласованные администраторы ¦ ")
}

func TestHiddenADLinkDoesNotLookLikeNone(t *testing.T) {
	r := sample()
	r.People[0].License = ""
	expect.Phrases(t, sheetRows(t, write(t, r).workbook(t), "Accounts")[1], "Все пользователи ¦ not shown ¦  ¦ not listed")
}

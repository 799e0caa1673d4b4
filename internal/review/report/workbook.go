package report

import (
	"cmp"
	"io"
	"slices"
	"time"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/release"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

// workbook remembers its first error, so that writing a sheet reads as a list of steps.
type workbook struct {
	file   *excelize.File
	styles map[look]int
	err    error
}

func (b *workbook) check(err error) { b.err = cmp.Or(b.err, err) }

func (r *Review) writeWorkbook(w io.Writer) error { return r.writeSheets(w, r.sheets()) }

func (s Settings) writeSheets(w io.Writer, sheets []worksheet) error {
	b := &workbook{file: excelize.NewFile(), styles: map[look]int{}}
	defer b.file.Close()
	b.file.SetZipWriter(newFastZip)
	b.check(b.file.SetDocProps(&excelize.DocProperties{
		Title:    reportTitle.In(s.Language),
		Creator:  release.Name,
		Created:  s.Started.UTC().Format(time.RFC3339),
		Modified: s.Started.UTC().Format(time.RFC3339),
	}))
	// The library's template has Excel erase who saved the file and who wrote each note, which an auditor wants to know.
	b.check(b.file.SetWorkbookProps(&excelize.WorkbookPropsOptions{FilterPrivacy: new(false)}))

	b.check(b.file.SetSheetName("Sheet1", sheets[0].name))
	for _, sheet := range sheets {
		b.write(sheet)
	}
	if b.err != nil {
		return b.err
	}
	return b.file.Write(w)
}

func (r *Review) sheets() []worksheet {
	sheets := []worksheet{r.summarySheet(), listSheet(r.findingsTable()), r.accountsSheet(r.everyonesTable())}
	if r.SignOff != nil {
		sheets = append(sheets, r.signOffSheet(), listSheet(r.registerTable()))
	}
	lists := withContent(r.reviewersTable(), r.waiversTable(), r.changesTable(), r.unusedTable(), r.policyTable())
	return append(sheets, convert.Each(lists, listSheet)...)
}

func (r *Review) summarySheet() worksheet {
	actions := r.actionsTable()
	s := worksheet{name: phrase.New("Summary", "Сводка").In(r.Language), columns: actions.Columns, orientation: portrait}
	verdict, tone := r.verdict()
	s.addLine(reportTitle.In(r.Language), headingRole, plain)
	s.addLine(verdict.In(r.Language), verdictRole, tone)
	for _, line := range r.subtitle() {
		s.addLine(line, cellRole, plain)
	}
	s.addSections(withContent(
		r.caveatsTable(),
		r.instructionsTable(),
		r.countsTable(),
		actions,
		r.seatsTable(),
		r.runTable(),
		r.staffTable(),
		r.limitsTable(),
	))
	return s
}

func (r *Review) signOffSheet() worksheet {
	s := worksheet{name: signOffTitle.In(r.Language), columns: requestColumns, orientation: landscape}
	s.addSections(append(r.signOffTables(), r.signedFilesTable()))
	return s
}

// listSheet has its header in the first row, where filters and programs look for it. Notes stand below the rows.
func listSheet(t table) worksheet {
	s := worksheet{name: t.Title, columns: t.Columns, orientation: landscape, listRows: 1 + len(t.Rows)}
	s.addHeader(t)
	s.addRows(t)
	if len(t.Notes) > 0 {
		s.addGap()
		s.addNotes(t)
	}
	return s
}

func (r *Review) accountsSheet(accounts table) worksheet {
	s := listSheet(accounts)
	s.choice = &choice{
		column:  1 + slices.IndexFunc(s.columns, func(c column) bool { return c.header == signoff.DecisionHeader }),
		options: convert.Each(signoff.Choices, func(d signoff.Decision) string { return d.Word().In(r.Language) }),
		title:   signoff.DecisionHeader.In(r.Language),
		refusal: phrase.New(
			"Choose Keep, Change or Revoke. Put anything else under Comment.",
			"Выберите «Сохранить», «Изменить» или «Отозвать». Остальное напишите в комментарии.",
		).In(r.Language),
	}
	return s
}

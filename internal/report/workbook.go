package report

import (
	"cmp"
	"io"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/release"
)

// workbook remembers its first error, so that laying out a sheet reads as a list of steps.
type workbook struct {
	file     *excelize.File
	language phrase.Language
	styles   map[look]int
	err      error
}

func (b *workbook) check(err error) { b.err = cmp.Or(b.err, err) }

func (r *Review) writeWorkbook(w io.Writer) error {
	b := &workbook{file: excelize.NewFile(), language: r.Language, styles: map[look]int{}}
	defer b.file.Close()
	b.check(b.file.SetDocProps(&excelize.DocProperties{Title: reportTitle.In(r.Language), Creator: release.Name, Created: r.Started.UTC().Format(time.RFC3339)}))

	b.summarySheet(r)
	b.listSheet(r.findingsTable(), false)
	b.listSheet(r.accountsTable(), true)
	for _, t := range []table{r.waiversTable(), r.changesTable(), r.unusedTable(), r.policyTable()} {
		if !t.Empty() {
			b.listSheet(t, false)
		}
	}
	if b.err != nil {
		return b.err
	}
	return b.file.Write(w)
}

func (b *workbook) summarySheet(r *Review) {
	name, actions := phrase.New("Summary", "Сводка").In(b.language), r.actionsTable()
	b.check(b.file.SetSheetName("Sheet1", name))
	s := b.open(name, "portrait", actions.Columns)
	if s == nil {
		return
	}
	const columns, width = 3, 110
	verdict, tone := r.verdict()
	s.line(reportTitle.In(b.language), look{role: headingRole}, columns, width)
	s.line(verdict.In(b.language), look{role: verdictRole, tone: tone}, columns, width)
	for _, line := range r.subtitle() {
		s.line(line, look{}, columns, width)
	}
	for _, t := range []table{r.countsTable(), actions, r.seatsTable(), r.runTable(r.Staff), r.limitsTable()} {
		s.row++
		s.line(t.Title, look{role: headingRole}, columns, width)
		for _, note := range t.Notes {
			s.line(note, look{}, columns, width)
		}
		if len(t.Rows) > 0 && len(t.Columns) == columns {
			s.header(t)
		}
		for _, row := range t.Rows {
			if s.add(t, row); len(t.Columns) < columns {
				s.merge(2, columns)
			}
		}
	}
	b.check(s.stream.Flush())
}

// listSheet has its header in the first row, where filters and programs look for it. Notes stand below the rows.
func (b *workbook) listSheet(t table, signOff bool) {
	_, err := b.file.NewSheet(t.Title)
	b.check(err)
	last := len(t.Columns)
	b.check(b.file.AutoFilter(t.Title, "A1:"+b.cellName(last, len(t.Rows)+1), nil))
	b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + t.Title + "'!$1:$1", Scope: t.Title}))
	panes := excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if signOff {
		// The name stays in sight while the reviewer types at the far right.
		panes.XSplit, panes.TopLeftCell, panes.ActivePane = 1, "B2", "bottomRight"
		decisions, at := excelize.NewDataValidation(true), last-signOffColumns+1
		decisions.Sqref = b.cellName(at, 2) + ":" + b.cellName(at, len(t.Rows)+1)
		b.check(decisions.SetDropList(strings.Split(phrase.New("Keep,Change,Revoke", "Сохранить,Изменить,Отозвать").In(b.language), ",")))
		b.check(b.file.AddDataValidation(t.Title, decisions))
	}
	s := b.open(t.Title, "landscape", t.Columns)
	if s == nil {
		return
	}
	b.check(s.stream.SetPanes(&panes))
	s.header(t)
	for _, row := range t.Rows {
		s.add(t, row)
	}
	s.row++
	for _, note := range t.Notes {
		s.line(note, look{}, max(last, 2), 100)
	}
	b.check(s.stream.Flush())
}

package report

import "github.com/xuri/excelize/v2"

// look is how a cell of the workbook appears.
type look struct {
	role role
	kind columnKind
	tone tone
}

type role int

const (
	cellRole role = iota
	headerRole
	headingRole
	verdictRole
)

func (l look) size() float64 {
	return [...]float64{cellRole: 11, headerRole: 11, headingRole: 13, verdictRole: 20}[l.role]
}

// The colours are those of the page.
var colours = map[tone]struct{ ink, wash string }{
	good: {"17663A", "E9F6EE"}, bad: {"A8231B", "FDEEEC"}, doubtful: {"855A00", "FFF6DF"}, muted: {"5D6876", "F3F5F7"},
}

func (b *workbook) style(l look) int {
	if id, known := b.styles[l]; known {
		return id
	}
	// In the text format, a name that starts with "=" stays text even when someone edits its cell.
	const textFormat, wholeNumberFormat = 49, 1
	colour := colours[l.tone]
	style := excelize.Style{
		NumFmt:    textFormat,
		Font:      &excelize.Font{Family: "Calibri", Size: l.size(), Bold: l.role != cellRole, Color: colour.ink},
		Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true},
	}
	switch {
	case l.role == headerRole:
		colour.wash = "DDE3EA"
	case l.kind == numberColumn:
		style.NumFmt = wholeNumberFormat
	case l.kind == dateColumn:
		style.CustomNumFmt = new("yyyy-mm-dd")
	}
	if colour.wash != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour.wash}}
	}
	id, err := b.file.NewStyle(&style)
	b.check(err)
	b.styles[l] = id
	return id
}

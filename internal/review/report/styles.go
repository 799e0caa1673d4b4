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

func (r role) fontSize() float64 {
	switch r {
	case headingRole:
		return 13
	case verdictRole:
		return 20
	}
	return 11
}

// The colours are those of the page.
var colours = map[tone]struct{ text, background string }{
	good:    {"17663A", "E9F6EE"},
	bad:     {"A8231B", "FDEEEC"},
	caution: {"855A00", "FFF6DF"},
	muted:   {"5D6876", "F3F5F7"},
}

const (
	headerBackground = "DDE3EA"
	fieldBackground  = "FFF9C4"
	fieldBorder      = "B8A94A"
)

// Excel's own number formats. In the text format, a name that starts with "=" stays text even when someone edits its cell.
const (
	wholeNumberFormat = 1
	textFormat        = 49
)

func (b *workbook) style(l look) int {
	if id, known := b.styles[l]; known {
		return id
	}
	id, err := b.file.NewStyle(l.style())
	b.check(err)
	b.styles[l] = id
	return id
}

func (l look) style() *excelize.Style {
	colour := colours[l.tone]
	style := &excelize.Style{
		NumFmt:    textFormat,
		Font:      &excelize.Font{Family: "Calibri", Size: l.role.fontSize(), Bold: l.role != cellRole, Color: colour.text},
		Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true},
	}
	switch {
	case l.role == headerRole:
		colour.background = headerBackground
	case l.kind == fieldColumn:
		colour.background = fieldBackground
		for _, side := range []string{"left", "right", "top", "bottom"} {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: fieldBorder, Style: 1})
		}
	case l.kind == numberColumn:
		style.NumFmt = wholeNumberFormat
	case l.kind == dateColumn:
		style.CustomNumFmt = new("yyyy-mm-dd")
	}
	if colour.background != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour.background}}
	}
	return style
}

package report

import "terraform-provider-streamline/internal/phrase"

// table is a part of the report in one language, with clean text. The page, the Markdown and the workbook all draw these.
type table struct {
	// ID is an anchor in the page.
	ID, Title string
	Notes     []string
	Columns   []column
	Rows      []row
}

type column struct {
	Title string
	Kind  columnKind
	// Width is in characters. The page takes it as a share.
	Width int
}

// columnKind tells the workbook which cells to store as numbers and dates, and the page which to fold away.
type columnKind string

const (
	textColumn   columnKind = "text"
	numberColumn columnKind = "number"
	dateColumn   columnKind = "date"
	// The page has no room for an asideColumn, and sets its cell small under that of the nameColumn.
	nameColumn  columnKind = "name"
	asideColumn columnKind = "aside"
)

type row struct {
	Cells []string
	Tone  tone
	// Target is the ID of the table that the first cell leads to.
	Target string
}

// tone colours a row. Its words always say the same, for print and for those who do not see the colour.
type tone string

const (
	plain    tone = ""
	good     tone = "good"
	bad      tone = "bad"
	doubtful tone = "doubtful"
	muted    tone = "muted"
)

// builder makes one table.
type builder struct {
	table
	language phrase.Language
}

func (s Settings) newTable(title phrase.Phrase) *builder {
	return &builder{table{Title: title.In(s.Language)}, s.Language}
}

func (b *builder) column(title phrase.Phrase, kind columnKind, width int) *builder {
	b.Columns = append(b.Columns, column{title.In(b.language), kind, width})
	return b
}

func (b *builder) note(notes ...phrase.Phrase) {
	for _, note := range notes {
		b.Notes = append(b.Notes, clean(note.In(b.language)))
	}
}

func (b *builder) add(tone tone, cells ...phrase.Phrase) {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = clean(cell.In(b.language))
	}
	b.Rows = append(b.Rows, row{Cells: texts, Tone: tone})
}

// Empty tables are left out of a report.
func (t table) Empty() bool { return len(t.Rows)+len(t.Notes) == 0 }

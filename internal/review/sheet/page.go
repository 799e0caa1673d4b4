package sheet

import (
	"errors"
	"io"
	"slices"

	"golang.org/x/net/html"

	"terraform-provider-streamline/internal/key"
)

// pageReader makes one sheet of a web page. A heading or a paragraph outside the tables is a row of one cell.
// It works on tokens, because a tree of the largest page allowed would not fit in memory.
type pageReader struct {
	sheet  *Sheet
	budget budget
	styles pageStyles

	// tables holds, for each open table, whether it is part of a cell's text.
	tables      []bool
	hasDataRows bool
	// struckBy is the tag that struck the text at hand through, if any.
	struckBy string

	rowNumber, nextColumn int
	rowTag                pageTag
	cells                 []storedCell
	// spannedUntil gives, by column, the last row that a cell from above takes up.
	spannedUntil map[int]int

	// cell is the one being read, with the column 0 outside any.
	cell        Cell
	text        []byte
	struckBytes int
}

func readPage(text io.Reader) (*Sheet, error) {
	p := &pageReader{sheet: &Sheet{}, spannedUntil: map[int]int{}, rowNumber: 1, nextColumn: 1}
	tokens := html.NewTokenizer(text)
	// A picture may stand whole in an attribute.
	tokens.SetMaxBuf(8 * maxPieceBytes)
	for tokens.Next() != html.ErrorToken {
		if err := p.take(tokens); err != nil {
			return nil, err
		}
	}
	// A table that is never closed was cut off in transfer.
	if !errors.Is(tokens.Err(), io.EOF) || len(p.tables) > 0 {
		return nil, damaged("the web page")
	}
	p.closeRow()
	p.sheet.rows.finish()
	return p.sheet, p.sheet.settleMerges(p.rowNumber, &p.budget)
}

func (p *pageReader) take(tokens *html.Tokenizer) error {
	token := tokens.Token()
	switch token.Type {
	case html.TextToken:
		return p.addText(token.Data)
	case html.EndTagToken:
		p.end(token.Data)
	case html.StartTagToken, html.SelfClosingTagToken:
		if token.Type == html.StartTagToken && slices.Contains([]string{"style", "script", "title"}, token.Data) {
			if tokens.Next() == html.TextToken && token.Data == "style" {
				p.styles.add(string(tokens.Text()))
			}
			return nil
		}
		return p.start(p.styles.describe(token))
	}
	return nil
}

func (p *pageReader) addText(text string) error {
	p.text = append(p.text, text...)
	if p.struckBy != "" {
		p.struckBytes += len(key.Clean(text))
	}
	if len(p.text) > maxPieceBytes {
		return rowTooLong(p.rowNumber - 1)
	}
	return checkDecoded(text, p.rowNumber)
}

func (p *pageReader) isInsideCellText() bool { return len(p.tables) > 0 && p.tables[len(p.tables)-1] }

func (p *pageReader) start(tag pageTag) error {
	switch {
	case tag.name == "table":
		// A table inside another lays the page out, unless the outer one has shown itself to hold the data.
		isInDataCell := p.cell.Column > 0 && (p.hasDataRows || len(p.cells) > 0)
		p.tables = append(p.tables, p.isInsideCellText() || isInDataCell)
		p.separate(tag.name)
	case p.isInsideCellText():
		p.separate(tag.name)
	case tag.name == "tr":
		p.closeRow()
		p.rowTag = tag
	case tag.name == "td" || tag.name == "th":
		p.openCell(tag)
		return p.budget.spend(tag.columns * tag.rows)
	default:
		p.separate(tag.name)
		if tag.isStruck && p.struckBy == "" {
			p.struckBy = tag.name
		}
	}
	return nil
}

func (p *pageReader) end(name string) {
	isInsideCellText := p.isInsideCellText()
	if name == "table" && len(p.tables) > 0 {
		p.tables = p.tables[:len(p.tables)-1]
	}
	if name == p.struckBy {
		p.struckBy = ""
	}
	switch {
	case isInsideCellText:
		p.separate(name)
	case name == "tr" || name == "table":
		p.closeRow()
	case name == "td" || name == "th":
		p.closeCell()
	default:
		p.separate(name)
	}
}

// separate keeps the words on the two sides of a tag apart, unless the tag stands within a line.
func (p *pageReader) separate(name string) {
	switch {
	case isInline(name):
	case p.cell.Column == 0:
		p.closeLooseText()
	default:
		p.text = append(p.text, ' ')
	}
}

func (p *pageReader) openCell(tag pageTag) {
	p.closeCell()
	for p.spannedUntil[p.nextColumn] >= p.rowNumber {
		p.nextColumn++
	}
	p.cell = Cell{Column: p.nextColumn, Struck: tag.isStruck || p.rowTag.isStruck}
	if tag.rows > 1 {
		rows := span{p.rowNumber, p.rowNumber + tag.rows - 1}
		p.sheet.merges = append(p.sheet.merges, merge{rows, p.nextColumn})
		for column := p.nextColumn; column < min(p.nextColumn+tag.columns, maxColumns); column++ {
			p.spannedUntil[column] = rows.last
		}
	}
	p.nextColumn += tag.columns
}

func (p *pageReader) closeCell() {
	if p.cell.Column == 0 {
		p.closeLooseText()
		return
	}
	cell := p.cell
	cell.Text = key.Clean(string(p.text))
	cell.Struck = cell.Struck || p.struckBytes > len(cell.Text)/2
	if cell.Text != "" && cell.Column <= maxColumns {
		p.cells = append(p.cells, storedCell{Cell: cell})
	}
	p.cell = Cell{}
	p.struckBy = ""
	p.clearText()
}

func (p *pageReader) clearText() {
	p.text = p.text[:0]
	p.struckBytes = 0
}

// closeLooseText makes a row of text that stands outside any cell, unless it stands between two cells of a row.
func (p *pageReader) closeLooseText() {
	text := key.Clean(string(p.text))
	p.clearText()
	if text != "" && p.nextColumn == 1 {
		p.sheet.rows.add(p.rowNumber, 0, []storedCell{{Cell: Cell{Column: 1, Text: text}}})
		p.rowNumber++
	}
}

func (p *pageReader) closeRow() {
	p.closeCell()
	if p.nextColumn == 1 && p.rowTag.name == "" {
		return
	}
	p.sheet.rows.add(p.rowNumber, 0, p.cells)
	p.hasDataRows = p.hasDataRows || len(p.cells) > 1
	if p.rowTag.isHidden && len(p.cells) > 0 {
		p.sheet.hidden = append(p.sheet.hidden, span{p.rowNumber, p.rowNumber})
	}
	p.rowNumber++
	p.nextColumn = 1
	p.rowTag = pageTag{}
	p.cells = p.cells[:0]
}

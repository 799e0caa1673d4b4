package sheet

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"unicode"
)

// noSeparator makes each line one cell.
const noSeparator = '\n'

const closeQuote = "Close or remove that quote, or save the file as XLSX."

// split calls use with each row's number and fields, which are valid until the next row.
func split(text io.Reader, separator rune, use func(number int, fields []string) error) error {
	if separator == noSeparator {
		return splitLines(text, use)
	}
	room := &io.LimitedReader{R: text}
	reader := csv.NewReader(room)
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.ReuseRecord = true
	// Exporters write ООО "Пример" without quoting the cell.
	reader.LazyQuotes = true
	// With a tab as the separator, this would swallow empty cells.
	reader.TrimLeadingSpace = !unicode.IsSpace(separator)
	for number := 0; ; {
		room.N = maxPieceBytes
		fields, err := reader.Read()
		switch {
		case room.N == 0:
			return rowTooLong(number)
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return Problem(saveAgain, "the text is not CSV with the separator %q", separator)
		}
		number, _ = reader.FieldPos(0)
		if err := use(number, fields); err != nil {
			return err
		}
	}
}

func splitLines(text io.Reader, use func(number int, fields []string) error) error {
	lines := bufio.NewScanner(text)
	lines.Buffer(nil, maxPieceBytes)
	number := 0
	for lines.Scan() {
		number++
		if err := use(number, []string{lines.Text()}); err != nil {
			return err
		}
	}
	if lines.Err() != nil {
		return rowTooLong(number)
	}
	return nil
}

func rowTooLong(rowsBefore int) error {
	return Problem("Look for a quote that is never closed, or save the file as XLSX.",
		"the row after row %d is longer than the limit of %d MiB", rowsBefore, maxPieceBytes>>20)
}

package sheet

import (
	"encoding/binary"
	"iter"
)

// rowStore keeps rows packed, at a few bytes a cell beside the text. As slices of Cell, the largest file allowed would take 2 GiB.
//
// A row is its number, its width and its count of cells. A cell is its column, its flags, and then
// either the length of its text and the text, or the index of a shared string. Every number is a uvarint.
type rowStore struct {
	chunks []string
	open   []byte
	shared *sharedStrings
}

// storedCell is a cell on its way into the store.
type storedCell struct {
	Cell
	// sharedIndex is counted from 1, and is 0 for a text of the cell's own.
	sharedIndex int
}

const (
	kindBits   = 0b0011
	struckFlag = 0b0100
	sharedFlag = 0b1000

	// Small chunks spare the copy that growing one large buffer would take.
	chunkBytes = 256 << 10
)

func (s *rowStore) add(number, width int, cells []storedCell) {
	if len(cells) == 0 {
		return
	}
	s.putNumbers(number, width, len(cells))
	for _, cell := range cells {
		flags := int(cell.Kind)
		if cell.Struck {
			flags |= struckFlag
		}
		if cell.sharedIndex > 0 {
			s.putNumbers(cell.Column, flags|sharedFlag, cell.sharedIndex-1)
			continue
		}
		s.putNumbers(cell.Column, flags, len(cell.Text))
		s.open = append(s.open, cell.Text...)
	}
	if len(s.open) >= chunkBytes {
		s.closeChunk()
	}
}

func (s *rowStore) putNumbers(numbers ...int) {
	for _, n := range numbers {
		s.open = binary.AppendUvarint(s.open, uint64(n)) //nolint:gosec // None is negative.
	}
}

func (s *rowStore) closeChunk() {
	s.chunks = append(s.chunks, string(s.open))
	s.open = s.open[:0]
}

// finish must be called after the last row.
func (s *rowStore) finish() {
	s.closeChunk()
	s.open = nil
}

func (s *rowStore) all() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		var cells []Cell
		for _, chunk := range s.chunks {
			for in := unpacker(chunk); in != ""; {
				number := in.number()
				width := in.number()
				cells = cells[:0]
				for range in.number() {
					cells = append(cells, s.unpackCell(&in))
				}
				if !yield(Row{Number: number, Width: width, Cells: cells}) {
					return
				}
			}
		}
	}
}

func (s *rowStore) unpackCell(in *unpacker) Cell {
	column := in.number()
	flags := in.number()
	cell := Cell{Column: column, Kind: Kind(flags & kindBits), Struck: flags&struckFlag != 0}
	if flags&sharedFlag != 0 {
		cell.Text = s.shared.text(in.number())
	} else {
		cell.Text = in.text(in.number())
	}
	return cell
}

// unpacker is the rest of a chunk. Its texts are parts of the chunk, and no copies.
type unpacker string

func (in *unpacker) number() int {
	const moreFollows = 0x80
	n := 0
	for shift := 0; ; shift += 7 {
		next := in.text(1)[0]
		n |= int(next&^moreFollows) << shift
		if next < moreFollows {
			return n
		}
	}
}

func (in *unpacker) text(length int) string {
	text := (*in)[:length]
	*in = (*in)[length:]
	return string(text)
}

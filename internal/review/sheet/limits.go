package sheet

// The limits bound memory and time on a small file that unpacks to a great deal.
const (
	maxFileBytes     = 64 << 20
	maxUnpackedBytes = 256 << 20
	maxCells         = 20_000_000
	// maxPieceBytes is for what must be in memory whole: a row of CSV, a tag, the text of a cell.
	maxPieceBytes = 1 << 20
	// maxColumns is Excel's own limit.
	maxColumns = 16384
)

func tooLarge() error {
	return Problem(saveLess, "there is more than the limit of %d MiB", maxFileBytes>>20)
}

func unpacksTooLarge() error {
	return Problem(saveLess, "the workbook unpacks to more than the limit of %d MiB", maxUnpackedBytes>>20)
}

// budget counts a file's cells, and whatever else it makes the reader keep, in cells of the same cost.
type budget struct{ spent int }

// recordCost is that of a note, a sheet or a link between parts.
const recordCost = 20

func (b *budget) spend(cells int) error {
	b.spent += cells
	if b.spent > maxCells {
		return Problem(saveLess, "the table has more than the limit of %d million cells", maxCells/1_000_000)
	}
	return nil
}

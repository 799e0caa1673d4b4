package staff

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-streamline/internal/review/sheet"
)

// overview is what the rows below a header have in common.
type overview struct {
	usualWidth int
	// lastRow is the position of the table's last row, and widest the most cells that one has.
	lastRow, widest int
	// addresses counts them by column. A row with too many fields does not count, since its cells may have shifted.
	addresses map[int]int
	// lastAddress gives, by column, the position of the last row that has one.
	lastAddress map[int]int
}

func survey(table *sheet.Sheet, headerPosition int) overview {
	o := overview{addresses: map[int]int{}, lastAddress: map[int]int{}}
	rowsOfWidth := map[int]int{}
	narrowestWithAddress := map[int]int{}
	headerWidth := 0
	for position, row := range positioned(table) {
		o.lastRow = position
		o.widest = max(o.widest, len(row.Cells))
		if position <= headerPosition {
			headerWidth = row.Width
			continue
		}
		for _, cell := range row.Cells {
			if addressIn(cell.Text) == "" {
				continue
			}
			if o.addresses[cell.Column] == 0 || row.Width < narrowestWithAddress[cell.Column] {
				narrowestWithAddress[cell.Column] = row.Width
			}
			o.addresses[cell.Column]++
			o.lastAddress[cell.Column] = position
		}
		if len(row.Cells) > 1 || o.hasAddressAt(position, row) {
			rowsOfWidth[row.Width]++
		}
	}
	o.usualWidth = mostCommon(rowsOfWidth)
	main := o.mainAddressColumn()
	maps.DeleteFunc(o.addresses, func(column, _ int) bool {
		return column != main && narrowestWithAddress[column] > max(o.usualWidth, headerWidth)
	})
	return o
}

func (o overview) hasAddressAt(position int, row sheet.Row) bool {
	return o.lastAddress[row.Cells[0].Column] == position
}

// mainAddressColumn is 0 when there is no address.
func (o overview) mainAddressColumn() int { return mostCommon(o.addresses) }

// mostCommon gives the smallest of the keys with the highest count.
func mostCommon[Key cmp.Ordered](counts map[Key]int) (best Key) {
	bestCount := 0
	for _, candidate := range slices.Sorted(maps.Keys(counts)) {
		if counts[candidate] > bestCount {
			best, bestCount = candidate, counts[candidate]
		}
	}
	return best
}

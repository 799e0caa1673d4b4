package report

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"io"
	"sync"

	"github.com/xuri/excelize/v2"
)

// compressors are reused, since each takes a megabyte and a workbook has a dozen parts.
var compressors = sync.Pool{New: func() any {
	writer, _ := flate.NewWriter(nil, flate.BestSpeed) // The level is valid.
	return writer
}}

type pooledCompressor struct{ *flate.Writer }

func (c pooledCompressor) Close() error {
	defer compressors.Put(c.Writer)
	return c.Writer.Close()
}

// newFastZip trades a somewhat larger file for time: packing is a third of writing a large workbook.
func newFastZip(w io.Writer) excelize.ZipWriter {
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) {
		writer := compressors.Get().(*flate.Writer)
		writer.Reset(out)
		return pooledCompressor{writer}, nil
	})
	return workbookZip{archive}
}

type workbookZip struct{ *zip.Writer }

func (z workbookZip) Create(name string) (io.Writer, error) {
	part, err := z.Writer.Create(name)
	return growingRows{part}, err
}

// The library writes every height as fixed. So a row that should grow when someone types into it gets a height that ends in
// half a point, and growingRows takes the attribute customHeight out of such rows. Excel Online takes even its value 0 for fixed.
const markOfGrowingRow = 0.5

// growingRows cannot touch users' text, whose quotes are escaped. A row whose tag is split between two writes stays fixed, which harms nothing.
type growingRows struct{ part io.Writer }

func (g growingRows) Write(content []byte) (int, error) {
	_, err := g.part.Write(bytes.ReplaceAll(content, []byte(`.5" customHeight="1"`), []byte(`.5"`)))
	return len(content), err
}

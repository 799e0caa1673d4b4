package staff

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html/charset"

	"terraform-provider-streamline/internal/failure"
)

// parts is a workbook as a zip. The row reader of excelize takes a damaged sheet for a shorter one, and
// a merged or uncalculated cell for an empty one. An empty date means "employed", so these are looked for here.
type parts struct {
	files  map[string]*zip.File // by name in lower case
	sheets map[string]string    // from a sheet's name to its part
}

func openParts(data []byte) (parts, *failure.Error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return parts{}, damaged("the workbook")
	}
	p := parts{files: map[string]*zip.File{}, sheets: map[string]string{}}
	// The declared sizes can be trusted: archive/zip reads no further.
	left := uint64(maxUnpackedMiB << 20)
	for _, file := range archive.File {
		if file.UncompressedSize64 > left {
			return parts{}, problem(exportLess, "the workbook unpacks to more than the limit of %d MiB", maxUnpackedMiB)
		}
		left -= file.UncompressedSize64
		p.files[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if p.files["xl/workbook.xml"] == nil {
		return parts{}, problem("Open it and save it as XLSX.", "the content is an archive, or a workbook of another kind such as .ods or .xlsb")
	}
	for name := range p.files {
		// Reading to the end checks the sum.
		if p.read(name, func(r io.Reader) error { _, err := io.Copy(io.Discard, r); return err }) != nil {
			return parts{}, damaged("the workbook")
		}
	}
	if p.findSheets() != nil {
		return parts{}, damaged("the workbook")
	}
	return p, nil
}

func (p parts) read(name string, use func(io.Reader) error) error {
	file := p.files[strings.ToLower(name)]
	if file == nil {
		return fs.ErrNotExist
	}
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	return use(content)
}

func newDecoder(r io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(r)
	decoder.CharsetReader = charset.NewReaderLabel
	return decoder
}

func (p parts) findSheets() error {
	var book struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err := errors.Join(
		p.read("xl/workbook.xml", func(r io.Reader) error { return newDecoder(r).Decode(&book) }),
		p.read("xl/_rels/workbook.xml.rels", func(r io.Reader) error { return newDecoder(r).Decode(&links) }),
	)
	targets := map[string]string{}
	for _, link := range links.Links {
		target := strings.ReplaceAll(link.Target, `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join("/xl", target)
		}
		targets[link.ID] = target[1:]
	}
	for _, sheet := range book.Sheets {
		p.sheets[sheet.Name] = targets[sheet.ID]
	}
	return err
}

// uncalculated stands in a cell whose formula has no stored value. It is no date, status or address.
const uncalculated = "(a formula with no value)"

// sheetFacts are what the rows of a sheet do not show.
type sheetFacts struct {
	sharedStrings int           // how many the sheet needs
	formulas      map[int][]int // from a row to its uncalculated columns
	merges        map[int][]merge
	open          []merge
}

// merge is a cell that spans rows, kept under its first.
type merge struct {
	column, lastRow int
	text            string
}

func (p parts) inspect(sheet string) (*sheetFacts, error) {
	s := sheetScan{sheetFacts: sheetFacts{formulas: map[int][]int{}, merges: map[int][]merge{}}}
	return &s.sheetFacts, p.read(p.sheets[sheet], func(r io.Reader) error {
		for decoder := newDecoder(r); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) && s.sawRoot {
				return nil
			}
			if err = cmp.Or(err, s.take(token)); err != nil {
				return err
			}
		}
	})
}

type sheetScan struct {
	sheetFacts
	row, column                            int
	cellType                               string
	sawRoot, inValue, hasFormula, hasValue bool
}

var errOrder = errors.New("rows or cells are out of order")

func (s *sheetScan) take(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		s.sawRoot, s.inValue = true, token.Name.Local == "v"
		return s.start(token)
	case xml.CharData:
		if s.hasValue = s.hasValue || s.inValue; s.inValue && s.cellType == "s" {
			index, err := strconv.ParseUint(string(bytes.TrimSpace(token)), 10, 31)
			s.sharedStrings = max(s.sharedStrings, int(index)+1)
			return err
		}
	case xml.EndElement:
		// A formula that gave an empty text is stored with that type and an empty value.
		s.hasValue, s.inValue = s.hasValue || s.inValue && s.cellType == "str", false
		if token.Name.Local == "c" && s.hasFormula && !s.hasValue {
			s.formulas[s.row] = append(s.formulas[s.row], s.column)
		}
	}
	return nil
}

func (s *sheetScan) start(element xml.StartElement) (err error) {
	attribute := func(name string) string {
		if i := slices.IndexFunc(element.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
			return element.Attr[i].Value
		}
		return ""
	}
	switch element.Name.Local {
	case "row":
		next := s.row + 1
		if number := attribute("r"); number != "" {
			next, err = strconv.Atoi(number)
		}
		if next <= s.row {
			return errOrder
		}
		s.row, s.column = next, 0
	case "c":
		next := s.column + 1
		if name := attribute("r"); name != "" {
			next, _, err = excelize.CellNameToCoordinates(name)
		}
		if next <= s.column || next > excelize.MaxColumns {
			return errOrder
		}
		s.column, s.cellType, s.hasFormula, s.hasValue = next, attribute("t"), false, false
	case "f":
		s.hasFormula = true
	case "is":
		s.hasValue = true
	case "mergeCell":
		from, to, _ := strings.Cut(attribute("ref"), ":")
		column, first, fromErr := excelize.CellNameToCoordinates(from)
		if _, last, toErr := excelize.CellNameToCoordinates(to); fromErr == nil && toErr == nil && last > first {
			s.merges[first] = append(s.merges[first], merge{column: column, lastRow: last})
		}
	}
	return err
}

// complete fills in a row as a person sees it. Rows must come in order.
func (f *sheetFacts) complete(number int, texts []string) []string {
	cell := func(column int) *string {
		if short := column - len(texts); short > 0 {
			texts = append(texts, make([]string, short)...)
		}
		return &texts[column-1]
	}
	for _, column := range f.formulas[number] {
		*cell(column) = uncalculated
	}
	f.open = slices.DeleteFunc(f.open, func(m merge) bool { return m.lastRow < number })
	for _, m := range f.open {
		*cell(m.column) = m.text
	}
	for _, m := range f.merges[number] {
		// Overlapping merges are invalid, and could be countless.
		f.open = slices.DeleteFunc(f.open, func(other merge) bool { return other.column == m.column })
		f.open = append(f.open, merge{m.column, m.lastRow, *cell(m.column)})
	}
	return texts
}

package staff

import (
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// checkCodePage refuses a text that was decoded wrongly. Addresses read the same in every code page,
// so such a file would otherwise pass with its leavers on staff.
func checkCodePage(table *sheet.Sheet) error {
	if isWorkbook := table.Name != ""; isWorkbook {
		return nil
	}
	forms := garbledDismissals()
	for row := range table.Rows() {
		for _, cell := range row.Cells {
			if isGarbled(cell.Text, forms) {
				return sheet.Problem(sheet.SaveAsUnicode, "row %d speaks of dismissal in another code page, such as DOS or KOI8-R", row.Number)
			}
		}
	}
	return nil
}

func isGarbled(text string, forms []string) bool {
	isASCII := !strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
	return !isASCII && slices.ContainsFunc(forms, func(form string) bool { return strings.Contains(text, form) })
}

// The East Asian code pages have Cyrillic too, and are what Excel saves CSV in on such a Windows.
var cyrillicEncodings = []encoding.Encoding{
	charmap.CodePage866,
	charmap.KOI8R,
	charmap.ISO8859_5,
	charmap.Windows1251,
	unicode.UTF8,
	simplifiedchinese.GBK,
	japanese.ShiftJIS,
	korean.EUCKR,
}

// garbledDismissals are the forms of «увольнение» and «уволен» in a wrong code page, as they stand in a cell.
var garbledDismissals = sync.OnceValue(func() []string {
	var forms []string
	for _, stem := range []string{"вольн", "волен", "ВОЛЬН", "ВОЛЕН"} {
		for _, written := range cyrillicEncodings {
			for _, read := range []encoding.Encoding{charmap.Windows1251, charmap.Windows1252} {
				// Every one of these has the letters, and a decoder of one byte a letter cannot fail.
				encoded, _ := written.NewEncoder().String(stem)
				form, _ := read.NewDecoder().String(encoded)
				form = key.Clean(form)
				// What is left of some forms is too short to tell from ordinary text.
				if form != stem && len([]rune(form)) >= 4 {
					forms = append(forms, form)
				}
			}
		}
	}
	return forms
})

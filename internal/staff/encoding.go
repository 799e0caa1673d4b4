package staff

import (
	"bytes"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"terraform-provider-streamline/internal/failure"
)

const saveAsUnicode = "Save it as XLSX, or as CSV in UTF-8."

// decode reads UTF-8 and UTF-16, and takes anything else for windows-1251.
func decode(data []byte) (string, *failure.Error) {
	var enc encoding.Encoding = charmap.Windows1251
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// With no mark, the first "@" shows the byte order.
	at := bytes.Index(data, []byte("@\x00"))
	switch {
	case marked("\xFE\xFF"), !marked("\xFF\xFE") && at%2 == 1:
		enc = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case marked("\xFF\xFE"), at%2 == 0:
		enc = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case marked("\xEF\xBB\xBF"), utf8.Valid(data):
		enc = unicode.UTF8BOM
	}
	decoded, err := enc.NewDecoder().Bytes(data)
	text := strings.TrimRight(string(decoded), "\x00")
	// Either character may stand where a word about dismissal was.
	if bad := strings.IndexAny(text, "\x00\uFFFD"); err != nil || bad >= 0 {
		return "", problem(saveAsUnicode, "row %d is damaged, or is not text in UTF-8, UTF-16 or windows-1251", 1+strings.Count(text[:max(bad, 0)], "\n"))
	}
	for _, garbled := range garbledDismissals() {
		if before, _, found := strings.Cut(text, garbled); found {
			return "", problem(saveAsUnicode, "row %d speaks of dismissal in another code page, such as DOS or KOI8-R", 1+strings.Count(before, "\n"))
		}
	}
	return text, nil
}

// The East Asian code pages have Cyrillic too, and are what Excel saves CSV in on such a Windows.
var cyrillicEncodings = []encoding.Encoding{
	charmap.CodePage866, charmap.KOI8R, charmap.ISO8859_5, charmap.Windows1251, unicode.UTF8, simplifiedchinese.GBK, japanese.ShiftJIS, korean.EUCKR,
}

// garbledDismissals are the forms of «увольнение» and «уволен» in a wrong code page.
// Addresses read the same in all of them, so such a file would otherwise pass with its leavers on staff.
var garbledDismissals = sync.OnceValue(func() (forms []string) {
	for _, stem := range []string{"вольн", "волен", "ВОЛЬН", "ВОЛЕН"} {
		for _, written := range cyrillicEncodings {
			for _, read := range []encoding.Encoding{charmap.Windows1251, charmap.Windows1252} {
				// Every one of these has the letters, and a decoder of one byte a letter cannot fail.
				encoded, _ := written.NewEncoder().String(stem)
				if form, _ := read.NewDecoder().String(encoded); form != stem {
					forms = append(forms, form)
				}
			}
		}
	}
	return forms
})

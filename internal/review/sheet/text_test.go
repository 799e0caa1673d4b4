package sheet

import (
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

const cleanCSV = "ФИО;E-mail;Дата увольнения\nЁлкина Анна;anna@example.com;\nМакетова Ольга;olga@example.com;04.03.2024\n"

const cleanCSVCells = "A1 ФИО, B1 E-mail, C1 Дата увольнения, A2 Ёлкина Анна, B2 anna@example.com, A3 Макетова Ольга, B3 olga@example.com, C3 04.03.2024"

// bitrixPage has the shape of the users.xls that Bitrix24 saves.
const bitrixPage = "\uFEFF" + `<meta http-equiv="Content-type" content="text/html;charset=UTF-8" />
<table border="1"><thead><tr><th>ФИО</th><th>E-mail</th><th>Дата<br>увольнения</th></tr></thead>
<tbody><tr><td>Ёлкина&nbsp;<b>А</b>нна</td><td><a href="mailto:x">anna&#64;example.com</a></td><td>&nbsp;</td></tr>
<tr><td><table><tr><td><img src="x"></td><td>Макетова</td></tr><tr><td>Ольга</td></tr></table><td>olga@example.com<td>04.03.2024</tbody></table>`

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanCSV) }

func textsAsSaved(t expect.T) map[string]string {
	return map[string]string{
		"clean":                  cleanCSV,
		"mark and CRLF":          "\uFEFF" + edited("\n", "\r\n"),
		"CR":                     edited("\n", "\r"),
		"windows-1251":           expect.Encoded(t, "windows-1251", cleanCSV),
		"UTF-16 with tabs":       expect.Encoded(t, "utf-16le", "\uFEFF"+edited(";", "\t")),
		"UTF-16LE unmarked":      expect.Encoded(t, "utf-16le", cleanCSV),
		"UTF-16BE unmarked":      expect.Encoded(t, "utf-16be", cleanCSV),
		"padded with zeros":      cleanCSV + "\x00\x00\x00",
		"commas":                 edited(";", ", "),
		"pipes":                  edited(";", "|"),
		"all quoted":             `"` + strings.TrimSuffix(edited(";", `";"`, "\n", "\"\n\""), `"`),
		"a web page":             bitrixPage,
		"a page in windows-1251": expect.Encoded(t, "windows-1251", "<!DOCTYPE html><html><title>x</title>"+strings.TrimPrefix(bitrixPage, "\uFEFF")),
		"a page in a layout":     "<table><tr><td>" + strings.TrimPrefix(bitrixPage, "\uFEFF") + "</td></tr></table>",
	}
}

func TestTextReadsTheSameHoweverItIsSaved(t *testing.T) {
	for name, content := range textsAsSaved(t) {
		want := cleanCSVCells
		if name == "a page in a layout" {
			want = strings.NewReplacer("1 ", "2 ", "2 ", "3 ", "3 ", "4 ").Replace(want)
		}
		t.Run(name, func(t *testing.T) { expect.Equal(t, cellsOf(t, content), want) })
	}
}

func TestSeparatorIsTheOneThatDividesMostRows(t *testing.T) {
	expect.Equal(t, cellsOf(t, "ФИО;Должность\nАнна;инженер, старший, ведущий\n"), "A1 ФИО, B1 Должность, A2 Анна, B2 инженер, старший, ведущий")
	expect.Equal(t, cellsOf(t, "sep=^\r\na;b^c"), "A2 a;b, B2 c")
}

func TestPageShowsWhatAPersonSees(t *testing.T) {
	expect.Equal(t, cellsOf(t, `<html><style>.x {text-line-through: single}</style><h2>Бывшие</h2><table>
		<tr><td rowspan=2>a<td colspan=2>b<td>c
		<tr><td><s>d</s><td class="y x">e<td><del>f</del> stays
		<tr style="display: none"><td>g
		<tr style="text-decoration: line-through"><td>h</table>`),
		"A1 Бывшие, A2 a, B2 b, D2 c, A3 a (merged), B3 d (struck), C3 e (struck), D3 f stays, A4 g (hidden), A5 h (struck)")
}

func TestTextThatCannotBeTrustedIsRefused(t *testing.T) {
	for name, tc := range map[string]struct {
		content string
		phrases []string
	}{
		"an open quote":             {edited("Ёлкина", `"Ёлкина`), []string{"row 2", "quote"}},
		"an open quote at the end":  {"Почта;Отдел;Дата\na@example.com;\"Альфа\" ООО;01.01.2020", []string{"row 2", "quote"}},
		"an open quote among names": {"ФИО;Отдел;Дата\nА;\"Альфа\" ООО;01.01.2020\nБ;\"Бета\";\n", []string{"row 2", "quote"}},
		"half a character":          {expect.Encoded(t, "utf-16le", "\uFEFF"+cleanCSV) + "x", []string{"row 4", "damaged"}},
		"a page cut in transfer":    {strings.TrimSuffix(bitrixPage, "<td>04.03.2024</tbody></table>"), []string{"damaged"}},
		"XML named .xls":            {`<?xml version="1.0"?><Workbook><Table/></Workbook>`, []string{"save it as XLSX"}},
		"an old workbook":           {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", []string{".xls or an encrypted", "save it as XLSX"}},
		"an endless row":            {"a\na@example.com" + strings.Repeat(";", 2<<20), []string{"after row 1", "1 MiB"}},
		"too many cells":            {"sep=;\n" + strings.Repeat(strings.Repeat(";", 9999)+"\n", 2001), []string{"20 million"}},
	} {
		t.Run(name, func(t *testing.T) { wantProblem(t, tc.content, tc.phrases...) })
	}
}

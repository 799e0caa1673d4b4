package signoff

import (
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

func TestWorkbookNamesAreSafeAndNeverCollide(t *testing.T) {
	long := strings.Repeat("я", 56)
	var reviewers, want []string
	for _, tc := range [][2]string{
		{"Ёлкина А.С.", "Ёлкина А.С"},
		{"ИТ/АСУ", "ИТ_АСУ"},
		{`ит\асу`, "ит_асу (2)"},
		{"ИТ_АСУ (2)", "ИТ_АСУ (2) (2)"},
		{"../../review", "_.._.._review"},
		{"..", "_"},
		{`C:a*b?"c"<d>|[e]`, "C_a_b__c__d___e_"},
		{"CON", "_CON"},
		{"nul.txt", "_nul.txt"},
		{"COM¹", "_COM¹"},
		{"Console", "Console"},
		{"~$Иванов", "_~$Иванов"},
		{"=1+1", "_=1+1"},
		{"a\u202Eb\nc", "ab c"},
		{long + "а", long[:40] + "…" + long[:68] + "а"},
		{long + "б", long[:40] + "…" + long[:68] + "б"},
		{"Ю" + long, "Ю" + long[2:]},
		{"_Unassigned", "_Unassigned (2)"},
		{"", "_unassigned"},
	} {
		reviewers = append(reviewers, tc[0])
		want = append(want, "reviewers/"+tc[1]+".xlsx")
	}
	expect.Equal(t, WorkbookNames(reviewers), want)
}

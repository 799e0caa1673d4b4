package rules

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/staff"
)

// afterPasting plans with one column beside the addresses of p0 to p3, pastes every line on offer, and plans again.
func afterPasting(t *testing.T, header string, cells list) map[string]string {
	t.Helper()
	file := sampleFile{rows: [][]string{{"E-mail", header}}, separator: ";"}
	for i, cell := range cells {
		file.rows = append(file.rows, list{fmt.Sprintf("p%d@example.com", i), cell})
	}
	options := staff.Options{Path: filepath.Join(t.TempDir(), "staff.csv")}
	return planWith(t, file, paste(t, options, planWith(t, file, options)))
}

func TestLastPersonIsStillCaughtAfterPasting(t *testing.T) {
	for header, cells := range map[string]list{
		"inactiveIdentity": {"FALSE", "FALSE", "FALSE", "TRUE"},
		"Status":           {"Active", "Long-term leave", "Short-term disability leave", "Former employee"},
		"Статус":           {"Работает", "Длительный отпуск", "Работает", "Уволен"},
		"Austritt":         {"", "", "", "15.03.2024"},
		"Дата с которой сокращён":  {"", "", "", "15.03.2024"},
		"Дата с которой отключён":  {"", "", "", "15.03.2024"},
		"Austritt, with no format": {"", "", "", "45366"},
	} {
		t.Run(header, func(t *testing.T) {
			if after := afterPasting(t, header, cells); len(after) != 1 || after["p3"] == "" {
				t.Fatalf("got %q", after)
			}
		})
	}
}

func TestStatusCodesStayACaveatAfterPasting(t *testing.T) {
	expect.Phrases(t, afterPasting(t, "Payroll Status", list{"A", "A", "A", "T"})[""], `"Payroll Status"`, `"A", "T"`)
}

func TestSparseColumnOfStartsOrSumsIsNoColumnOfDismissals(t *testing.T) {
	for header, cell := range map[string]string{
		"Дата начала отпуска по уходу":     "15.03.2024",
		"Дата с которой работает удалённо": "15.03.2024",
		"Leave start date": "2024-03-15",
		"Bonus":            "42500",
	} {
		expect.Equal(t, afterPasting(t, header, list{"", "", "", cell}), map[string]string{})
	}
}

func TestNeitherOfTwoSparseColumnsIsOffered(t *testing.T) {
	const content = "mail;Kurs;Austritt\na@example.com;15.03.2024;\nb@example.com;;15.03.2024\nc@example.com;;"
	caveats := fmt.Sprint(withStaffFile(t, t.TempDir(), content, Policy{StaffFile: &staff.Options{CurrentStaffOnly: true}}).Caveats)
	expect.Equal(t, strings.Count(caveats, "name it in dismissal_column"), 2)
}

func TestNameOfOneWordTwiceMatchesItself(t *testing.T) {
	policy := Policy{StaffFile: &staff.Options{NameColumn: "Name", CurrentStaffOnly: true}}
	result := againstStaffFile(t, t.TempDir(), "Name;Team\nLin Lin;A\nAnn Alder;C\n", policy, people{
		account("a", named("Lin Lin")),
		account("c", named("Lin Wei")), account("e", named("Lin")),
	})
	expect.Equal(t, brief(result), list{"c", "e"})
}

func TestLineThatListsOnlyKindsOfLeaveIsNotOffered(t *testing.T) {
	after := afterPasting(t, "Статус", list{"в офисе", "в офисе", "в офисе", "отпуск"})
	expect.Equal(t, len(after), 1)
	expect.Phrases(t, after[""], `"в офисе"`, "list in employed_statuses the values that mean employed")
}

func TestEndOfAHolidayIsNotOfferedAsADismissal(t *testing.T) {
	for _, header := range []string{"vacationEnd", "vacationend", "Leave end", "Окончание отпуска"} {
		after := afterPasting(t, header, list{"", "", "", "15.03.2024"})
		expect.Equal(t, after["p3"], "")
		expect.Phrases(t, after[""], header)
	}
}

func TestFindingSaysThatANameIsTooShortAndTheAdviceWorks(t *testing.T) {
	policy := Policy{StaffFile: &staff.Options{NameColumn: "Name", CurrentStaffOnly: true}}
	accounts := people{account("a", named("Suharti")), account("b", named("Devika R")), account("c", named("Lin Wei"))}
	const others = "Ann Alder;\nBob Birch;\nCid Cedar;\n"
	findings := againstStaffFile(t, t.TempDir(), "Name;E-mail\nSuharti;\nDevika R;\n"+others, policy, accounts).Findings
	expect.Equal(t, len(findings), 3)
	for _, f := range findings {
		expect.Equal(t, strings.Contains(f.Detail.String(), "too short to match"), f.PersonID != "c")
	}
	asAdvised := "Name;E-mail\nSuharti;a@example.com\nDevika R;b@example.com\n" + others
	expect.Equal(t, brief(againstStaffFile(t, t.TempDir(), asAdvised, policy, accounts)), list{"c"})

	byAddress := againstStaffFile(t, t.TempDir(), "c@example.com", Policy{StaffFile: &staff.Options{}}, accounts)
	expect.Equal(t, strings.Contains(fmt.Sprint(byAddress.Findings), "too short"), false)
}

func TestSparseColumnThatASecondTableHeadsOtherwiseIsNotOffered(t *testing.T) {
	const content = "mail;Austritt\na@example.com;\nc@example.com;\nmail;Eintritt\nb@example.com;15.03.2024"
	caveats := fmt.Sprint(withStaffFile(t, t.TempDir(), content, Policy{StaffFile: &staff.Options{CurrentStaffOnly: true}}).Caveats)
	expect.Phrases(t, caveats, "name it in dismissal_column")
}

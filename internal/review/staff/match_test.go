package staff

import (
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

func TestMatchingByName(t *testing.T) {
	for name, tc := range map[string]struct {
		rows string
		// Each account is its name, and then its e-mail or "blocked" after a colon.
		accounts, want string
	}{
		"order, case, ё and a remark": {"Елкина Анна Сергеевна (осн.);;", "анна ЁЛКИНА", "current"},
		"the account's is longer":     {"Ёлкина Анна;;", "Ёлкина Анна Сергеевна", "current"},
		"another patronymic":          {"Ёлкина Анна Сергеевна;;", "Ёлкина Анна Петровна", "not listed"},
		"one word":                    {"Ёлкина Анна;;", "Ёлкина", "not listed"},
		"initials":                    {"Ёлкина А. С.;;", "Ёлкина А. С.|Ёлкина Анна Сергеевна", "not listed|not listed"},
		"a double surname":            {"Ёлкина-Тестова Анна;;", "Ёлкина Анна", "not listed"},
		"a leaver":                    {"Ёлкина Анна;;15.03.2024", "Анна Ёлкина", "left 2024-03-15"},
		"a doubtful row":              {"Ёлкина Анна (уволена);; / Ёлкина Анна;;", "Анна Ёлкина", "doubtful"},
		"under a heading":             {"Уволенные;; / Ёлкина Анна;;", "Анна Ёлкина", "doubtful"},
		"a namesake has left":         {"Ёлкина Анна Сергеевна;; / Ёлкина Анна Петровна;;15.03.2024", "Анна Ёлкина|Ёлкина Анна Сергеевна:blocked", "doubtful|current"},
		"two accounts, one row":       {"Ёлкина Анна Сергеевна;;", "Анна Ёлкина|Ёлкина Анна Сергеевна", "doubtful|doubtful"},
		"one of them is blocked":      {"Ёлкина Анна;;", "Анна Ёлкина|Анна Ёлкина:blocked", "current|current"},
		"two accounts, two rows":      {"Ёлкина Анна Сергеевна;; / Ёлкина Анна Петровна;;", "Анна Ёлкина|Анна Ёлкина", "current|current"},
		"the e-mail decides":          {"Ёлкина Анна;; / Макетова Ольга;B;15.03.2024", "Анна Ёлкина:b@example.com", "left 2024-03-15"},
		"another account's row":       {"Ёлкина Анна;A;", "Анна Ёлкина|Анна Ёлкина:a@example.com", "not listed|current"},
		"a private address":           {"Ёлкина Анна;A;", "Анна Ёлкина:work@example.com", "current"},
	} {
		t.Run(name, func(t *testing.T) {
			roster, err := read(t, spelledOut("ФИО;Почта;Дата увольнения / Тестов Пётр;; / "+tc.rows), Options{NameColumn: "ФИО"})
			expect.NoError(t, err)
			var accounts []Account
			for text := range strings.SplitSeq(tc.accounts, "|") {
				fullName, email, _ := strings.Cut(text, ":")
				accounts = append(accounts, Account{Name: fullName, Email: email, MayLogIn: email != "blocked"})
			}
			var got []string
			for i, entry := range roster.Match(accounts) {
				got = append(got, standingOf(entry))
				_, isListedByEmail := roster.ByEmail[accounts[i].Email]
				expect.Equal(t, entry.ByName, entry.State != NotListed && !isListedByEmail)
			}
			expect.Equal(t, strings.Join(got, "|"), tc.want)
		})
	}
}

func TestNamesMatchOnlyWhenAskedFor(t *testing.T) {
	roster, err := read(t, clean, Options{})
	expect.NoError(t, err)
	expect.Equal(t, roster.Match([]Account{{Name: "Ёлкина Анна", MayLogIn: true}})[0].State, NotListed)
}

func TestIgnoredAddressesAreNobodysOwn(t *testing.T) {
	options := Options{NameColumn: "ФИО", IgnoreColumns: []string{"Руководитель"}}
	roster := wantPeople(t, "ФИО;Руководитель\nЁлкина Анна;boss@example.com\n", options, standings{})
	expect.Equal(t, roster.Match([]Account{{Name: "Анна Ёлкина"}})[0].State, Current)
	wantPeople(t, "ФИО;Руководитель;Почта\nЁлкина Анна;boss@example.com;a@example.com\n", options, standings{"a@example.com": "current"})
}

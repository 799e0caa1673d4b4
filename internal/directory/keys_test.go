package directory

import (
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

// disguise gives another spelling of text that a person would take for the same.
func disguise(t *rapid.T, text string) string {
	invisible := rapid.SampledFrom([]string{"", "", "", "\uFEFF", "\u200B", "\u200E", "\u202A", "\u00AD", "\u2060", "\u061C", "\uFE0F"})
	space := rapid.SampledFrom([]string{" ", "  ", "\t", "\u00A0", "\u2009", "\u202F", "\u3000", " \u200B "})
	if rapid.Bool().Draw(t, "punycode") {
		text = strings.ReplaceAll(text, "@пример.", "@xn--e1afmkfd.")
	}
	if rapid.Bool().Draw(t, "decomposed") {
		text = norm.NFD.String(text)
	}
	if rapid.Bool().Draw(t, "padded") {
		text = " " + text + " "
	}
	var out strings.Builder
	for _, r := range text {
		out.WriteString(invisible.Draw(t, "invisible"))
		switch {
		case r == ' ':
			out.WriteString(space.Draw(t, "space"))
		case rapid.Bool().Draw(t, "upper"):
			out.WriteRune(unicode.ToUpper(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func TestNoSpellingOnEitherSideChangesWhoAKeySelects(t *testing.T) {
	emails := []string{"admin@example.com", "ёж@пример.example", "еж@пример.example", "ёж@example.com"}
	names := []string{"admin", "отдел учёта", "отделучёта", "отдел учета"}
	rapid.Check(t, func(t *rapid.T) {
		served := sltest.Generate(len(emails))
		served.Groups = served.Groups[:len(names)]
		for i := range emails {
			p, g := &served.People[i], &served.Groups[i]
			p.Email, g.Name, g.UID, p.Groups = disguise(t, emails[i]), disguise(t, names[i]), disguise(t, g.UID), []string{disguise(t, g.UID)}
			if i > 0 {
				p.UID, p.Login = disguise(t, p.UID), disguise(t, names[i])
			}
		}
		server := sltest.Start(sltest.Config{Directory: served})
		defer server.Close()
		d, n := connect(t, server.URL), rapid.IntRange(1, len(emails)).Draw(t, "who")

		for _, query := range []Query{
			{Emails: []string{disguise(t, emails[n-1])}},
			{UIDs: []string{disguise(t, sltest.PersonUID(n))}},
			{Usernames: []string{disguise(t, names[n-1])}},
			{GroupIDs: []string{disguise(t, sltest.GroupUID(n))}, Licenses: []string{disguise(t, "Executor"), disguise(t, "Administrator")}},
		} {
			got, err := d.Persons(t.Context(), query)
			expect.NoError(t, err)
			expect.Equal(t, ids(got.People), []string{sltest.PersonUID(n)})
		}
		group, _, err := d.Group(t.Context(), "", disguise(t, names[n-1]))
		expect.NoError(t, err)
		expect.Equal(t, group.ID, sltest.GroupUID(n))
	})
}

func ids(people []Person) (ids []string) {
	for _, p := range people {
		ids = append(ids, p.ID)
	}
	return ids
}

package report

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/slclient"
)

// version1 is the review.json that 0.2.0 wrote for the sample. It is never regenerated.
const version1 = written("testdata/version-1")

func TestVersion1OpensWhole(t *testing.T) {
	r := sample()
	r.Previous = earlier(t, version1.text(t, "review.json"))
	expect.Equal(t, write(t, r).json(t).Changes, []jsonChange{})

	anna := &r.People[1]
	anna.LoginAllowed, anna.License, anna.NeverExpires, anna.Email = slclient.No, "Director", slclient.Yes, "new@example.com"
	r.People[3].LinkToAD = "so that AD links are shown"
	anna.LinkToAD, anna.OIDCLinks, anna.GroupIDs = "", []slclient.OIDCLink{}, []string{"all"}
	r.People[3].License = "Administrator"
	w := write(t, r)
	expect.Equal(t, convert(w.json(t).Changes, func(c jsonChange) string { return c.Change + ": " + orEmpty(c.Before) + " > " + orEmpty(c.After) }), []string{
		"blocked:  > ", "license: Executor > Director", "end_date: 2030-06-20 > never", "email: anna@example.com > new@example.com",
		`identity: EXAMPLE\anna, keycloak: anna > `, "group_left: Финансы > ",
	})
	const notCompared = "the licence of Жанна Скрытая"
	expect.Phrases(t, w.json(t).NotCompared[0], notCompared)
	for _, text := range w.readable(t) {
		expect.Phrases(t, text, "since the review of 2030-06-10T06:30:00Z at https://pm.example.com: 6.", "licence ¦ Executor ¦ Director", notCompared)
	}
}

// Programs read these files too, so a name stays for as long as the version does.
func TestNamesOfVersion1AreStillWritten(t *testing.T) {
	names := regexp.MustCompile(`"\w+":`)
	expect.Phrases(t, write(t, sample()).text(t, "review.json"), append(names.FindAllString(version1.text(t, "review.json"), -1), `"format_version": 1,`)...)
}

func TestWhatWasNotShownIsNull(t *testing.T) {
	d := write(t, sample()).json(t)
	expect.Equal(t, d.Accounts[3], jsonAccount{
		ID: "d", FullName: new("Жанна Скрытая"), LoginAllowed: new(false),
		Hidden: []string{"license_type", "expire_date", "openid_connect_links", "group_ids"},
	})
	expect.Equal(t, d.Accounts[0].Links, []jsonLink{})
	expect.Equal(t, d.Changes == nil && d.NotCompared == nil && d.Run.AsOf == nil, true)
}

func earlier(t *testing.T, text string) *rules.Earlier {
	t.Helper()
	stored, err := ReadStored(strings.NewReader(text))
	expect.NoError(t, err)
	return &stored.Earlier
}

func TestWhatWasHiddenIsKeptForTheNextRun(t *testing.T) {
	r := sample()
	r.People[0].License = ""
	r.ListedGroups[1].MemberIDs = []string{"b", "stranger"}
	stored := earlier(t, write(t, r).text(t, "review.json"))
	hidden := func(a directory.Account) directory.Values { return a.Hidden }
	expect.Equal(t, convert(stored.Accounts, hidden), convert(r.Accounts, hidden))
	expect.Equal(t, stored.Accounts[0].Hidden, directory.License|directory.ADLink)
	expect.Equal(t, stored.StrangerIDs, []string{"stranger"})
	expect.Equal(t, []bool{stored.Groups[0].ListShown, stored.Groups[1].ListShown}, []bool{false, true})
}

// endless repeats a text for ever, and counts what was read of it.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.text[(e.read+i)%len(e.text)]
	}
	e.read += len(p)
	return len(p), nil
}

func TestEndlessFileIsRefusedEarly(t *testing.T) {
	for start, repeated := range map[string]string{
		"": " ", `{"verdict": "`: "a", `{"policy": `: "[", `{"accounts": [{"groups": [`: "{},", `{"unknown_member_ids": [`: `"",`,
	} {
		rest := &endless{text: repeated}
		_, err := ReadStored(io.MultiReader(strings.NewReader(start), rest))
		if err == nil || rest.read > 2*maxValueBytes {
			t.Errorf("%s: %v after %d bytes", start, err, rest.read)
		}
	}
}

func TestPreviousReviewAsWindowsSavesIt(t *testing.T) {
	stored := strings.ReplaceAll(version1.text(t, "review.json"), "\n", "\r\n")
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(stored)
	expect.NoError(t, err)
	for _, text := range []string{"\uFEFF" + stored, wide} {
		expect.Equal(t, earlier(t, text).Accounts[1].FullName, "Ёлкина Анна")
	}
}

func TestPreviousReviewThatCouldHideAChangeIsRefused(t *testing.T) {
	stored := version1.text(t, "review.json")
	with := func(old, replacement string) string { return strings.Replace(stored, old, replacement, 1) }
	for text, want := range map[string]string{
		"": "damaged", "null": "damaged", "{}": "damaged", stored[:len(stored)/2]: "damaged", stored + stored: "damaged",
		with(`"accounts"`, `"people"`):                      "damaged",
		with(`"failed"`, `"fine"`):                          "damaged",
		with("Финансы", "\xD4\xE8"):                         "damaged",
		with(`"id":"b"`, `"id":"a"`):                        `damaged at the account "a"`,
		with(`"id":"b"`, `"id":null`):                       `damaged at the account ""`,
		with(`"login_allowed":true`, `"x": true`):           `damaged at the account "a"`,
		with(`"2030-06-20"`, `"20.06.2030"`):                `damaged at the account "b"`,
		with(`"failed"`, `"incomplete"`):                    "incomplete",
		`{"format_version": 2, "accounts": {"a": "other"}}`: "format version 2",
	} {
		_, err := ReadStored(strings.NewReader(text))
		expect.Phrases(t, fmt.Sprint(err), want)
	}
}

func TestIncompleteFileHasEveryFieldOfAFinishedOne(t *testing.T) {
	fields := func(w written) []string {
		return regexp.MustCompile(`(?m)^  "\w+":`).FindAllString(w.text(t, "review.json"), -1)
	}
	incomplete := writeFiles(t, []File{Incomplete{Why: "why"}.JSON(Stamp{})})
	expect.Equal(t, fields(incomplete), slices.Insert(fields(write(t, sample())), 2, `  "error":`))
}

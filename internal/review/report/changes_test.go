package report

import (
	"regexp"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/slclient"
)

// version1 is the review.json that 0.2.0 wrote for the sample.
const version1 = written("../record/testdata/version-1")

func earlier(t *testing.T, text string) *rules.Earlier {
	t.Helper()
	stored, err := record.Read(strings.NewReader(text))
	expect.NoError(t, err)
	return &stored.Earlier
}

func TestVersion1OpensWhole(t *testing.T) {
	r := sample()
	r.Previous = earlier(t, version1.text(t, "review.json"))
	expect.Equal(t, write(t, r).json(t).Changes, []storedChange{})

	anna := &r.People[1]
	anna.LoginAllowed, anna.License, anna.NeverExpires, anna.Email = slclient.No, "Director", slclient.Yes, "new@example.com"
	r.People[3].LinkToAD = "so that AD links are shown"
	anna.LinkToAD, anna.OIDCLinks, anna.GroupIDs = "", []slclient.OIDCLink{}, []string{"all"}
	r.People[3].License = "Administrator"
	w := write(t, r)
	expect.Equal(t, convert.Each(w.json(t).Changes, func(c storedChange) string { return c.Change + ": " + c.Before + " > " + c.After }), []string{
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
	expect.Equal(t, string(d.Accounts[3]), `{"id":"d","full_name":"Жанна Скрытая","email":null,"license_type":null,"login_allowed":false,`+
		`"expire_date":null,"never_expires":null,"link_to_ad":null,"openid_connect_links":null,"groups":null,`+
		`"username":null,"company":null,"position":null,"hidden":["license_type","expire_date","openid_connect_links","group_ids"],"reviewer":null}`)
	expect.Phrases(t, string(d.Accounts[0]), `"openid_connect_links":[]`)
	expect.Equal(t, d.Changes == nil && d.NotCompared == nil && d.Run.AsOf == nil, true)
}

func TestWhatWasHiddenIsKeptForTheNextRun(t *testing.T) {
	r := sample()
	r.People[0].License = ""
	r.ListedGroups[1].MemberIDs = []string{"b", "stranger"}
	stored := earlier(t, write(t, r).text(t, "review.json"))
	hidden := func(a directory.Account) directory.Values { return a.Hidden }
	expect.Equal(t, convert.Each(stored.Accounts, hidden), convert.Each(r.Accounts, hidden))
	expect.Equal(t, stored.Accounts[0].Hidden, directory.License|directory.ADLink)
	expect.Equal(t, stored.UnknownMemberIDs, []string{"stranger"})
	expect.Equal(t, []bool{stored.Groups[0].ListShown, stored.Groups[1].ListShown}, []bool{false, true})
}

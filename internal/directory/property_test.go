package directory

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

var anyText = rapid.Map(
	rapid.OneOf(rapid.String(), rapid.StringMatching(`([a-zА-яЁё<>&"'; ]|\]\]>|&#x1F;|<!\[CDATA\[){0,12}`)),
	func(text string) string {
		return strings.TrimSpace(strings.Map(func(r rune) rune {
			if !soap.CanSend(string(r)) {
				return -1
			}
			return r
		}, text))
	})

// drawPerson gives a person for the stand-in, and what the client must make of it.
func drawPerson(t *rapid.T, n int) (sltest.Person, Person) {
	text := func(label string) string { return anyText.Draw(t, label) }
	want := Person{Person: slclient.Person{
		ID: sltest.PersonUID(n), UID: sltest.PersonUID(n), FullName: text("name"), Email: text("email"), URL: text("url"), LinkToAD: text("ad"),
		ChangedAt:        time.Unix(rapid.Int64Range(0, 4e9).Draw(t, "changed"), 0).UTC(),
		License:          rapid.SampledFrom(DocumentedLicenses).Draw(t, "licence"),
		NeverExpires:     slclient.Yes,
		QuestionsToEmail: text("questions"), MessagesToEmail: text("messages"),
		NotifyToAltEmail: slclient.FlagOf(rapid.Bool().Draw(t, "notify")),
		OIDCLinks:        []slclient.OIDCLink{},
	}, LoginAllowed: slclient.FlagOf(n == 1 || rapid.Bool().Draw(t, "allowed"))}
	if n == 1 {
		want.License = administrator
	}
	served := sltest.Person{
		UID: strings.ToUpper(want.ID), FullName: want.FullName, Email: want.Email, URL: want.URL, LinkToAD: want.LinkToAD,
		ChangedAt: want.ChangedAt.In(time.FixedZone("", 3*3600)).Format(time.RFC3339), License: want.License, ExpireDate: "NOT_SET",
		QuestionsToEmail: want.QuestionsToEmail, MessagesToEmail: want.MessagesToEmail,
		NotifyToAltEmail: map[slclient.Flag]string{slclient.Yes: "True", slclient.No: "False"}[want.NotifyToAltEmail],
		Login:            sltest.AdminLogin, Blocked: want.LoginAllowed == slclient.No,
	}
	if days := rapid.IntRange(0, 40000).Draw(t, "expiry"); days%2 == 1 {
		want.ExpiresAt, want.NeverExpires = time.Date(1990, 1, days, 0, 0, 0, 0, time.UTC), slclient.No
		served.ExpireDate = want.ExpiresAt.Format(time.DateOnly)
	}
	for i := range rapid.IntRange(0, 3).Draw(t, "groups") {
		want.GroupIDs = append(want.GroupIDs, sltest.GroupUID(i))
		served.Groups = append(served.Groups, strings.ToUpper(sltest.GroupUID(i)))
	}
	for i := range rapid.IntRange(0, 3).Draw(t, "links") {
		link := slclient.OIDCLink{AuthenticationType: fmt.Sprint("idp", i), NameIdentifier: text("subject")}
		want.OIDCLinks = append(want.OIDCLinks, link)
		served.Links = append(served.Links, sltest.Link{Provider: link.AuthenticationType, Subject: link.NameIdentifier})
	}
	return served, want
}

func TestAnyDirectoryInAnyEncodingReadsBackEqual(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		config := sltest.Config{
			Charset:  rapid.SampledFrom([]string{"utf-8", "utf-16le", "utf-16be", "windows-1251", "koi8-r", "ibm866"}).Draw(t, "charset"),
			Envelope: rapid.SampledFrom([]sltest.Envelope{sltest.SoapPrefix, sltest.ShortPrefix, sltest.BareRoot}).Draw(t, "envelope"),
			Gzip:     rapid.Bool().Draw(t, "gzip"),
			Shuffle:  true,
		}
		config.BOM = strings.HasPrefix(config.Charset, "utf") && rapid.Bool().Draw(t, "mark")
		var want []Person
		group := slclient.Group{ID: sltest.GroupUID(0), Name: anyText.Draw(t, "group"), MemberIDs: []string{}}
		config.Directory.Groups = []sltest.Group{{UID: strings.ToUpper(group.ID), Name: group.Name}}
		for i := range rapid.IntRange(1, 8).Draw(t, "people") {
			served, read := drawPerson(t, i+1)
			config.Directory.People, want = append(config.Directory.People, served), append(want, read)
			if slices.Contains(read.GroupIDs, group.ID) {
				group.MemberIDs = append(group.MemberIDs, read.ID)
			}
		}
		server := sltest.Start(config)
		defer server.Close()

		client := connect(t, server.URL)
		got, err := client.Persons(t.Context(), Query{Extras: Extras{LoginAllowed: true}})
		expect.NoError(t, err)
		expect.Equal(t, got.People, want)
		groups, _, err := client.Groups(t.Context())
		expect.NoError(t, err)
		expect.Equal(t, groups, []slclient.Group{group})
	})
}

func TestUnderAnyFaultsAReadIsWholeOrAnError(t *testing.T) {
	query := Query{Extras: Extras{GroupNames: true, LoginAllowed: true}}
	sample := sltest.Sample()
	want, err := connect(t, sltest.New(t, sltest.Config{Directory: sample}).URL).Persons(t.Context(), query)
	expect.NoError(t, err)

	transient := []string{"drop", "break", "shorten", "503"}
	rapid.Check(t, func(t *rapid.T) {
		faults := rapid.SliceOfN(rapid.SampledFrom(append([]string{"none", "none", "none", "expire", "fault", "page", "redirect"}, transient...)), 0, 12).Draw(t, "faults")
		permille := rapid.IntRange(0, 999).Draw(t, "cut")
		var requests atomic.Int64
		var server atomic.Pointer[sltest.Server]
		server.Store(sltest.Start(sltest.Config{
			Directory: sample, Gzip: rapid.Bool().Draw(t, "gzip"),
			Refusal: sltest.Refusal(rapid.IntRange(0, len(sltest.Refusals)-1).Draw(t, "refusal")),
			Intercept: func(_ sltest.Call, answer sltest.Answer) http.Handler {
				n, cut := int(requests.Add(1)), len(answer.Body)*permille/1000
				if n > len(faults) {
					return answer
				}
				if faults[n-1] == "expire" {
					server.Load().ExpireSessions()
				}
				return map[string]http.Handler{
					"none": answer, "expire": answer, "drop": sltest.Dropped, "break": answer.Broken(cut), "shorten": answer.Shortened(cut),
					"503": sltest.Page(503, "Busy"), "fault": sltest.Fault("Сбой"), "page": sltest.Page(200, "Вход"),
					"redirect": sltest.Page(302, "").With("Location", "/login"),
				}[faults[n-1]]
			},
		}))
		defer server.Load().Close()

		got, err := retrying(t, server.Load().URL, len(faults)).Persons(t.Context(), query)
		// Failing every time would be "whole or an error" too, so faults that retries cover must succeed.
		lasting := slices.ContainsFunc(faults, func(fault string) bool { return fault != "none" && !slices.Contains(transient, fault) })
		if err != nil && lasting {
			expect.Equal(t, got, Selection{})
			return
		}
		expect.NoError(t, err)
		expect.Equal(t, got, want)
	})
}

package main

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

var toolchain *tfcli.Toolchain

func TestMain(m *testing.M) {
	var err error
	toolchain, err = tfcli.WithProvider(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	defer toolchain.Close()
	m.Run()
}

var logins = map[string]string{"": sltest.AdminLogin, "administrator": sltest.AdminLogin, "viewer": sltest.ViewerLogin}

func TestChecksHoldOnEveryGeneration(t *testing.T) {
	t.Parallel()
	for name, tc := range map[string]struct {
		server sltest.Config
		role   string
		skips  int
	}{
		"3.29":                   {sltest.Config{Envelope: sltest.BareRoot}, "administrator", 0},
		"3.29 as a viewer":       {sltest.Config{Hidden: sltest.HiddenNotSet, Refusal: sltest.RefuseWithEmptyResult}, "viewer", 0},
		"3.27 with no logins":    {sltest.Config{Version: sltest.V327, LacksPersonsXML: true, Refusal: sltest.RefuseWithFault}, "viewer", 2},
		"before 3.27 in no role": {sltest.Config{Version: sltest.Before327, Refusal: sltest.RefuseWith403}, "", 2},
		"2019":                   {sltest.Config{Version: sltest.V2019}, "administrator", 2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var out strings.Builder
			err := run(t.Context(), tc.role, sltest.New(t, tc.server).Env(logins[tc.role]), &out)
			if text := "\n" + out.String(); err != nil || strings.Count(text, "\nok ") != len(checks)-tc.skips || strings.Count(text, "\nskip ") != tc.skips {
				t.Errorf("%v:%s", err, text)
			}
		})
	}
}

func TestEveryCheckFailsWhenItsAssumptionIsBroken(t *testing.T) {
	t.Parallel()
	rewriting := func(operation, pattern, replacement string) sltest.Config {
		return sltest.Config{Intercept: sltest.Rewrite(operation, pattern, replacement)}
	}
	changing := func(change func(*sltest.Person)) sltest.Config {
		directory := sltest.Sample()
		change(directory.Person(sltest.Contractor))
		return sltest.Config{Directory: directory}
	}
	const admin, viewer = "administrator", "viewer"
	finance, stranger := sltest.GroupUID(sltest.Finance), "<Persons><SlPerson><UID>x</UID><LicenseType>Administrator</LicenseType></SlPerson></Persons>"
	old := rewriting("GetGroups", "<Members>", "$0<string>stranger</string>")
	oldAndPartial := rewriting("GetGroups", "<string>"+sltest.PersonUID(sltest.Viewer)+"</string>", "")
	old.Version, oldAndPartial.Version = sltest.V2019, sltest.V2019
	covered := map[string]bool{}
	for _, tc := range []struct {
		file, role string
		server     sltest.Config
		phrase     string
	}{
		{"listing", admin, sltest.Config{Intercept: sltest.On("GetAllowedPersons", sltest.Fault("Нет"))}, "refused"},
		{"allowed", admin, changing(func(p *sltest.Person) { p.LeftOutOf = "GetPersons" }), "GetPersons lacks 1"},
		{"licenses", admin, changing(func(p *sltest.Person) { p.License = "" }), "sees 9 and 10"},
		{"licenses", admin, rewriting("GetPersons", "<ExpireDate>.*?</ExpireDate>", ""), "sees 10 and 0"},
		{"licenses", admin, rewriting("GetPersons", "<LicenseType>.*?</ExpireDate>", ""), "sees 0 and 0"},
		{"licenses", viewer, rewriting("GetPersons", "<LicenseType>.*?</ExpireDate>", ""), "sees 0 and 0"},
		{"licenses", viewer, rewriting("GetPersons", "</ChangedAt>", "$0<LicenseType>Administrator</LicenseType><ExpireDate>NOT_SET</ExpireDate>"), "sees 10 and 10"},
		{"profiles", admin, rewriting("GetPersons", "LinkToAD>", "Unknown>"), "differ in link_to_ad."},
		{"links", admin, sltest.Config{OmitsEmptyLinks: true}, "7 of 10 people have no list"},
		{"groups", admin, rewriting("GetPersons", "<GroupWrapper><Id>"+finance+"</Id></GroupWrapper>", ""), "lacks it"},
		{"groups", admin, rewriting("GetGroups", "<SlGroup><UID>"+finance+".*?</SlGroup>", ""), "GetGroups lacks " + finance},
		{"members", admin, sltest.Config{EmptiesMembers: true}, "4 of 4 groups are withheld"},
		{"members", admin, oldAndPartial, "4 of 4 groups are withheld"},
		{"deleted", admin, rewriting("GetGroups", sltest.PersonUID(sltest.Viewer), sltest.PersonUID(99)), sltest.PersonUID(99)},
		{"groups", admin, old, "lists stranger"},
		{"logins", admin, changing(func(p *sltest.Person) { p.LeftOutOf = "GetPersonsXml" }), "John Sample"},
		{"logins", admin, rewriting("GetPersonsXml", ">admin<", ">other<"), "this very account"},
		{"times", admin, changing(func(p *sltest.Person) { p.ChangedAt = time.Now().Add(3 * time.Hour).Format(time.RFC3339) }), "in the future"},
		{"unknown_uid", admin, sltest.Config{Intercept: sltest.On("GetPerson", sltest.Page(200, "Вход"))}, "not refused"},
		{"unknown_uid", admin, sltest.Config{Intercept: sltest.On("GetAllowedPersons", sltest.Fault("Нет"))}, "not refused"},
		{"dead_session", admin, sltest.Config{Intercept: sltest.On("GetPersons", sltest.Page(302, "").With("Location", "/login"))}, "not refused"},
		{"dead_session", admin, rewriting("GetPersons", "<Errors>.*</Errors>", stranger), "not refused"},
	} {
		covered[tc.file] = true
		t.Run(tc.file, func(t *testing.T) {
			t.Parallel()
			env, err := checkEnv(tc.role, sltest.New(t, tc.server).Env(logins[tc.role]))
			expect.NoError(t, err)
			result, note, err := checks[slices.IndexFunc(checks, func(c check) bool { return c.file == tc.file })].run(t.Context(), toolchain, env)
			expect.NoError(t, err)
			expect.Phrases(t, string(result)+note, string(broken), tc.phrase)
		})
	}
	expect.Equal(t, len(covered), len(checks))
}

func TestFailedCheckFailsTheRun(t *testing.T) {
	t.Parallel()
	var out strings.Builder
	err := run(t.Context(), "viewer", sltest.New(t, sltest.Config{}).Env(sltest.AdminLogin), &out)
	expect.Phrases(t, fmt.Sprint(err, &out), "1 of 12 checks failed", "FAIL licences")
}

func TestWrongPasswordStopsTheChecks(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	var out strings.Builder
	err := run(t.Context(), "", append(server.Env(sltest.AdminLogin), "STREAMLINE_PASSWORD=mistyped"), &out)
	if err == nil || server.Counts()["Authenticate"] != 1 || !strings.Contains(out.String(), "Streamline login failed") {
		t.Errorf("%v, %v:\n%s", err, server.Counts(), &out)
	}
}

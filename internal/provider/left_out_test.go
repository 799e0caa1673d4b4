package provider

import (
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/sltest"
)

// rewriting is a server that edits its answers to one operation.
func rewriting(operation, pattern, replacement string) sltest.Config {
	return sltest.Config{Intercept: sltest.Rewrite(operation, pattern, replacement)}
}

func TestLeaverIsNeverMissingInSilence(t *testing.T) {
	t.Parallel()
	const doubt = "Streamline key may be wrong"
	leavers := func(keys string) string { return data("persons", keys, "ignore_missing = true") }
	short := strings.TrimSuffix(sltest.PersonUID(sltest.Viewer), "2")
	stored := func(email string) func(sltest.Directory) {
		return func(d sltest.Directory) { d.Person(sltest.Viewer).Email = email }
	}
	runScenarios(t, map[string]scenario{
		"a byte-order mark": {hcl: leavers(`emails = ["\uFEFFtestov@example.com"]`), holds: selects(sltest.Viewer)},
		"a direction mark and punycode on the server": {
			change: stored("\u200Etestov@xn--e1afmkfd.example"), hcl: leavers(`emails = ["testov@пример.example"]`),
			holds: selects(sltest.Viewer) + ` && data.streamline_persons.x.persons[0].email == "\u200Etestov@xn--e1afmkfd.example"`,
		},
		"a control character on the server": {change: stored("testov@example.com\x1F"), hcl: leavers(`emails = ["testov@example.com"]`), holds: selects(sltest.Viewer)},
		"a whole line of a table":           {hcl: leavers(`emails = ["Тестов;testov@example.com"]`), want: warns(doubt, `"Тестов;testov@example.com"`), holds: selects()},
		"an e-mail among the uids":          {hcl: leavers(`uids = ["testov@example.com"]`), want: warns(doubt, "ids only"), holds: selects()},
		"a uid that is a digit short":       {hcl: leavers(`uids = ["` + short + `"]`), want: warns(doubt, `"`+short+`"`, "not a GUID")},
		"a placeholder for a uid":           {hcl: data("person", `uid = "TODO"`, mayBeMissing), want: warns(doubt, `"TODO"`), holds: isNotFound},
		"a well-formed uid in braces":       {hcl: leavers(`uids = ["{` + strings.ToUpper(sltest.PersonUID(99)) + `}"]`), holds: selects()},
		"a blocked person whom GetPersons leaves out": {
			server: sltest.Config{LeavesBlockedOut: true},
			hcl:    leavers(`uids = ["` + sltest.PersonUID(sltest.Blocked) + `"]` + "\ninclude_login_allowed = true"),
			holds:  selects(sltest.Blocked) + " && data.streamline_persons.x.persons[0].login_allowed == false",
		},
		"a blocked account's e-mail is withheld": {
			server: rewriting("GetPersons", "<EMail>.*?</EMail>", ""), hcl: leavers(`emails = ["chernovikov@example.com"]`),
			want: fails(unjudgedKey, "Фёдор Черновиков", "login_allowed = true"),
		},
		"which does not matter to a list of those who may log in": {
			server: rewriting("GetPersons", "<EMail>.*?</EMail>", ""), hcl: leavers(`emails = ["chernovikov@example.com"]` + "\nlogin_allowed = true"), holds: selects(),
		},
		"two addresses on the server": {
			change: stored("testov@example.com; t@home.example"), hcl: leavers(`emails = ["testov@example.com"]`), want: warns(doubt, "Пётр Тестов"),
		},
		"every e-mail withheld": {
			change: func(d sltest.Directory) {
				for i := range d.People {
					d.People[i].Email = ""
				}
			},
			hcl:  leavers(`emails = ["testov@example.com"]`),
			want: fails("Streamline key cannot be judged", "nobody's e-mail"),
		},
		"blank members": {
			server: rewriting("GetGroups", "<string>.*?</string>", "<string/>"),
			hcl:    data("group", `name = "Бухгалтерия"`), holds: "data.streamline_group.x.member_uids == null",
		},
		"only an invisible character": {hcl: data("person", `uid = "\uFEFF"`), want: fails("Blank Streamline key")},
	})
}

func TestWhoeverMayLogInIsRead(t *testing.T) {
	t.Parallel()
	unlisted := func(d sltest.Directory) { d.Person(sltest.StrayAdmin).LeftOutOf = "GetPersons" }
	disagree := warns(listingsDisagree, "Игорь Образцов ("+sltest.PersonUID(sltest.StrayAdmin))
	// The vendor's sample of GetAllowedPersons ends after the AD link.
	terse := rewriting("GetAllowedPersons", "<LinksToOpenIdConnect>.*?</SlPerson>", "</SlPerson>")
	const first = " && data.streamline_persons.x.persons[0]"
	runScenarios(t, map[string]scenario{
		"everyone": {change: unlisted, hcl: data("persons", "include_login_allowed = true"), want: disagree, holds: selects(1, 2, 3, 4, 5, 6, 7, 8, 9, 10)},
		"by filter": {
			change: unlisted, hcl: data("persons", "login_allowed = true", `license_types = ["Administrator"]`),
			want: disagree, holds: selects(sltest.Admin, sltest.StrayAdmin),
		},
		"by key, with null for the rest": {
			server: terse, change: unlisted, want: disagree,
			hcl: data("persons", `emails = ["obraztsov@example.com"]`, "include_login_allowed = true", "include_group_names = true"),
			holds: selects(sltest.StrayAdmin) + first + ".login_allowed" + first + ".license_type == null" + first + ".group_names == null" +
				" && !data.streamline_persons.x.license_details_visible",
		},
		"a filter on what that row lacks": {
			server: terse, change: unlisted, hcl: data("persons", "login_allowed = true", `license_types = ["Administrator"]`),
			want: fails("Streamline filter cannot be judged", "Игорь Образцов"),
		},
		"a filter that the row settles": {
			server: terse, change: unlisted, hcl: data("persons", "login_allowed = false", `license_types = ["Director"]`), want: disagree, holds: selects(sltest.Blocked),
		},
		"one person with no profile": {
			server: sltest.Config{Intercept: sltest.On("GetPerson", sltest.Fault("Нет"))}, change: unlisted, want: disagree,
			hcl: data("person", `email = "obraztsov@example.com"`, "include_login_allowed = true"), holds: "data.streamline_person.x.login_allowed",
		},
		"an AD link in one listing only": {
			server: rewriting("GetPersons", "<LinkToAD>.*?</LinkToAD>", ""), hcl: data("persons", "login_allowed = true"),
			holds: `data.streamline_persons.x.persons[0].link_to_ad == "EXAMPLE\\elkina"`,
		},
	})
}

func TestBlockedPersonWhomTheListingsLeaveOutIsFoundByAnyFormOfTheirUID(t *testing.T) {
	t.Parallel()
	server := sltest.Config{LeavesBlockedOut: true}
	dashless := strings.ReplaceAll(sltest.PersonUID(sltest.Blocked), "-", "")
	withDashlessIDs := func(d sltest.Directory) {
		for i, p := range d.People {
			d.People[i].UID = strings.ReplaceAll(p.UID, "-", "")
		}
	}
	runScenarios(t, map[string]scenario{
		"without dashes":         {server: server, hcl: data("person", set("uid", dashless), mayBeMissing), holds: finds(sltest.Blocked)},
		"in round brackets":      {server: server, hcl: data("person", set("uid", "("+sltest.PersonUID(sltest.Blocked)+")"), mayBeMissing), holds: finds(sltest.Blocked)},
		"without ignore_missing": {server: server, hcl: data("person", set("uid", dashless)), holds: finds(sltest.Blocked)},
		"in a list":              {server: server, hcl: data("persons", `uids = ["`+dashless+`"]`, mayBeMissing), holds: selects(sltest.Blocked)},
		"beside an id that is no GUID": {
			server: server, change: func(d sltest.Directory) { d.Person(sltest.NoEmail).UID = "0" },
			hcl: data("person", set("uid", dashless), mayBeMissing), holds: finds(sltest.Blocked),
		},
		"where no id has dashes": {server: server, change: withDashlessIDs, hcl: data("person", set("uid", dashless), mayBeMissing), holds: isFound},
	})
}

func TestKeyOfSomeoneWhoIsPassedOverIsNotSuspected(t *testing.T) {
	t.Parallel()
	oddKeys := func(d sltest.Directory) {
		d.Person(sltest.Blocked).UID, d.Person(sltest.Blocked).Email = "user-10", "chernovikov"
	}
	runScenarios(t, map[string]scenario{
		"an id that is no GUID":        {change: oddKeys, hcl: data("person", `uid = "user-10"`, mayBeMissing, mayBeBlocked), holds: isNotFound},
		"an e-mail that is no address": {change: oddKeys, hcl: data("person", `email = "chernovikov"`, mayBeMissing, mayBeBlocked), holds: isNotFound},
	})
}

func TestMistypedKeyIsNamedThoughGetAllowedPersonsIsRefused(t *testing.T) {
	t.Parallel()
	server := sltest.Config{Intercept: sltest.On("GetAllowedPersons", sltest.Fault("Недостаточно прав"))}
	mistyped := sltest.PersonUID(99)
	noEmails := func(d sltest.Directory) {
		for i := range d.People {
			d.People[i].Email = ""
		}
	}
	runScenarios(t, map[string]scenario{
		"a uid":                  {server: server, hcl: data("persons", uidsOf(99)), want: fails(refused, mistyped, "Check the key", "GetAllowedPersons at", "Недостаточно прав")},
		"an e-mail":              {server: server, hcl: data("persons", `emails = ["tsetov@example.com"]`, mayBeMissing), want: fails(refused, `"tsetov@example.com"`)},
		"a login":                {server: server, hcl: data("persons", `usernames = ["veiwer"]`), want: fails(refused, `"veiwer"`)},
		"the corrected key":      {server: server, hcl: data("persons", uidsOf(sltest.Viewer)), holds: selects(sltest.Viewer)},
		"a key that is unjudged": {server: server, change: noEmails, hcl: data("persons", `emails = ["testov@example.com"]`), want: fails(refused, "nobody's e-mail", "GetAllowedPersons at")},
		"one person's uid":       {server: server, hcl: data("person", uidOf(99), mayBeMissing), want: fails(refused, mistyped, "GetAllowedPersons at")},
	})
}

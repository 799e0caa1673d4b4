package report

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/staff"
	"terraform-provider-streamline/internal/slclient"
)

var moscow = time.FixedZone("Europe/Moscow", 3*3600)

func person(id, name, email, license string, groups ...string) directory.Person {
	return directory.Person{LoginAllowed: slclient.Yes, Person: slclient.Person{
		ID: id, FullName: name, Email: email, License: license, NeverExpires: slclient.Yes,
		OIDCLinks: []slclient.OIDCLink{}, GroupIDs: append([]string{"all"}, groups...),
	}}
}

// company is a review before it is judged, with the people and groups as the server gave them.
type company struct {
	Review
	People       []directory.Person
	ListedGroups []slclient.Group
}

// sample is an invented company with a finding of each status. Its people are in the order of their ids, not of their names.
func sample() *company {
	r := &company{}
	r.Settings = Settings{
		Origin:       record.Origin{Endpoint: "https://pm.example.com", ReadAs: "auditor", Version: "0.2.0", Started: time.Date(2030, 6, 10, 9, 30, 0, 0, moscow)},
		CSVSeparator: ";", Language: phrase.English,
	}
	r.Now = r.Started
	r.People = []directory.Person{
		person("a", "Яков Образцов", "yakov@example.com", "Administrator"),
		person("b", "Ёлкина Анна", "anna@example.com", "Executor", "f"),
		person("c", "Демо Робот", "robot@example.com", "Resource"),
		person("d", "Жанна Скрытая", "", ""),
	}
	anna, hidden := &r.People[1], &r.People[3]
	anna.NeverExpires, anna.ExpiresAt = slclient.No, time.Date(2030, 6, 20, 0, 0, 0, 0, moscow)
	anna.LinkToAD, anna.OIDCLinks = `EXAMPLE\anna`, []slclient.OIDCLink{{AuthenticationType: "keycloak", NameIdentifier: "anna"}}
	anna.Details = slclient.Details{Username: "elkina", Company: "ООО «Пример»", Position: "Бухгалтер"}
	hidden.LoginAllowed, hidden.NeverExpires, hidden.OIDCLinks, hidden.GroupIDs = slclient.No, slclient.Unsaid, nil, nil
	r.ListedGroups = []slclient.Group{{ID: "all", Name: "Все пользователи"}, {ID: "f", Name: "Финансы"}}
	r.Staff = staff.Roster{
		Name: "staff.xlsx", SHA256: strings.Repeat("ab", 32), ExportedOn: "2028-08-01", Sheet: "Штат",
		Rows: map[staff.State]int{staff.Current: 2, staff.Former: 1}, Skipped: 1, SkippedRows: []int{5},
		Columns: []staff.Column{{Letter: "A", Header: "Почта", Role: staff.EmailRole}, {Letter: "B", Header: "Ушёл", Role: staff.DismissalRole}},
		ByEmail: map[string]staff.Entry{"yakov@example.com": {State: staff.Current, Row: 2}, "anna@example.com": {State: staff.Current, Row: 3}},
	}
	r.Policy = rules.Policy{
		AllowedAdministrators: []string{"gone@example.com"}, LicenseSeatCaps: map[string]int{"Executor": 5}, ExpiryWarningDays: new(30),
		StaffFile: &staff.Options{Path: "staff.xlsx"}, WarnOnly: []string{"expiring_soon"},
		Waivers: []rules.Waiver{{Rule: "not_on_staff", Person: "c", Reason: "1C exchange", Until: "2030-12-31"}},
	}
	return r
}

func judged(t *testing.T, r *company) *company {
	t.Helper()
	r.Snapshot = directory.NewSnapshot(r.People, [][]directory.Person{r.People}, r.ListedGroups)
	var err error
	r.Result, err = rules.Run(r.Input)
	expect.NoError(t, err)
	return r
}

func TestEveryFileSaysTheSame(t *testing.T) {
	for language, want := range map[phrase.Language][]string{
		phrase.English: {
			"The review failed", "Judged as of 2030-06-10T00:00:00Z", "Executor ¦ 1 ¦ 5", "not shown ¦ 0 ¦ not set", "2 current, 1 former, 0 doubtful; 1 skipped (rows 5)",
			"2028-08-01 (the file's modification time); age not checked", "Sheet ¦ Штат", "dismissal dates ¦ B: Ушёл", "statuses ¦ none",
			"c ¦ 1C exchange ¦ 2030-12-31 ¦ in force", "gone@example.com is no Administrator", "security roles", "shared_email ¦ off", "seats_over_cap ¦ none found ¦ Executor: at most 5",
		},
		phrase.Russian: {
			"Проверка не пройдена", "по состоянию на 2030-06-10T00:00:00Z", "Исполнитель ¦ 1 ¦ 5", "нет данных ¦ 0 ¦ не задан", "работающих: 2, уволенных: 1, под вопросом: 0; пропущено: 1",
			"c ¦ 1C exchange ¦ 2030-12-31 ¦ действует", "gone@example.com не является администратором", "роли безопасности", "shared_email ¦ отключено",
		},
	} {
		r := sample()
		r.Language, r.AsOf = language, "2030-06-10T00:00:00Z"
		w := write(t, r)
		details := convert.Each(r.Findings, func(f rules.Finding) string { return f.Detail.In(language) })
		for name, text := range w.readable(t) {
			t.Run(string(language)+" "+name, func(t *testing.T) {
				expect.Phrases(t, text, slices.Concat(want, details, []string{"https://pm.example.com", "auditor", "2030-06-10T09:30:00+03:00", "0.2.0", r.Staff.SHA256})...)
				expect.Equal(t, strings.Contains(text, "%!"), false)
			})
		}
		expect.Equal(t, convert.Each(w.csv(t)[1:], func(row []string) string { return row[5] }), details)
		expect.Phrases(t, fmt.Sprint(w.junit(t)), details...)

		d := w.json(t)
		expect.Equal(t, d.Verdict, "failed")
		expect.Equal(t, convert.Each(d.Findings, func(f storedFinding) string { return f.Rule + " " + f.Status }),
			[]string{"unapproved_administrator unjudged", "expiring_soon warning", "not_on_staff waived", "unapproved_administrator violation"})
		expect.Equal(t, d.Findings[3].Detail, "is an Administrator and not on the allow-list")
	}
}

func TestMissingDataAloneFailsEveryFile(t *testing.T) {
	r := sample()
	r.Policy.AllowedAdministrators = []string{"a"}
	w := write(t, r)
	for _, text := range w.readable(t) {
		expect.Phrases(t, text, "The review failed", "Get the missing data")
	}
	expect.Equal(t, w.json(t).Verdict, "failed")
	expect.Equal(t, w.junit(t).Failures, 1)

	r.Policy.AllowedAdministrators, r.Policy.ExpiryWarningDays = []string{"a", "d"}, nil
	w = write(t, r)
	for _, text := range w.readable(t) {
		expect.Phrases(t, text, "The review passed", "the rules that are on: 3 of 15")
	}
	expect.Equal(t, w.json(t).Verdict, "passed")
	expect.Equal(t, w.junit(t).Failures, 0)
}

func TestCaveatsStandBesideTheVerdictInEveryFile(t *testing.T) {
	const caveat = "shared_ad_link had nothing to compare"
	r := sample()
	r.Policy = rules.Policy{ForbidSharedADLinks: true}
	w := write(t, r)
	expect.Equal(t, w.json(t).Caveats, []string{})
	expect.Equal(t, strings.Contains(fmt.Sprint(w.readable(t), w.junit(t), r.Markdown()), "aveat"), false)

	r.People[1].LinkToAD = ""
	r.ListedGroups[1].MemberIDs = []string{"b", "stranger"}
	w = write(t, r)
	for _, text := range w.readable(t) {
		expect.Phrases(t, text, "The review passed, with 2 caveats", caveat, "stranger", "Clear each caveat")
	}
	expect.Equal(t, w.json(t).Verdict, "passed")
	for _, text := range []string{w.json(t).Caveats[1], w.junit(t).shownByGitLab(), parseMarkdown(t, r.Markdown()).text, r.CaveatDigest()} {
		expect.Phrases(t, text, caveat)
	}
}

func TestMissingDataUnderWarnOnlyAccusesNobody(t *testing.T) {
	r := sample()
	r.Policy.AllowedAdministrators = []string{"a"}
	r.Policy.WarnOnly = []string{"unapproved_administrator"}
	for format, text := range write(t, r).readable(t) {
		expect.Phrases(t, text, "Administrators who are not approved (warning: could not be judged)", "Get the missing data")
		if strings.Contains(text, "licence away") || strings.Contains(text, "not approved: 1") {
			t.Errorf("%s:\n%s", format, text)
		}
	}
}

func TestGitLabShowsTitlesWarningsAndWaivers(t *testing.T) {
	expect.Phrases(t, write(t, sample()).junit(t).shownByGitLab(),
		"Administrators who are not approved", "Accounts that end soon\nwarning: Ёлкина Анна", "waived until 2030-12-31")
}

func TestMarkdownAttributeTellsWarningsFromViolations(t *testing.T) {
	expect.Phrases(t, judged(t, sample()).Markdown(), "ends on 2030-06-20 | warning |", "allow-list | violation |")
}

func TestOnlyAProfileOnTheServersOwnHostIsLinked(t *testing.T) {
	for address, isLinked := range map[string]bool{
		"https://pm.example.com/person?id=a&tab=1":  true,
		"http://PM.example.com:8080/person":         true,
		"https://pm.example.com.example.org/person": false,
		"https://pm.example.com@example.org/":       false,
		"https://user@pm.example.com/":              false,
		`https://example.org\@pm.example.com/`:      false,
		"javascript://pm.example.com/%0Aalert(1)":   false,
		"//pm.example.com/person":                   false,
		"/person":                                   false,
	} {
		r := sample()
		r.People[0].URL = address
		targets := parseHTML(t, write(t, r).text(t, "review.html")).targets
		links := slices.DeleteFunc(targets, func(target string) bool { return strings.HasPrefix(target, "#") })
		want := []string{}
		if isLinked {
			want = []string{address}
		}
		expect.Equal(t, links, want)
	}
}

func TestJUnitHasACaseForEachRule(t *testing.T) {
	suite, parts := write(t, sample()).junit(t), map[string]string{}
	for _, c := range suite.Cases {
		for _, part := range c.Parts {
			parts[c.Name] += part.XMLName.Local
		}
	}
	expect.Equal(t, []int{len(suite.Cases), suite.Tests, suite.Failures, suite.Errors, suite.Skipped}, []int{17, 17, 1, 0, 13})
	expect.Equal(t, []string{parts["unapproved_administrator"], parts["expiring_soon"], parts["seats_over_cap"], parts["shared_email"]}, []string{"failure", "system-out", "", "skipped"})
}

func TestLongReportsSayWhatTheyLeaveOut(t *testing.T) {
	const people = 8000
	r := sample()
	r.Policy.WarnOnly = []string{"not_on_staff"}
	for i := range people {
		r.People = append(r.People, person(fmt.Sprintf("e%036d", i), "Сотрудник Тестовый "+strconv.Itoa(i), fmt.Sprintf("user%d@example.com", i), "Resource"))
	}
	w := write(t, r)
	for _, markdown := range []string{w.text(t, "review.md"), r.Markdown()} {
		left := regexp.MustCompile(`(\d+) more (rows|findings) are left out`).FindStringSubmatch(markdown)
		if len(markdown) >= 1<<20 || left == nil {
			t.Fatalf("%d bytes, and the note %q", len(markdown), left)
		}
		expect.Equal(t, strconv.Itoa(people+1-strings.Count(markdown, "may log in and is not on the staff list")), left[1])
		// By rule name the violation comes last.
		expect.Phrases(t, markdown, "is an Administrator and not on the allow-list")
	}
	expect.Phrases(t, w.text(t, "review.md"), "What this review cannot show")
	expect.Phrases(t, w.text(t, "review.junit.xml"), "7001 more rows are left out")
	expect.Phrases(t, r.Digest("out"), "8000 warning, 1 waived", "Яков Образцов", `And 7904 more, in the reports in "out".`)
	expect.Equal(t, []int{len(w.csv(t)), len(sheetRows(t, w.workbook(t), "Findings")), strings.Count(w.text(t, "review.html"), "not on the staff list")},
		[]int{people + 5, people + 5, people + 1})
}

func TestIncompleteRunSaysWhy(t *testing.T) {
	const why = "The server said <b>no</b> | see www.example.org"
	settings := sample().Settings
	settings.Language = phrase.Russian
	incomplete := Incomplete{Settings: settings, Why: why}
	w := writeFiles(t, incomplete.Files())
	d, suite, markdown := w.json(t), w.junit(t), parseMarkdown(t, w.text(t, "review.md"))
	expect.Equal(t, []string{d.Verdict, d.Error}, []string{"incomplete", why})
	expect.Equal(t, d.Findings == nil && d.Accounts == nil && suite.Errors == 1 && markdown.targets == nil && !markdown.elements["b"], true)
	expect.Phrases(t, markdown.text, "incomplete", why, "https://pm.example.com")
	expect.Phrases(t, fmt.Sprint(suite.Cases), "incomplete", "error", why)
}

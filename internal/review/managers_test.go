package review

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

// breakingEveryRule gives a company and settings with a finding under each rule, in the second round of a sign-off.
func breakingEveryRule(t *testing.T, dir string) (Server, Settings) {
	t.Helper()
	company := sltest.Sample()
	company.Person(sltest.NoEmail).LinkToAD = company.Person(sltest.Admin).LinkToAD
	company.Person(sltest.Contractor).Groups = append(company.Person(sltest.Contractor).Groups, sltest.GroupUID(sltest.Developers))
	server := connect(t, sltest.New(t, sltest.Config{Directory: company}), sltest.AdminLogin)
	answer := func(id string) reviewer.Answer {
		return map[string]reviewer.Answer{
			sltest.PersonUID(sltest.Expired):    {Decision: "Revoke", Reviewer: "Demo reviewer", Comment: "PRIVATE: under investigation"},
			sltest.PersonUID(sltest.StrayAdmin): {Decision: "Change", Reviewer: "Demo reviewer", Comment: "PRIVATE: demoted"},
			sltest.PersonUID(sltest.Viewer):     {Decision: "Keep", Reviewer: "Главный бухгалтер", Comment: "PRIVATE: for now"},
			sltest.PersonUID(sltest.Employee):   {Decision: "Keep", Reviewer: "Demo reviewer", Comment: "PRIVATE: on probation"},
		}[id]
	}
	first, second := t.TempDir(), t.TempDir()
	mustRun(t, server, newRun(first))
	expect.NoError(t, reviewer.FillCopy(filepath.Join(first, "review.xlsx"), filepath.Join(first, "mine.xlsx"), answer))
	mustRun(t, server, following(first, second))
	fillIn(t, second, "mine.xlsx", map[int]string{sltest.Expiring: "Revoke"})

	settings := withManagers(t, following(second, dir), t.TempDir(), managers)
	p := &settings.Policy
	p.AllowedAdministrators = []string{}
	p.LicenseSeatCaps = map[string]int{"Executor": 1}
	p.ForbidExpiredLogins, p.ForbidSharedEmails, p.ForbidSharedOIDCIdentities, p.RequireIdentityLink = true, true, true, true
	p.ExpiryWarningDays, p.OutsiderMaxDays = new(30), new(1)
	p.InternalEmailDomains = []string{"example.com"}
	p.ApprovedGroupMembers = map[string][]string{"Бухгалтерия": {}}
	p.ExclusiveGroups = [][]string{{"Бухгалтерия", "Разработка"}}
	return server, settings
}

func TestNoCommentAndNoReasonIsInAManagersWorkbook(t *testing.T) {
	for name, tc := range map[string]struct {
		language phrase.Language
		until    string
	}{
		"waivers in force":     {phrase.English, "2099-01-01"},
		"waivers that ran out": {phrase.Russian, "2020-01-01"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			server, settings := breakingEveryRule(t, dir)
			settings.Language = tc.language
			for _, rule := range rules.Rules {
				for person := sltest.Admin; person <= sltest.Blocked; person++ {
					waiver := rules.Waiver{Rule: rule.Name, Person: sltest.PersonUID(person), Reason: "PRIVATE: legal hold", Until: tc.until}
					settings.Policy.Waivers = append(settings.Policy.Waivers, waiver)
				}
			}
			text := mustRun(t, server, settings).Text()
			for _, rule := range rules.Rules {
				expect.Phrases(t, text, "  "+rule.Name+": ")
			}
			expect.Phrases(t, unpacked(t, filepath.Join(dir, "review.xlsx")), "legal hold", "under investigation", "demoted")
			workbooks := matching(dir, "reviewers/*.xlsx")
			expect.Equal(t, len(workbooks), len(reviewersFiles))
			for _, path := range workbooks {
				if found := regexp.MustCompile(`PRIVATE[^<]*`).FindString(unpacked(t, path)); found != "" {
					t.Errorf("%s has %q", path, found)
				}
			}
		})
	}
}

func TestManagersSheetFitsAScreenAndAPage(t *testing.T) {
	path := filepath.Join(divided(t), "reviewers", "Ёлкина А.С.xlsx")
	w, err := reviewer.Open(path)
	expect.NoError(t, err)
	defer w.Close()
	expect.Equal(t, w.Rows[0][:8], []string{"Name", "E-mail", "Decision", "Reviewer", "Comment", "Licence", "Groups", "Findings"})
	total := 0.0
	for _, column := range "ABCDEFGH" {
		width, err := w.GetColWidth(w.Accounts, string(column))
		expect.NoError(t, err)
		total += width
	}
	expect.Equal(t, total, 180)
	expect.Phrases(t, fmt.Sprint(w.GetDefinedName()), "_xlnm.Print_Area  'Accounts'!$A$1:$H$4")
	expect.Phrases(t, fmt.Sprint(rowsOf(t, path, "Start here")), "Leave your own row empty")
	expect.Equal(t, rowsOf(t, path, "Start here")[1], []string{time.Now().UTC().Format("The review of 2 January 2006")})

	properties, err := w.GetDocProps()
	modified, timeErr := time.Parse(time.RFC3339, properties.Modified)
	expect.NoError(t, errors.Join(err, timeErr))
	expect.Equal(t, time.Since(modified) < time.Hour, true)

	// The instructions are merged rows, which Excel does not fit. The rows of the list must be free to grow.
	instructions, list, _ := strings.Cut(unpacked(t, path), "</worksheet>")
	expect.Equal(t, strings.Count(instructions, `customHeight="1"`), strings.Count(instructions, "<mergeCell "))
	expect.Equal(t, []int{strings.Count(instructions, `customHeight="0"`), strings.Count(list, "customHeight")}, []int{0, 0})
}

func TestNameInTheFirstRowSignsAManagersWorkbook(t *testing.T) {
	signed := divided(t)
	path := filepath.Join(signed, "reviewers", "Ёлкина А.С.xlsx")
	names := []string{"Ёлкина Анна", "", ""}
	expect.NoError(t, reviewer.FillCopy(path, path, func(string) reviewer.Answer {
		answer := reviewer.Answer{Decision: "Keep", Reviewer: names[0]}
		names = names[1:]
		return answer
	}))
	expect.Equal(t, mustRun(t, sampleCompany(t), following(signed, "")).SignOff.Counts()[signoff.Keep], 3)
}

func TestReviewerWhoHasLeftOrFitsSeveralPeopleIsACaveat(t *testing.T) {
	const gone, several = "no longer work here", "a column of the reviewers' e-mails"
	for name, tc := range map[string]struct{ manager, moreRows, want string }{
		"at work":                             {"Тестов П.", "", ""},
		"a department":                        {"Отдел продаж", "", ""},
		"outside the company":                 {"Сидоров К.К.", "", ""},
		"dismissed, with an account":          {"Макетова О.", "Макетова Ольга;maketova@example.com;;31.01.2024", gone},
		"dismissed, by e-mail":                {"maketova@example.com", "Макетова Ольга;maketova@example.com;;31.01.2024", gone},
		"dismissed, with no account":          {"Сидоров К.К.", "Сидоров Кирилл Кузьмич;sidorov@example.com;;31.01.2024", gone},
		"blocked, and not in the file":        {"Черновиков Ф.", "", ""},
		"a department with a blocked account": {"Бухгалтерия", "", ""},
		"a department with numbered accounts": {"Склад", "", ""},
		"blocked while on leave":              {"Черновиков Ф.", "Черновиков Фёдор;chernovikov@example.com;;", ""},
		"a namesake has left":                 {"Сидоров К.", "Сидоров Кирилл;s1@example.com;;31.01.2024\nСидоров Константин;s2@example.com;;", ""},
		"two people with those initials":      {"Образцов И.", "", several},
		"namesakes, by patronymic":            {"Образцов Игорь Петрович", "Образцов Игорь Петрович;obraztsov@example.com;;\nОбразцов Игорь Олегович;пробный@пример.example;;", ""},
		"namesakes with one patronymic":       {"Образцов Игорь Петрович", "Образцов Игорь Петрович;obraztsov@example.com;;\nОбразцов Игорь Петрович;пробный@пример.example;;", several},
		"namesakes with none":                 {"Образцов Игорь", "", several},
		"one of the two, by e-mail":           {"obraztsov@example.com", "", ""},
	} {
		t.Run(name, func(t *testing.T) {
			company := sltest.Sample()
			company.Person(sltest.Namesake).FullName = "Илья Образцов"
			company.Person(sltest.Expiring).FullName = "Игорь Образцов"
			company.Person(sltest.Contractor).FullName, company.Person(sltest.NoEmail).FullName = "Склад 1", "Склад 2"
			company.Person(sltest.Employee).FullName, company.Person(sltest.Employee).Blocked = "Бухгалтерия", true
			content := "ФИО;E-mail;Manager;Дата увольнения\nЁлкина Анна;anna.elkina@example.com;" + tc.manager + ";\n" + tc.moreRows
			settings := withManagers(t, newRun(""), t.TempDir(), content)
			r := mustRun(t, connect(t, sltest.New(t, sltest.Config{Directory: company}), sltest.AdminLogin), settings)
			if tc.want == "" {
				expect.Equal(t, fmt.Sprint(r.Caveats), "[]")
				return
			}
			expect.Phrases(t, fmt.Sprint(r.Caveats), tc.want, ": "+tc.manager+".")
		})
	}
}

func TestPageShowsWhatABareKeptWouldHide(t *testing.T) {
	d := newDesk(t)
	expect.NoError(t, reviewer.FillCopy(d.path("signed/q1/review.xlsx"), d.path("signed/q1/mine.xlsx"), func(id string) reviewer.Answer {
		answer := keepAll(id)
		if id == sltest.PersonUID(sltest.Viewer) || id == sltest.PersonUID(sltest.Contractor) {
			answer.Comment = "but not in Budgets"
		}
		return answer
	}))
	d.company.Person(sltest.Employee).License = "Administrator"
	d.company.Person(sltest.StrayAdmin).License = "Executor"
	d.company.Person(sltest.Viewer).Email = "new@example.com"
	r := d.plan()
	wantClean(t, r)
	expect.Equal(t, len(r.SignOff.Grown), 1)
	for _, name := range []string{"review.html", "review.md"} {
		page := contentOf(t, d.path("report"), name)
		expect.Phrases(t, page, "Пётр Тестов, John Sample", "access has grown since", "Мария Примерова", "Executor", "→")
		expect.Equal(t, strings.Count(page, "but not in Budgets"), 1)
	}
}

func TestRevokeThatOutweighsAKeepNamesBothFilesAndTheAdviceWorks(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/first.xlsx", "Keep", revokeJohn)
	d.answer("signed/q1", "signed/q1/corrected.xlsx", "Keep", nil)
	expect.Phrases(t, d.plan().Text(), "(first.xlsx, Accounts!C3); this outweighs a Keep (corrected.xlsx, Accounts!C3)", "clearing its cell")

	d.answer("signed/q1", "signed/q1/first.xlsx", "Keep", map[int]string{sltest.Contractor: ""})
	wantClean(t, d.plan())
}

func TestFailedVerdictGivesItsCauseBeforeTheSignOff(t *testing.T) {
	for language, want := range map[phrase.Language]string{
		phrase.English: `(?s)Why it failed — Accounts that may log in on or after their end date: 1\..{1,30}The sign-off is not finished`,
		phrase.Russian: `(?s)Причина — Вход разрешён после окончания срока действия: 1\..{1,30}Согласование не завершено`,
	} {
		dir := t.TempDir()
		settings := beforeDue(reviewed(t), dir)
		settings.Language = language
		settings.Policy.ForbidExpiredLogins = true
		mustRun(t, sampleCompany(t), settings)
		if page := contentOf(t, dir, "review.html"); !regexp.MustCompile(want).MatchString(page) {
			t.Errorf("want %s in:\n%s", want, page)
		}
	}
}

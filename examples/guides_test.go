package examples_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
)

// review saves a review with these arguments, and with none of the rules that the sample company breaks.
func (p *page) review(arguments string) {
	p.t.Helper()
	p.save("review.tf", `data "streamline_access_review" "x" {
		as_of                         = "2026-01-01T00:00:00Z"
		forbid_expired_logins         = false
		forbid_shared_emails          = false
		forbid_shared_oidc_identities = false
		report_dir                    = "report"
	`+arguments+"\n}\n")
}

// planSays wants the page's next output somewhere in the plan.
func (p *page) planSays(exitCode int) {
	p.t.Helper()
	out, err := p.workspace.Run(p.t.Context(), "plan", "-no-color")
	expect.NoError(p.t, err)
	printed := out.Stdout + out.Stderr
	expect.Phrases(p.t, printed, strings.TrimSuffix(roundsDay.ReplaceAllString(p.next("text"), roundsDay.FindString(printed)), "\n"))
	expect.Equal(p.t, out.ExitCode, exitCode)
}

func TestStaffFileGuideShowsRealOutputAndItsAdviceWorks(t *testing.T) {
	t.Parallel()
	company := sltest.Sample()
	company.People = company.People[:sltest.Viewer]
	guide := openPage(t, "docs/guides/staff-file.md", "hcl|text|csv", sltest.New(t, sltest.Config{Directory: company}))
	// The format of a file is told by its content.
	const file = "staff.xlsx"
	withFile := func(arguments string) { guide.review(`staff_file = { path = "` + file + `", ` + arguments + " }") }
	wantClean := func() { wantPlan(t, guide.workspace, 0) }

	guide.save(file, "E-mail;Последний рабочий день;Состояние\nanna.elkina@example.com;;Работа\ntestov@example.com;;Отпуск\n")
	var byStatus string
	for range 3 {
		byStatus = guide.next("hcl")
		guide.review(byStatus)
		wantClean()
	}
	guide.save(file, guide.next("csv"))
	guide.planSays(1)
	guide.review(strings.Replace(byStatus, `"Отпуск"`, `"Отпуск", "Командировка"`, 1))
	wantClean()

	guide.save(file, guide.next("csv"))
	withFile("")
	guide.planSays(1)
	withFile(`ignore_texts = ["уволен в запас"]`)
	wantClean()

	guide.save(file, guide.next("csv"))
	guide.planSays(0)

	guide.save(file, "E-mail;Austritt\nanna.elkina@example.com;\ntestov@example.com;15.03.2024\n")
	wantPlan(t, guide.workspace, 0, `"Austritt" of the staff file is empty for most people`)
	withFile(`dismissal_column = "Austritt"`)
	wantPlan(t, guide.workspace, 1, "the last working day was 2024-03-15")

	guide.save(file, "Сотрудник\nЕлкина Анна Сергеевна\nТестов Пётр\n")
	guide.review(guide.next("hcl"))
	wantClean()
}

func TestSignOffGuideShowsRealOutputAndItsAdviceWorks(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	guide := openPage(t, "docs/guides/sign-off.md", "hcl|text", server)
	path := func(name string) string { return filepath.Join(guide.workspace.Dir, name) }
	block := ""
	startRound := func(name string) {
		_, err := guide.workspace.Plan(t.Context())
		expect.NoError(t, err)
		expect.NoError(t, os.CopyFS(path("signed/"+name), os.DirFS(path("report"))))
		block = "sign_off {\n dir = \"signed/" + name + "\"\n due = \"2027-01-25\"\n}\n"
		guide.review(block)
	}
	answer := func(round, file, others string, person int, given reviewer.Answer) {
		expect.NoError(t, reviewer.FillCopy(path("signed/"+round+"/review.xlsx"), path("signed/"+file), func(id string) reviewer.Answer {
			if id == sltest.PersonUID(person) {
				return reviewer.Answer{Decision: given.Decision, Comment: given.Comment, Reviewer: "Demo reviewer"}
			}
			return reviewer.Answer{Decision: others, Reviewer: "Demo reviewer"}
		}))
	}
	onJohn := func(file, decision string) {
		answer("2027-q1", "2027-q1/"+file, "Keep", sltest.Contractor, reviewer.Answer{Decision: decision})
	}
	guide.review("")
	startRound("2027-q1")

	onJohn("sales.xlsx", "Оставить")
	wantPlan(t, guide.workspace, 0, `cell C3 is "Оставить", which is no decision`)
	onJohn("sales.xlsx", "Revoke")
	onJohn("sales-2.xlsx", "Keep")
	guide.planSays(0)
	onJohn("sales.xlsx", "")
	wantPlan(t, guide.workspace, 0)

	answer("2027-q1", "2027-q1/sales.xlsx", "Keep", sltest.Admin, reviewer.Answer{Decision: "Change", Comment: "снять права администратора"})
	server.Change(func(d sltest.Directory) { d.Person(sltest.Admin).Groups = d.Person(sltest.Admin).Groups[:1] })
	wantPlan(t, guide.workspace, 0, "the comment names what the account still has: Administrator")

	startRound("2027-q2")
	answer("2027-q1", "2027-q2/late.xlsx", "", sltest.Contractor, reviewer.Answer{Decision: "Revoke"})
	server.Block("John Sample")
	guide.planSays(0)

	server.Unblock("John Sample")
	guide.planSays(1)
	guide.review(block + guide.next("hcl"))
	plan, err := guide.workspace.Plan(t.Context())
	expect.NoError(t, err)
	expect.Equal(t, plan.ExitCode, 0)

	startRound("2027-q3")
	answer("2027-q3", "2027-q3/all.xlsx", "Keep", sltest.Contractor, reviewer.Answer{Decision: "Keep"})
	wantPlan(t, guide.workspace, 0)
}

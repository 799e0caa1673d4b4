package review

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
)

// These show what a busy person gets to read, in the plan and on the page.

func TestOverdueRoundListsReviewersAndNotEveryAccount(t *testing.T) {
	const content = "E-mail;Manager;Дата увольнения\nanna.elkina@example.com;Тестов Пётр;\nobraztsov@example.com;Тестов Пётр;\n"
	signed := t.TempDir()
	mustRun(t, sampleCompany(t), withManagers(t, newRun(signed), t.TempDir(), content))
	r := mustRun(t, sampleCompany(t), following(signed, ""))
	expect.Equal(t, len(failingNames(r)), 9)
	expect.Phrases(t, r.Digest(""), "not_signed_off            9 violation", "Тестов Пётр: 2 assigned, 0 decided, 2 waiting")
	expect.Equal(t, strings.Contains(r.Digest(""), "not_signed_off:"), false)
}

func TestFileThatNobodySignedIsOneLineOfThePlan(t *testing.T) {
	d := newDesk(t)
	unsigned := func(name string, isInIt func(id string) bool) {
		expect.NoError(t, reviewer.FillCopy(d.path("signed/q1/review.xlsx"), d.path("signed/q1/"+name), func(id string) reviewer.Answer {
			return map[bool]reviewer.Answer{true: {Decision: "Keep"}}[isInIt(id)]
		}))
	}
	unsigned("most.xlsx", func(id string) bool { return id != d.john().UID })
	unsigned("john.xlsx", func(id string) bool { return id == d.john().UID })
	r := d.plan()
	expect.Equal(t, strings.Count(r.Text(), "has a decision with no reviewer"), 9)
	expect.Equal(t, strings.Count(r.Digest(""), "has a decision with no reviewer"), 2)
	expect.Phrases(t, r.Digest(""), "the same holds for 7 more accounts in that file", "(john.xlsx, Accounts!C3)\n")
}

func TestVerdictNamesFewCausesAndCountsMany(t *testing.T) {
	dir := t.TempDir()
	settings := newRun(dir)
	settings.Policy.AllowedAdministrators = []string{}
	mustRun(t, sampleCompany(t), settings)
	expect.Phrases(t, contentOf(t, dir, "review.html"), "Why it failed — Administrators")

	settings = newRun(dir)
	settings.Policy.AllowedAdministrators = []string{}
	settings.Policy.StaffEmails = []string{}
	settings.Policy.InternalEmailDomains = []string{"example.com"}
	r := mustRun(t, sampleCompany(t), settings)
	expect.Phrases(t, contentOf(t, dir, "review.html"), fmt.Sprintf("Why it failed — %d findings, which", len(failingNames(r))))
}

func TestPageNamesTheRequestsThatThisRoundOverruled(t *testing.T) {
	const title = "Requests that this round overruled"
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", map[int]string{sltest.Contractor: "Revoke", sltest.Expired: "Revoke"})
	d.nextRound("q2")
	d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", map[int]string{sltest.Expired: "Revoke"})
	expect.Equal(t, len(d.plan().Caveats), 0)
	expect.Phrases(t, contentOf(t, d.path("report/review.html")), title)
	_, section, _ := strings.Cut(contentOf(t, d.path("report/review.md")), title)
	section, _, _ = strings.Cut(section, "\n#")
	expect.Phrases(t, section, "John Sample", "| Revoke, in the round of ", "; now Keep — Demo reviewer", "not done — may still log in")
	expect.Equal(t, strings.Contains(section, "Макетова"), false)

	// The next round's folder has that table in its review.xlsx, where it is no decision.
	d.company.Person(sltest.Expired).Blocked = true
	d.nextRound("q3")
	d.answer("signed/q3", "signed/q3/mine.xlsx", "Keep", nil)
	wantClean(t, d.plan())
	expect.Equal(t, strings.Contains(contentOf(t, d.path("report/review.html")), title), false)
}

package review

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

// desk is an administrator's folder, with report/ and signed/ in it, and the company that it reviews.
type desk struct {
	t        *testing.T
	dir      string
	company  sltest.Directory
	round    string
	language phrase.Language
	waivers  []rules.Waiver
	// warnings are those of the last plan.
	warnings []*failure.Error
}

// newDesk has started the round q1.
func newDesk(t *testing.T) *desk {
	t.Helper()
	d := &desk{t: t, dir: t.TempDir(), company: sltest.Sample()}
	d.plan()
	d.startRound("report", "q1")
	return d
}

func (d *desk) path(name string) string { return filepath.Join(d.dir, name) }

func (d *desk) run() (Outcome, error) {
	settings := newRun(d.path("report"))
	if d.round != "" {
		settings = beforeDue(d.path("signed/"+d.round), d.path("report"))
	}
	settings.Policy.Waivers = d.waivers
	settings.Language = cmp.Or(d.language, phrase.English)
	return Run(d.t.Context(), connect(d.t, sltest.New(d.t, sltest.Config{Directory: d.company}), sltest.AdminLogin), settings)
}

func (d *desk) plan() *report.Review {
	d.t.Helper()
	outcome, err := d.run()
	expect.NoError(d.t, err)
	d.warnings = outcome.Warnings
	return outcome.Review
}

func (d *desk) copy(from, to string) {
	d.t.Helper()
	expect.NoError(d.t, os.CopyFS(d.path(to), os.DirFS(d.path(from))))
}

func (d *desk) startRound(from, name string) {
	d.copy(from, "signed/"+name)
	d.round = name
}

// answer fills in the review.xlsx of one folder, and saves it under a path. Those who have no decision of their own get the default.
func (d *desk) answer(from, to, byDefault string, decisions map[int]string) {
	d.t.Helper()
	expect.NoError(d.t, os.MkdirAll(filepath.Dir(d.path(to)), 0o700))
	expect.NoError(d.t, reviewer.FillCopy(d.path(from+"/review.xlsx"), d.path(to), func(id string) reviewer.Answer {
		for person, decision := range decisions {
			if id == sltest.PersonUID(person) {
				return reviewer.Answer{Decision: decision, Reviewer: "Demo reviewer"}
			}
		}
		return reviewer.Answer{Decision: byDefault, Reviewer: "Demo reviewer"}
	}))
}

// hire adds an account with John Sample's e-mail or another, and gives its number.
func (d *desk) hire(email string) int {
	hired := *d.company.Person(sltest.Contractor)
	hired.UID = sltest.PersonUID(len(d.company.People) + 1)
	hired.FullName, hired.Email, hired.Login, hired.Blocked = "Новый Сотрудник", email, "", false
	d.company.People = append(d.company.People, hired)
	return len(d.company.People)
}

// onDecisions gives the status and the name of each finding of decision_not_carried_out.
func onDecisions(r *report.Review) (lines []string) {
	for _, f := range r.Findings {
		if f.Rule == "decision_not_carried_out" {
			lines = append(lines, strings.TrimSpace(string(f.Status)+" "+f.FullName))
		}
	}
	return lines
}

func wantClean(t expect.T, r *report.Review) {
	t.Helper()
	expect.Equal(t, fmt.Sprint(r.Findings, r.Caveats), "[] []")
}

var revokeJohn = map[int]string{sltest.Contractor: "Revoke"}

func TestAnswerInAReminderCounts(t *testing.T) {
	d := newDesk(t)
	d.plan()
	d.answer("report", "signed/q1/mine.xlsx", "Keep", nil)
	wantClean(t, d.plan())

	d.answer("report", "signed/q1/reviewers/mine.xlsx", "", revokeJohn)
	expect.Equal(t, onDecisions(d.plan()), []string{"warning John Sample"})
}

func TestReminderMayHaveAccountsThatTheSignedReviewLacks(t *testing.T) {
	d := newDesk(t)
	d.hire("kept@example.com")
	revoked, changed := d.hire("revoked@example.com"), d.hire("changed@example.com")
	d.plan()
	d.answer("report", "signed/q1/mine.xlsx", "Keep", map[int]string{revoked: "Revoke", changed: "Change"})
	r := d.plan()
	expect.Equal(t, r.SignOff.Counts(), map[signoff.Decision]int{signoff.Keep: 9, signoff.Change: 1, signoff.Revoke: 1})
	expect.Phrases(t, r.Text(), "<revoked@example.com> was marked Revoke", "<changed@example.com> was marked Change", "it is compared with that row")

	d.startRound("report", "q2")
	expect.Equal(t, onDecisions(d.plan()), []string{"violation Новый Сотрудник", "violation Новый Сотрудник"})

	d.company.People = d.company.People[:revoked-1]
	d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", nil)
	wantClean(t, d.plan())
}

func TestLastQuartersFileIsACaveatAndItsRevokeStands(t *testing.T) {
	d := newDesk(t)
	d.plan()
	d.startRound("report", "q2")
	d.answer("signed/q1", "signed/q2/reviewers/old.xlsx", "Keep", revokeJohn)
	r := d.plan()
	expect.Equal(t, onDecisions(r), []string{"violation John Sample"})
	expect.Equal(t, r.SignOff.Counts(), map[signoff.Decision]int{signoff.Undecided: 9})
	expect.Phrases(t, r.CaveatDigest(), `"reviewers/old.xlsx" is from a plan before`, "fresh workbook", `move this one to "../q1"`)

	d.company.Person(sltest.Contractor).Blocked = true
	d.plan()
	d.answer("report", "signed/q2/fresh.xlsx", "Keep", map[int]string{sltest.Contractor: ""})
	expect.NoError(t, os.Rename(d.path("signed/q2/reviewers/old.xlsx"), d.path("signed/q1/old.xlsx")))
	wantClean(t, d.plan())

	d.company.Person(sltest.Contractor).Blocked = false
	expect.Equal(t, onDecisions(d.plan()), []string{"violation John Sample"})
}

func TestRevokeOfTheRoundBeforeStandsHoweverTheNextBegan(t *testing.T) {
	for name, begin := range map[string]func(d *desk){
		"it came after the copy": func(d *desk) {
			d.plan()
			d.startRound("report", "q2")
			d.answer("signed/q1", "signed/q1/late.xlsx", "", revokeJohn)
		},
		"from the very report that was signed": func(d *desk) {
			d.answer("signed/q1", "signed/q1/late.xlsx", "", revokeJohn)
			d.startRound("report", "q2")
		},
		"from a report with no block, beside a spare copy": func(d *desk) {
			d.answer("signed/q1", "signed/q1/late.xlsx", "", revokeJohn)
			d.round = ""
			d.plan()
			d.copy("report", "signed/spare")
			d.plan()
			d.startRound("report", "q2")
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			begin(d)
			before := contentsOf(t, d.path("signed"))
			r := d.plan()
			expect.Equal(t, onDecisions(r), []string{"violation John Sample"})
			expect.Phrases(t, r.Text(), "../q1/late.xlsx, Accounts!C3")
			expect.Phrases(t, contentOf(t, d.path("report/review.html")), "beside it &#34;../q1&#34;")
			expect.Equal(t, contentsOf(t, d.path("signed")), before)

			d.startRound("report", "q3")
			expect.NoError(t, errors.Join(os.RemoveAll(d.path("signed/q1")), os.RemoveAll(d.path("signed/q2"))))
			expect.Equal(t, onDecisions(d.plan()), []string{"violation John Sample"})
		})
	}
}

func TestReportWithNoBlockLosesNothingThatTheRoundBeforeCarried(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "", map[int]string{sltest.Contractor: "Revoke", sltest.Expired: "Revoke"})
	d.plan()
	d.startRound("report", "q2")
	d.answer("signed/q2", "signed/q2/mine.xlsx", "", map[int]string{sltest.Expired: "Keep"})
	d.round = ""
	d.plan()
	d.startRound("report", "q3")
	expect.Equal(t, onDecisions(d.plan()), []string{"violation John Sample"})
}

func TestAnswerToThisRoundInTheOldFolderIsNotOverruledByAKeepOfTheSameDate(t *testing.T) {
	d := newDesk(t)
	d.plan()
	d.startRound("report", "q2")
	d.answer("signed/q2", "signed/q1/misplaced.xlsx", "", revokeJohn)
	d.answer("signed/q2", "signed/q2/deputy.xlsx", "Keep", nil)
	expect.Equal(t, onDecisions(d.plan()), []string{"violation John Sample"})
}

func TestChangeInTheOldFolderIsMeasuredFromItsOwnRound(t *testing.T) {
	d := newDesk(t)
	change := map[int]string{sltest.StrayAdmin: "Change"}
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", change)
	d.company.Person(sltest.StrayAdmin).License = "Director"
	wantClean(t, d.plan())
	// A round's date is stored to the second.
	time.Sleep(time.Second)
	d.plan()
	d.startRound("report", "q2")
	d.answer("signed/q2", "signed/q1/misplaced.xlsx", "", change)
	expect.Equal(t, onDecisions(d.plan()), []string{"violation Игорь Образцов"})
}

func TestOlderRevokeDoesNotLendItsDateToANewerOne(t *testing.T) {
	d := newDesk(t)
	d.copy("signed/q1", "signed/q1 copy")
	d.plan()
	d.startRound("report", "q2")
	d.answer("signed/q1", "signed/q1/late.xlsx", "", revokeJohn)
	d.answer("signed/q2", "signed/q1 copy/misplaced.xlsx", "", revokeJohn)
	d.answer("signed/q2", "signed/q2/deputy.xlsx", "Keep", nil)
	expect.Equal(t, onDecisions(d.plan()), []string{"violation John Sample"})
}

func TestRoundBeforeIsQuietUnlessSomethingThereMayBeLost(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", nil)
	d.plan()
	d.startRound("report", "q2")
	d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", nil)
	d.copy("signed/q2", "signed/q2 backup")
	other := sltest.Generate(2)
	other.Person(1).UID, other.Person(2).UID = sltest.GroupUID(98), sltest.GroupUID(99)
	mustRun(t, connect(t, sltest.New(t, sltest.Config{Directory: other}), sltest.AdminLogin), newRun(d.path("signed/other server")))
	d.answer("signed/other server", "signed/other server/mine.xlsx", "Revoke", nil)
	expect.NoError(t, os.MkdirAll(d.path("signed/scans"), 0o700))
	r := d.plan()
	wantClean(t, r)
	expect.Equal(t, r.Signed.Before[0].Dir, "../q1")
	// Neither the workbook that was read nor the review.json beside it was parsed again.
	expect.Equal(t, len(r.Signed.Before[0].Files)+len(r.Signed.Before[0].Accounts), 0)

	d.answer("signed/q1", "signed/q1/late.xlsx", "да", nil)
	r = d.plan()
	expect.Equal(t, r.Passed(), true)
	expect.Phrases(t, r.CaveatDigest(), `"../q1/late.xlsx" in the folder of an earlier round`, "which is no decision")
	expect.Phrases(t, r.Caveats[0].In(phrase.Russian), "ячейка C2 содержит «да»")

	d.answer("signed/q1", "signed/q1/late.xlsx", "Keep", map[int]string{sltest.Admin: ""})
	wantClean(t, d.plan())

	record := contentOf(t, d.path("signed/q1/review.json"))
	expect.NoError(t, os.WriteFile(d.path("signed/q1/review.json"), []byte(record[:len(record)-100]), 0o600))
	expect.Phrases(t, d.plan().CaveatDigest(), `"../q1" was not read`, "is damaged")

	expect.NoError(t, os.WriteFile(d.path("signed/q1/review.json"), []byte(record), 0o600))
	expect.NoError(t, os.MkdirAll(d.path("signed/q1/"+strings.Repeat("a/", 9)), 0o700))
	_, err := d.run()
	expect.Failure(t, err, failure.SignOff, "q1", "8 levels")
}

func TestRoundFromAReportOlderThanTheLastRoundSaysSoAndTheAdviceWorks(t *testing.T) {
	d := newDesk(t)
	d.plan()
	d.startRound("report", "q2")
	d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", revokeJohn)
	d.startRound("signed/q1", "q3")
	expect.Phrases(t, d.plan().CaveatDigest(), `The folder "../q2"`, "copy its answers into sign_off.dir and move it elsewhere")

	expect.NoError(t, errors.Join(
		os.WriteFile(d.path("signed/q3/mine.xlsx"), []byte(contentOf(t, d.path("signed/q2/mine.xlsx"))), 0o600),
		os.Rename(d.path("signed/q2"), d.path("elsewhere")),
	))
	r := d.plan()
	expect.Equal(t, len(r.Caveats), 0)
	expect.Equal(t, onDecisions(r), []string{"warning John Sample"})
}

func TestChangeThatWasDoneByABlockStandsThroughALeave(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", map[int]string{sltest.StrayAdmin: "Change"})
	d.company.Person(sltest.StrayAdmin).Blocked = true
	wantClean(t, d.plan())
	d.startRound("report", "q2")
	d.company.Person(sltest.StrayAdmin).Blocked = false
	expect.Equal(t, onDecisions(d.plan()), []string{"violation Игорь Образцов"})
}

func TestRevokedPersonUnderANewIDIsUnjudgedUntilSomeoneSigns(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
	d.hire("john@contractor.example")
	d.company.People = append(d.company.People[:sltest.Contractor-1], d.company.People[sltest.Contractor:]...)
	d.plan()
	for _, round := range []string{"q2", "q3"} {
		d.startRound("report", round)
		expect.Equal(t, onDecisions(d.plan()), []string{"unjudged Новый Сотрудник"})
	}
	d.answer("signed/q3", "signed/q3/mine.xlsx", "Keep", nil)
	wantClean(t, d.plan())
	d.startRound("report", "q4")
	expect.Equal(t, onDecisions(d.plan()), nil)
}

func TestWaiverFromBeforeTheRoundIsACaveatUntilItIsWrittenAnew(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
	d.waivers = []rules.Waiver{{Rule: "decision_not_carried_out", Person: "john@contractor.example", Reason: "Hired again", Until: "2099-01-01"}}
	expect.Equal(t, len(d.plan().Caveats), 0)
	d.startRound("report", "q2")
	expect.Equal(t, len(d.plan().Caveats), 0)

	d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", revokeJohn)
	expect.Phrases(t, d.plan().CaveatDigest(), "John Sample was marked Revoke in this round", "Remove the waiver", "write it anew")
	d.waivers[0].Reason = "Hands over until May"
	expect.Equal(t, len(d.plan().Caveats), 0)
}

func TestSpoiledCellSetsOneFileAsideAndAllElseIsJudged(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/good.xlsx", "Keep", nil)
	d.answer("signed/q1", "signed/q1/reviewers/bad.xlsx", "", map[int]string{sltest.Contractor: "Revoke", sltest.Viewer: "да"})
	r := d.plan()
	expect.Equal(t, onDecisions(r), []string{"warning"})
	expect.Phrases(t, r.Text(), "The sign-off is not finished", `In "reviewers/bad.xlsx", sheet "Accounts", cell C9 is "да"`)

	settings := following(d.path("signed/q1"), d.path("report"))
	settings.Policy.ForbidExpiredLogins = true
	r = mustRun(t, sampleCompany(t), settings)
	expect.Equal(t, onDecisions(r), []string{"unjudged"})
	expect.Equal(t, failingNames(r), []string{"", "Ольга Макетова"})
	expect.Equal(t, verdictIn(t, d.path("report")), "failed")
}

func TestAnswerSavedIntoTheReportFolderIsSentToTheRound(t *testing.T) {
	for name, plans := range map[string]int{"mine.xlsx": 2, "review.xlsx": 1} {
		d := newDesk(t)
		d.plan()
		d.answer("signed/q1", "report/"+name, "Keep", revokeJohn)
		for range plans {
			d.plan()
			expect.Equal(t, len(d.warnings), 1)
			expect.Phrases(t, d.warnings[0].NextStep, "move it into sign_off.dir", d.path("signed/q1"))
			expect.Equal(t, strings.Contains(d.warnings[0].Error(), "not found"), false)
		}
		saved := d.path("report/" + name)
		if name == "review.xlsx" {
			saved = matching(d.path("report"), "kept/*/review.xlsx")[0]
		}
		expect.NoError(t, os.Rename(saved, d.path("signed/q1/answer.xlsx")))
		expect.Equal(t, onDecisions(d.plan()), []string{"warning John Sample"})
		expect.Equal(t, len(d.warnings), 0)
	}
}

func TestAnswerCountsAfterAnEmailOrANamePassedToAnotherAccount(t *testing.T) {
	d := newDesk(t)
	gone := d.company.Person(sltest.Blocked)
	d.company.Person(sltest.Contractor).Email, gone.Email = gone.Email, ""
	d.company.Person(sltest.Viewer).FullName = gone.FullName
	d.plan()
	d.answer("report", "signed/q1/mine.xlsx", "Keep", nil)
	wantClean(t, d.plan())

	// Names and e-mails of rows 3 and 4 change places, as a sort of those two columns makes them.
	w, err := reviewer.Open(d.path("signed/q1/mine.xlsx"))
	expect.NoError(t, err)
	expect.NoError(t, errors.Join(w.SetSheetRow(w.Accounts, "A3", new(w.Rows[3][:2])), w.SetSheetRow(w.Accounts, "A4", new(w.Rows[2][:2])), w.Save()))
	expect.Phrases(t, d.plan().Text(), "sorted apart")
}

func TestWarningNamesOnlyTheAnswerAmongTheReviewersWorkbooks(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "report/reviewers/ответ.xlsx", "Keep", nil)
	for range 2 {
		d.plan()
		expect.Equal(t, strings.HasPrefix(d.warnings[0].Cause, "reviewers/ответ.xlsx is a workbook"), true)
	}
}

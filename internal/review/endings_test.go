package review

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/sheet"
)

// These show each ending of a request with real workbooks, and follow each caveat's advice.

var (
	johnIsRevoked = []string{"violation John Sample"}
	changeJohn    = map[int]string{sltest.Contractor: "Change"}
	leaveOutJohn  = map[int]string{sltest.Contractor: ""}
)

func (d *desk) john() *sltest.Person { return d.company.Person(sltest.Contractor) }

// nextRound plans with the block, and starts a round from that report.
func (d *desk) nextRound(name string) {
	d.plan()
	d.startRound("report", name)
}

func (d *desk) nextRoundWithNoBlock(name string) {
	d.round = ""
	d.nextRound(name)
}

func (d *desk) remove(name string) {
	d.t.Helper()
	expect.NoError(d.t, os.RemoveAll(d.path(name)))
}

func (d *desk) move(from, to string) {
	d.t.Helper()
	expect.NoError(d.t, os.Rename(d.path(from), d.path(to)))
}

func (d *desk) write(name, content string) {
	d.t.Helper()
	expect.NoError(d.t, os.WriteFile(d.path(name), []byte(content), 0o600))
}

func wantOneCaveat(t *testing.T, r *report.Review, phrases ...string) {
	t.Helper()
	if len(r.Caveats) != 1 {
		t.Fatalf("want one caveat, got %v", r.Caveats)
	}
	expect.Phrases(t, r.Caveats[0].String(), phrases...)
	russian := r.Caveats[0].In(phrase.Russian)
	if !strings.Contains(russian, "решение") || strings.Contains(russian+r.Caveats[0].String(), "%!") {
		t.Fatalf("the Russian is %q", russian)
	}
}

func TestRevokeStandsThroughAnyRounds(t *testing.T) {
	for name, play := range map[string]func(d *desk){
		"two rounds with no block": func(d *desk) {
			d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
			d.john().Blocked = true
			d.nextRoundWithNoBlock("q2")
			d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", nil)
			d.nextRoundWithNoBlock("q3")
		},
		"a round that was copied afresh": func(d *desk) {
			d.nextRound("q2")
			d.plan()
			d.remove("signed/q2")
			d.startRound("report", "q2")
			d.answer("signed/q1", "signed/q1/late.xlsx", "", revokeJohn)
		},
		"a Keep dragged over its blocked row in a reminder": func(d *desk) {
			d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
			d.nextRound("q2")
			d.john().Blocked = true
			d.plan()
			d.answer("report", "signed/q2/reminder.xlsx", "Keep", nil)
			d.nextRound("q3")
		},
		"a withdrawn Keep in a copy of a round": func(d *desk) {
			d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
			d.nextRound("q2")
			d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", nil)
			d.copy("signed/q2", "signed/q2 backup")
			d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", leaveOutJohn)
			d.nextRound("q3")
			d.answer("signed/q1", "signed/q1/late.xlsx", "", map[int]string{sltest.Blocked: "Revoke"})
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			play(d)
			d.john().Blocked = false
			before := contentsOf(t, d.path("signed"))
			r := d.plan()
			expect.Equal(t, onDecisions(r), johnIsRevoked)
			expect.Equal(t, fmt.Sprint(r.Caveats), "[]")
			expect.Equal(t, contentsOf(t, d.path("signed")), before)
		})
	}
}

// A spare copy of a report cannot be told from a round whose answers were deleted, so what it carries stands.
func TestWithdrawnRevokeThatASpareReportCarriesNamesThatReport(t *testing.T) {
	for name, wayOut := range map[string]func(d *desk){
		"the copy is moved away": func(d *desk) { d.move("signed/week 2", "elsewhere") },
		"the reviewer keeps him": func(d *desk) { d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", nil) },
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
			d.plan()
			d.copy("report", "signed/week 2")
			d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", nil)
			d.nextRound("q2")
			expect.Phrases(t, d.plan().Text(), "<john@contractor.example> was marked Revoke", "as ../week 2/review.json records")

			wayOut(d)
			r := d.plan()
			expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[] []")
		})
	}
}

func TestRevokeThatWasOverruledDoesNotComeBackFromASpareReport(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
	d.nextRound("q2")
	d.plan()
	d.copy("report", "signed/week 2")
	d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", nil)
	d.nextRound("q3")
	r := d.plan()
	expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[] []")
}

func TestRevokeThatWasOverruledStaysSoWhereverTheOldRoundsGo(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
	for _, round := range []string{"q2", "q3"} {
		d.nextRound(round)
		d.answer("signed/"+round, "signed/"+round+"/mine.xlsx", "Keep", nil)
		wantClean(t, d.plan())
	}
	d.nextRoundWithNoBlock("q4")
	expect.NoError(t, os.Mkdir(d.path("signed/archive"), 0o700))
	for _, round := range []string{"q2", "q1", "q3"} {
		r := d.plan()
		expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[] []")
		d.move("signed/"+round, "signed/archive/"+round)
	}
	expect.Equal(t, fmt.Sprint(d.plan().Caveats), "[]")
}

func TestCorrectionThatALaterKeepOverrulesIsACaveat(t *testing.T) {
	for name, tc := range map[string]struct {
		followAdvice func(d *desk)
		want         []string
	}{
		"the Keep is cleared":   {func(d *desk) { d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", leaveOutJohn) }, johnIsRevoked},
		"the Revoke is cleared": {func(d *desk) { d.answer("signed/q1", "signed/q1/correction.xlsx", "", nil) }, nil},
		"the round ends":        {func(d *desk) { d.nextRound("q3") }, nil},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.nextRound("q2")
			d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", nil)
			d.answer("signed/q1", "signed/q2/correction.xlsx", "", revokeJohn)
			said := d.plan().CaveatDigest()
			expect.Phrases(t, said, "John Sample was marked Revoke", "(correction.xlsx, Accounts!C3)", "is from a plan before")
			expect.Equal(t, strings.Contains(said, "stand"), false)

			d.move("signed/q2/correction.xlsx", "signed/q1/correction.xlsx")
			wantOneCaveat(t, d.plan(), "John Sample", "(../q1/correction.xlsx, Accounts!C3)", "overrules it (mine.xlsx, Accounts!C3)", "clear the cell")

			tc.followAdvice(d)
			r := d.plan()
			expect.Equal(t, onDecisions(r), tc.want)
			expect.Equal(t, fmt.Sprint(r.Caveats), "[]")
		})
	}
}

func TestKeepInARowThatDoesNotShowTheLoginIsACaveat(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
	d.nextRound("q2")
	expect.NoError(t, reviewer.SaveRows(d.path("signed/q2/rows.xlsx"), [][]string{
		{"Decision", "Reviewer", "Account id", "Review id"},
		{"Keep", "Demo reviewer", d.john().UID, d.plan().RunID()},
	}))
	wantOneCaveat(t, d.plan(), "John Sample", "does not show whether the account could log in (rows.xlsx, Sheet1!A2)", "whole workbook")

	d.john().Blocked = true
	expect.Equal(t, len(d.plan().SignOff.Carried), 1)

	d.john().Blocked = false
	d.plan()
	d.answer("report", "signed/q2/whole.xlsx", "Keep", nil)
	wantClean(t, d.plan())
}

func TestRehireWhoIsKeptInTodaysWorkbookIsInTheRegister(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
	d.john().Blocked = true
	d.nextRound("q2")
	d.john().Blocked = false
	d.plan()
	d.answer("report", "signed/q2/mine.xlsx", "Keep", nil)
	wantClean(t, d.plan())
	expect.Phrases(t, fmt.Sprint(rowsOf(t, d.path("report/review.xlsx"), "Register")), "overrules Revoke")
}

func TestWaiverForARehireDoesNotHideTheNextRevoke(t *testing.T) {
	rehired := rules.Waiver{Rule: "decision_not_carried_out", Person: "john@contractor.example", Reason: "Hired again", Until: "2099-01-01"}
	renewed, second := rehired, rehired
	renewed.Until = "2099-06-01"
	second.Reason = "Hands over until May"
	for name, atReview := range map[string][]rules.Waiver{"written in this round": nil, "renewed in this round": {rehired}} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
			d.john().Blocked = true
			d.waivers = atReview
			d.nextRound("q2")
			d.john().Blocked = false
			d.waivers = []rules.Waiver{renewed}
			expect.Equal(t, fmt.Sprint(d.plan().Caveats), "[]")

			d.answer("report", "signed/q2/today.xlsx", "Keep", revokeJohn)
			wantOneCaveat(t, d.plan(), "John Sample was marked Revoke in this round (today.xlsx", "Remove the waiver", "beside the old one")

			d.waivers = []rules.Waiver{renewed, second}
			r := d.plan()
			expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[waived John Sample] []")

			d.waivers = nil
			r = d.plan()
			expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[violation John Sample] []")
		})
	}
}

func TestChangeIsMeasuredFromWhatItsRowShowed(t *testing.T) {
	contractors := sltest.GroupUID(sltest.Archive)
	for name, tc := range map[string]struct {
		beforeReminder, carryOut func(john *sltest.Person)
		difference               string
	}{
		"moved to another group": {
			func(john *sltest.Person) { john.Groups = []string{sltest.GroupUID(sltest.AllUsers), contractors} },
			func(john *sltest.Person) { john.Groups = john.Groups[:1] },
			"left a group: Подрядчики, внешние",
		},
		"joined a group": {
			func(john *sltest.Person) { john.Groups = append(john.Groups, contractors) },
			func(john *sltest.Person) { john.Groups = john.Groups[:len(john.Groups)-1] },
			"left a group: Подрядчики, внешние",
		},
		"got a lower licence": {
			func(john *sltest.Person) { john.License = "Supervisor" },
			func(john *sltest.Person) { john.License = "Resource" },
			"licence: Supervisor → Resource",
		},
		"got an end date": {
			func(john *sltest.Person) { john.ExpireDate = "2098-06-30" },
			func(john *sltest.Person) { john.ExpireDate = "2098-01-31" },
			"end date: 2098-06-30 → 2098-01-31",
		},
		"got other links": {
			func(john *sltest.Person) {
				john.LinkToAD, john.Links = `EXAMPLE\new`, []sltest.Link{{Provider: "sso", Subject: "CN=John, O=Sample"}}
			},
			func(john *sltest.Person) { john.LinkToAD = `EXAMPLE\newer` },
			`EXAMPLE\new → EXAMPLE\newer`,
		},
	} {
		for _, language := range []phrase.Language{phrase.English, phrase.Russian} {
			t.Run(name+" "+string(language), func(t *testing.T) {
				d := &desk{t: t, dir: t.TempDir(), company: sltest.Sample(), language: language}
				d.company.Groups[sltest.Archive-1].Name = "Подрядчики, внешние"
				d.john().License, d.john().LinkToAD = "Director", `EXAMPLE\john`
				d.nextRound("q1")
				tc.beforeReminder(d.john())
				d.plan()
				d.answer("report", "signed/q1/reminder.xlsx", "Keep", changeJohn)
				r := d.plan()
				expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[warning John Sample] []")
				expect.Equal(t, r.SignOff.Requests()[0].Outcome, rules.Open)

				shown := *d.john()
				shown.Groups = slices.Clone(shown.Groups)
				tc.carryOut(d.john())
				r = d.plan()
				expect.Equal(t, onDecisions(r), nil)
				wantOneCaveat(t, r, "John Sample was marked Change", "counts as reduced", tc.difference)

				d.startRound("report", "q2")
				r = d.plan()
				expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[] []")
				*d.john() = shown
				expect.Equal(t, onDecisions(d.plan()), johnIsRevoked)
			})
		}
	}
}

func TestChangeOfAnEarlierPlanThatWasMadeBeforeTheRoundIsDoneAndTheAdviceWorks(t *testing.T) {
	d := &desk{t: t, dir: t.TempDir(), company: sltest.Sample()}
	d.plan()
	d.answer("report", "early.xlsx", "", map[int]string{sltest.StrayAdmin: "Change"})
	d.company.Person(sltest.StrayAdmin).License = "Director"
	d.nextRound("q1")
	d.move("early.xlsx", "signed/q1/early.xlsx")
	r := d.plan()
	expect.Equal(t, onDecisions(r), nil)
	expect.Phrases(t, r.CaveatDigest(), "Игорь Образцов was marked Change", "licence: Administrator → Director", "choose Keep in that cell")

	expect.NoError(t, reviewer.FillCopy(d.path("signed/q1/early.xlsx"), d.path("signed/q1/early.xlsx"), keepAll))
	expect.Equal(t, strings.Contains(d.plan().CaveatDigest(), "Образцов"), false)
}

func TestChangeInAReminderThatShowsTheSignedAccessNeedsNoCaveat(t *testing.T) {
	d := newDesk(t)
	d.plan()
	d.answer("report", "signed/q1/mine.xlsx", "Change", map[int]string{sltest.Blocked: "", sltest.Admin: "Keep", sltest.NoEmail: "Keep"})
	for person := sltest.Viewer; person < sltest.Blocked; person++ {
		d.company.Person(person).License = "NOT_SET"
	}
	wantClean(t, d.plan())
}

func TestRevokeThatIsNotFiledIsACaveatOnEveryPlan(t *testing.T) {
	for name, tc := range map[string]struct {
		savedAs, decision string
		followAdvice      func(d *desk, saved string)
		want              []string
	}{
		"saved over its blank, and moved":   {"review.xlsx", "Revoke", func(d *desk, saved string) { d.move(saved, "signed/q1/late.xlsx") }, []string{"warning John Sample"}},
		"saved over its blank, and deleted": {"review.xlsx", "Revoke", (*desk).remove, nil},
		"spoiled, and deleted":              {"review.xlsx", "Revoke!", (*desk).remove, nil},
		"saved beside it, and moved":        {"reviewers/mine.xlsx", "Revoke", func(d *desk, saved string) { d.move(saved, "signed/q1/late.xlsx") }, []string{"warning John Sample"}},
		"saved beside it, and deleted with its copy": {"mine.xlsx", "Revoke", func(d *desk, saved string) {
			d.remove(saved)
			d.remove("report/kept")
		}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", nil)
			d.plan()
			d.answer("report", "report/"+tc.savedAs, "", map[int]string{sltest.Contractor: tc.decision})
			saved := "report/" + tc.savedAs
			for range 3 {
				r := d.plan()
				if tc.savedAs == "review.xlsx" {
					saved, _ = filepath.Rel(d.dir, matching(d.dir, "report/kept/*/review.xlsx")[0])
				}
				wantOneCaveat(t, r, saved, "Revoke", "Move the file into sign_off.dir")
				expect.Equal(t, len(r.Findings), 0)
			}
			tc.followAdvice(d, saved)
			r := d.plan()
			expect.Equal(t, onDecisions(r), tc.want)
			expect.Equal(t, fmt.Sprint(r.Caveats), "[]")
		})
	}
}

func TestFolderWithDecisionsAndNoReviewIsACaveatUntilItIsRestored(t *testing.T) {
	const record = "signed/q1/review.json"
	for cause, spoil := range map[string]func(d *desk){
		"is damaged":             func(d *desk) { d.write(record, "") },
		"Git LFS":                func(d *desk) { d.write(record, sheet.LFSPointerMark+"\n") },
		"no such file":           func(d *desk) { d.remove(record) },
		"larger than the limit":  func(d *desk) { expect.NoError(d.t, os.Truncate(d.path(record), 1<<30+1)) },
		"has the format version": func(d *desk) { d.write(record, strings.Replace(contentOf(d.t, d.path(record)), ": 1,", ": 2,", 1)) },
	} {
		t.Run(cause, func(t *testing.T) {
			d := newDesk(t)
			d.nextRound("q2")
			d.answer("signed/q1", "signed/q1/late.xlsx", "", revokeJohn)
			whole := contentOf(t, d.path(record))
			spoil(d)
			wantOneCaveat(t, d.plan(), `The folder "../q1" was not read`, cause)

			d.write(record, whole)
			r := d.plan()
			expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[violation John Sample] []")
		})
	}
}

func TestLateAnswerIsSavedFromAFolderWhoseReviewIsLost(t *testing.T) {
	d := newDesk(t)
	d.nextRound("q2")
	d.answer("signed/q2", "signed/answers/mine.xlsx", "Keep", revokeJohn)
	expect.NoError(t, errors.Join(
		os.Mkdir(d.path("signed/hr"), 0o700),
		reviewer.SaveRows(d.path("signed/hr/staff.xlsx"), [][]string{{"E-mail"}, {"john@contractor.example"}}),
	))
	d.write("signed/hr/damaged.xlsx", "no workbook")
	wantOneCaveat(t, d.plan(), `"../answers"`, "move any late answers into sign_off.dir, and the folder elsewhere")

	d.move("signed/answers/mine.xlsx", "signed/q2/mine.xlsx")
	d.move("signed/answers", "elsewhere")
	r := d.plan()
	expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[warning John Sample] []")
}

func TestOldRoundPastTheLimitsIsACaveatUntilItIsCleared(t *testing.T) {
	d := newDesk(t)
	d.nextRound("q2")
	d.nextRound("q3")
	d.answer("signed/q1", "signed/q1/late.xlsx", "", revokeJohn)
	expect.NoError(t, os.MkdirAll(d.path("signed/q1/"+strings.Repeat("a/", 9)), 0o700))
	wantOneCaveat(t, d.plan(), `The folder "../q1" was not read`, "8 levels", "move the rest out")

	d.remove("signed/q1/a")
	r := d.plan()
	expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[violation John Sample] []")
}

func TestKeptAccountThatSharesAnEmailWithARevokedOneIsNoComeback(t *testing.T) {
	for name, nextRound := range map[string]func(*desk, string){"with the block": (*desk).nextRound, "with none": (*desk).nextRoundWithNoBlock} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", map[int]string{sltest.Namesake: "Revoke"})
			nextRound(d, "q2")
			d.company.Person(sltest.Namesake).Blocked = true
			expect.Equal(t, onDecisions(d.plan()), nil)
		})
	}
}

func TestAccountMadeBesideARevokedOneStaysSuspectInTheNextRound(t *testing.T) {
	for name, nextRound := range map[string]func(*desk, string){"with the block": (*desk).nextRound, "with none": (*desk).nextRoundWithNoBlock} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
			d.hire("john@contractor.example")
			nextRound(d, "q2")
			d.john().Blocked = true
			expect.Equal(t, onDecisions(d.plan()), []string{"unjudged Новый Сотрудник"})
		})
	}
}

func TestOldRoundsAreParsedOnlyFromTheOneThatHasNews(t *testing.T) {
	d := newDesk(t)
	for _, round := range []string{"q2", "q3", "q4"} {
		d.answer("signed/"+d.round, "signed/"+d.round+"/mine.xlsx", "Keep", nil)
		d.nextRound(round)
	}
	parsed := func() (dirs []string) {
		for _, round := range d.plan().Signed.Before {
			if round.Accounts != nil || len(round.ByAccount) > 0 {
				dirs = append(dirs, round.Dir)
			}
		}
		return dirs
	}
	expect.Equal(t, parsed(), nil)
	d.answer("signed/q2", "signed/q2/late.xlsx", "", revokeJohn)
	expect.Equal(t, parsed(), []string{"../q2", "../q3"})
	d.nextRound("q5")
	expect.Equal(t, parsed(), nil)
}

func TestChangeOnANewAccountInARowThatShowsNoAccessIsUnjudged(t *testing.T) {
	d := newDesk(t)
	id := sltest.PersonUID(d.hire("new@example.com"))
	expect.NoError(t, reviewer.SaveRows(d.path("signed/q1/rows.xlsx"), [][]string{
		{"Decision", "Reviewer", "Account id", "Review id"},
		{"Change", "Demo reviewer", id, d.plan().RunID()},
	}))
	expect.Phrases(t, d.plan().Text(), "cannot be judged", "nothing to compare it with")
}

// Release 0.6.0 wrote these, and they are never regenerated. The first round revoked Макетова and Тестов, and the second kept Тестов.
// A reminder of the second asked to take John Sample out of a group that he had joined since, which is not done.
func TestRoundsOfRelease060OpenWhole(t *testing.T) {
	dir := copyOf(t, filepath.Join("testdata", "third-round", "0.6.0-ru"))
	company := sltest.Sample()
	john := company.Person(sltest.Contractor)
	john.Groups = append(john.Groups, sltest.GroupUID(sltest.Archive))
	settings := beforeDue(filepath.Join(dir, "q3"), "")
	r := mustRun(t, connect(t, sltest.New(t, sltest.Config{Directory: company}), sltest.AdminLogin), settings)
	expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[violation Ольга Макетова violation John Sample] []")

	r = mustRun(t, sampleCompany(t), beforeDue(filepath.Join(dir, "q3"), ""))
	expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[violation Ольга Макетова] []")
}

package review

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

// These put other things beside the rounds.

func (d *desk) saveRows(name string, rows ...[]string) {
	d.t.Helper()
	expect.NoError(d.t, reviewer.SaveRows(d.path(name), rows))
}

func (d *desk) makeFolder(name string) {
	d.t.Helper()
	expect.NoError(d.t, os.MkdirAll(d.path(name), 0o700))
}

func TestFolderPastTheLimitsIsACaveatWhateverItIs(t *testing.T) {
	for name, from := range map[string]string{"with no review": "signed/q1", "a newer round": "report"} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.plan()
			if from == "report" {
				d.copy("report", "signed/other")
			}
			d.answer(from, "signed/other/mine.xlsx", "", revokeJohn)
			d.makeFolder("signed/other/" + strings.Repeat("a/", 9))
			wantOneCaveat(t, d.plan(), `The folder "../other" was not read`, "8 levels", "a folder of their own")

			d.makeFolder("signed/rounds")
			d.move("signed/q1", "signed/rounds/q1")
			d.round = "rounds/q1"
			expect.Equal(t, fmt.Sprint(d.plan().Caveats), "[]")
		})
	}
}

func TestOnlyAWorkbookWithOurAccountsIsAnAnswer(t *testing.T) {
	d := newDesk(t)
	d.makeFolder("signed/meetings")
	d.saveRows("signed/meetings/minutes.xlsx", []string{"Вопрос", "Решение"}, []string{"График отпусков", "Изменить"})
	d.saveRows("report/minutes.xlsx", []string{"Вопрос", "Решение"}, []string{"Доверенность", "Отозвать"})
	expect.Equal(t, fmt.Sprint(d.plan().Caveats), "[]")

	d.answer("signed/q1", "signed/meetings/spoiled.xlsx", "", map[int]string{sltest.Contractor: "Revoke!"})
	wantOneCaveat(t, d.plan(), `The folder "../meetings" was not read`)
}

func TestManyUnrelatedWorkbooksAskForAFolderOfTheRoundsOwn(t *testing.T) {
	d := newDesk(t)
	d.makeFolder("signed/sales")
	for i := range 20 {
		d.saveRows(fmt.Sprintf("signed/sales/%d.xlsx", i), []string{"Товар", fmt.Sprint(i)})
	}
	expect.Equal(t, len(d.plan().Warnings), 0)

	d.saveRows("signed/sales/more.xlsx", []string{"Товар"})
	r := d.plan()
	expect.Failure(t, r.Warnings[0], failure.CrowdedRounds, "21 unrelated workbooks")
	expect.Equal(t, len(r.Caveats), 0)

	d.makeFolder("signed/rounds")
	d.move("signed/q1", "signed/rounds/q1")
	d.round = "rounds/q1"
	expect.Equal(t, len(d.plan().Warnings), 0)
}

func TestFileThatWasSetAsideMayGoOnceItsCorrectionLiesBesideIt(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/first.xlsx", "Оставить", nil)
	d.answer("signed/q1", "signed/q1/second.xlsx", "Сохранить", nil)
	expect.Phrases(t, d.plan().Text(), `"first.xlsx"`, "corrected copy of the whole file lies beside it, move this one out")

	d.move("signed/q1/first.xlsx", "first.xlsx")
	wantClean(t, d.plan())
}

func TestLateAnswerIsSentOnlyToARoundThatIsRead(t *testing.T) {
	d := newDesk(t)
	d.nextRound("q2")
	d.answer("signed/q1", "signed/q2/late.xlsx", "", revokeJohn)
	expect.Phrases(t, d.plan().CaveatDigest(), `move this one to "../q1"`)

	d.move("signed/q1", "archived")
	r := d.plan()
	expect.Phrases(t, r.CaveatDigest(), "leave it here until the round ends")
	expect.Equal(t, onDecisions(r), johnIsRevoked)

	d.nextRound("q3")
	r = d.plan()
	expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[violation John Sample] []")
}

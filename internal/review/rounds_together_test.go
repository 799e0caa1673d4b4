package review

import (
	"fmt"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

// Each of these takes more acts than the walks through every sequence reach.

func TestSecondRevokeDoesNotHideWhoCameBackAfterTheFirst(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
	d.hire("john@contractor.example")
	d.nextRound("q2")
	d.answer("signed/q2", "signed/q2/mine.xlsx", "", revokeJohn)
	d.john().Blocked = true
	expect.Equal(t, onDecisions(d.plan()), []string{"unjudged Новый Сотрудник"})
}

func TestRevokeInReportDirDoesNotTakeThePlaceOfAnOpenOne(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
	d.nextRound("q2")
	d.plan()
	d.answer("report", "report/again.xlsx", "", revokeJohn)
	expect.Equal(t, onDecisions(d.plan()), johnIsRevoked)
}

func TestAnswerThatIsFiledInAnOldRoundIsMeasuredFromItsOwnReview(t *testing.T) {
	d := newDesk(t)
	d.john().License = "Director"
	d.nextRound("q2")
	d.answer("signed/q2", "signed/q1/misfiled.xlsx", "", changeJohn)
	d.john().License = "Supervisor"
	r := d.plan()
	expect.Equal(t, fmt.Sprint(onDecisions(r), r.Caveats), "[] []")
}

func TestOldRevokeThatIsFiledInThisRoundMeetsTheKeepOfTheRoundBetween(t *testing.T) {
	d := newDesk(t)
	d.nextRound("q2")
	d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", nil)
	d.nextRound("q3")
	d.answer("signed/q1", "signed/q3/late.xlsx", "", revokeJohn)
	r := d.plan()
	expect.Equal(t, onDecisions(r), nil)
	expect.Phrases(t, r.CaveatDigest(), "overrules it (../q2/mine.xlsx")
}

func TestCarriedRevokeMeetsAKeepThatOnlyASpareReportHasRead(t *testing.T) {
	d := newDesk(t)
	d.answer("signed/q1", "signed/q1/mine.xlsx", "Keep", revokeJohn)
	d.nextRoundWithNoBlock("q2")
	d.answer("signed/q2", "signed/q2/mine.xlsx", "", map[int]string{sltest.Contractor: "Keep"})
	d.plan()
	d.copy("report", "signed/week 2")
	d.round = "q1"
	d.nextRound("q3")
	expect.Equal(t, onDecisions(d.plan()), nil)
}

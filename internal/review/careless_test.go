package review

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
)

// These play longer histories in real folders, with what the sequences lack: stale reports, licences, groups, answers in report_dir,
// holders' own signatures and spoiled cells.

// recent draws the latest of so many most often.
func recent(t *rapid.T, n int, label string) int {
	return max(n-1-rapid.SampledFrom([]int{0, 0, 0, 1, 1, 2, 3, 5}).Draw(t, label), 0)
}

func (c company) actCarelessly(t *rapid.T) company {
	account := rapid.IntRange(0, modelAccounts-1).Draw(t, "account")
	a := &c.accounts[account]
	switch rapid.SampledFrom([]string{"answer", "answer", "answer", "answer", "plan", "plan", "afresh", "block", "licence", "group", "waive", "leave in report_dir"}).Draw(t, "act") {
	case "answer":
		return c.answer(pastAnswer{
			account:    account,
			decision:   rapid.SampledFrom([]int{keep, keep, revoke, revoke, change}).Draw(t, "decision"),
			plan:       recent(t, len(c.plans), "plans ago"),
			round:      recent(t, len(c.rounds), "rounds ago"),
			isUnsigned: rapid.IntRange(0, 4).Draw(t, "signer") == 4,
			isSpoiled:  rapid.IntRange(0, 9).Draw(t, "spoils") == 9,
		})
	case "plan":
		return c.plan(rapid.Bool().Draw(t, "with the block"))
	case "afresh":
		return c.plan(rapid.Bool().Draw(t, "with the block")).copyAfresh()
	case "block":
		a.isBlocked = !a.isBlocked
	case "licence":
		a.isExecutor = !a.isExecutor
	case "group":
		a.isOutOfGroup = !a.isOutOfGroup
	case "leave in report_dir":
		decision := rapid.SampledFrom([]int{keep, revoke, change}).Draw(t, "decision")
		c.unfiled = append(slices.Clip(c.unfiled), pastAnswer{account: account, decision: decision, plan: recent(t, len(c.plans), "plans ago")})
	case "waive":
		a.isWaived = !a.isWaived
	}
	return c
}

func TestEveryRequestOfACarelessCompanyEndsAsTheModelSays(outer *testing.T) {
	skipIfShort(outer)
	review := inFolders(outer.TempDir())
	rapid.Check(outer, func(t *rapid.T) {
		c := newCompany(t, review)
		for range 5 {
			for range rapid.IntRange(1, 6).Draw(t, "acts") {
				c = c.actCarelessly(t)
			}
			c.wantAgreement()
			c = c.plan(rapid.Bool().Draw(t, "with the block"))
			c = c.startRound(recent(t, len(c.plans), "age of the report"))
			c.wantAgreement()
		}
	})
}

// This goes beyond the model: a revoked person comes back, spare reports lie about, and sign_off.dir is pointed back to old rounds.
func TestLoadingOnlyTheNewsAgreesWithLoadingEveryRoundWhole(outer *testing.T) {
	skipIfShort(outer)
	root := outer.TempDir()
	review := inFolders(root)
	rapid.Check(outer, func(t *rapid.T) {
		c := newCompany(t, review)
		for range 6 {
			for range rapid.IntRange(0, 4).Draw(t, "acts") {
				c = c.actCarelessly(t)
			}
			whole := c
			whole.review = withEveryRoundWhole(root, review)
			if got, want := c.alarms(), whole.alarms(); !slices.Equal(got, want) {
				t.Fatalf("the news gives %q, and the whole %q, with\n%s", got, want, c.history)
			}
			c.hasComeback = c.hasComeback || rapid.IntRange(0, 5).Draw(t, "comes back") == 0
			c = c.plan(rapid.IntRange(0, 2).Draw(t, "leaves the block out") > 0)
			c = c.startRound(c.latestPlan())
			c = c.pointTo(recent(t, len(c.rounds), "rounds back"))
		}
	})
}

// obey has each account that may log in decided on, in its workbook or in a reminder, and carries the decision out.
func (c company) obey(t *rapid.T) company {
	c = c.plan(true)
	for account, a := range c.accounts {
		if a.isBlocked {
			continue
		}
		choices := []int{keep, keep, revoke}
		if !a.isExecutor {
			choices = append(choices, change, change)
		}
		decision := rapid.SampledFrom(choices).Draw(t, "decision")
		plan := rapid.SampledFrom([]int{c.signedPlan(), c.latestPlan()}).Draw(t, "plan")
		c = c.answer(pastAnswer{account: account, decision: decision, plan: plan, round: len(c.rounds) - 1})
		c.accounts[account] = access{isBlocked: decision == revoke, isExecutor: a.isExecutor || decision == change}
	}
	return c
}

func TestCompanyThatDoesAllItIsAskedGetsNoFindingAndNoCaveat(outer *testing.T) {
	skipIfShort(outer)
	root := outer.TempDir()
	review := inFolders(root)
	rapid.Check(outer, func(t *rapid.T) {
		c := newCompany(t, review)
		for range 5 {
			c = c.obey(t)
			result := c.review(c, c.settings(true))
			expect.Equal(t, fmt.Sprint(result.Findings, result.Caveats), "[] []")

			settings := c.settings(true)
			settings.Policy.SignOff.Dir = filepath.Join(root, settings.Policy.SignOff.Dir)
			for _, round := range rapid.Permutation(namesIn(outer, root)).Draw(t, "order of moving away") {
				if path := filepath.Join(root, round); path != settings.Policy.SignOff.Dir {
					expect.NoError(t, os.RemoveAll(path))
					wantClean(t, mustRun(outer, c, settings))
				}
			}
			c = c.plan(rapid.Bool().Draw(t, "with the block"))
			c = c.startRound(c.latestPlan())
		}
	})
}

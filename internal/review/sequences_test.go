package review

import (
	"flag"
	"testing"
)

var extraActs = flag.Int("extra-acts", 0, "how many acts to add to the length of every sequence")

const modelRounds = 3

// actsWithAPlan each end a stretch of acts whose order makes no difference.
func (c company) actsWithAPlan() []company {
	var next []company
	for _, hasBlock := range []bool{true, false} {
		planned := c.plan(hasBlock)
		next = append(next, planned.copyAfresh())
		if len(c.rounds) < modelRounds {
			next = append(next, planned.startRound(planned.latestPlan()))
		}
		// A plan that is not copied leaves only its workbooks, which are the same with the block and without it.
		if hasBlock {
			next = append(next, planned)
		}
	}
	return next
}

// actsBetweenPlans are on the first so many accounts.
func (c company) actsBetweenPlans(accounts int) []company {
	var next []company
	for account := range accounts {
		blocked, waived := c, c
		blocked.accounts[account].isBlocked = !c.accounts[account].isBlocked
		waived.accounts[account].isWaived = !c.accounts[account].isWaived
		next = append(next, blocked, waived)
		for _, decision := range []int{keep, change, revoke} {
			for plan := range c.plans {
				for round := range c.rounds {
					next = append(next, c.answer(pastAnswer{account: account, decision: decision, plan: plan, round: round}))
				}
			}
		}
	}
	return next
}

// walk compares the product with the model after every sequence of up to so many more acts, and counts those.
// Between two plans it takes acts in one order and each once, since any other sequence of them leaves the same files and accounts.
func (c company) walk(accounts, acts, firstAct int) (sequences int) {
	c.wantAgreement()
	if acts == 0 {
		return 1
	}
	for i, next := range c.actsBetweenPlans(accounts)[firstAct:] {
		sequences += next.walk(accounts, acts-1, firstAct+i+1)
	}
	for _, next := range c.actsWithAPlan() {
		sequences += next.walk(accounts, acts-1, 0)
	}
	return sequences + 1
}

func TestReplayAgreesWithTheModelOnEverySequence(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	t.Log(newCompany(t, inMemory()).walk(modelAccounts, 4+*extraActs, 0), "sequences")
}

// The faults that take longest to show all start so.
func TestReplayAgreesWithTheModelOnEverySequenceAfterARevoke(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	c := newCompany(t, inMemory()).answer(pastAnswer{decision: revoke}).plan(true)
	t.Log(c.startRound(c.latestPlan()).walk(1, 4+*extraActs, 0), "sequences")
}

func TestFoldersAgreeWithTheModelOnEveryShortSequence(t *testing.T) {
	skipIfShort(t)
	t.Log(newCompany(t, inFolders(t.TempDir())).walk(1, 3+*extraActs, 0), "sequences")
}

// skipIfShort keeps a test that takes seconds out of make quick.
func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it walks through many histories")
	}
}

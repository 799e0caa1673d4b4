package review

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/slclient"
)

func accountsOf(accounts people, groups ...slclient.Group) []Account {
	return Accounts(directory.Snapshot{People: accounts, Groups: groups})
}

func changeLines(t *testing.T, before, after []Account) (changes, notCompared list) {
	t.Helper()
	comparison, ok := Compare(before, after)
	expect.Equal(t, ok, true)
	for _, c := range comparison.Changes {
		changes = append(changes, fmt.Sprintf("%s %s %s>%s", c.Account.ID, c.Kind.Name, c.Before, c.After))
	}
	for _, line := range comparison.NotCompared {
		_, what, _ := strings.Cut(line.String(), ": ")
		notCompared = append(notCompared, what)
	}
	return changes, notCompared
}

func TestEachKindOfChange(t *testing.T) {
	changes, notCompared := changeLines(t,
		accountsOf(people{
			account("a", in("f")), account("c"), account("d", blocked), account("e"), account("f", ends(1)), account("g"), account("h", linked("k", "1")), account("i", in("f")), account("z"),
		}, group("f", "Финансы", nil)),
		accountsOf(people{
			account("b", in("f")), account("c", blocked), account("d"), account("e", license("Administrator")), account("f"), account("g", email("")), account("h", linked("k", "2"), ad("")), account("i", in("z")),
		}, group("f", "Финансы", nil), group("z", "Закупки", nil)))
	expect.Equal(t, changes, list{
		"a removed >", "b added >", "c blocked >", "d unblocked >", "e license Executor>Administrator", "f end_date 2030-06-01>never",
		"g email g@example.com>", "h identity h, k: 1>k: 2", "i group_joined >Закупки", "i group_left Финансы>", "z removed >",
	})
	expect.Equal(t, notCompared, nil)
}

func TestSpellingAndRenamingAreNoChange(t *testing.T) {
	changes, _ := changeLines(t,
		accountsOf(people{account("a", in("f"))}, group("all", "Все пользователи", nil), group("f", "Финансы", nil)),
		accountsOf(people{account("a", noGroups, license("EXECUTOR"), email("\u200EA@example.com"), ad("A"))}, group("f", "Бухгалтерия", list{"a"})))
	expect.Equal(t, changes, nil)
}

func TestWhatEitherRunWasNotShownIsNamedAndIsNoChange(t *testing.T) {
	hidden := []option{license(""), noEnd, noLinks, noGroups, email(""), ad("")}
	seen := accountsOf(people{account("a", ends(1), linked("k", "1"), in("f")), account("b")}, group("f", "Финансы", nil))
	unseen := accountsOf(people{account("a", hidden...), account("b", hidden...)}, group("f", "Финансы", list{}))
	for _, runs := range [][2][]Account{{seen, unseen}, {unseen, seen}} {
		changes, notCompared := changeLines(t, runs[0], runs[1])
		expect.Equal(t, changes, nil)
		expect.Equal(t, notCompared, list{"the licence of A, B.", "the end date of A, B.", "the e-mail of A, B.", "the AD link of A, B.", "the OIDC links of A, B.", "the groups of A, B."})
	}
}

func TestGroupsOfAnAccountAreKnownIfEitherSideIsWhole(t *testing.T) {
	accounts, system := people{account("a", noGroups), account("b", noGroups), account("c")}, group("all", "Все пользователи", nil)
	groupsOf := func(groups ...slclient.Group) (all [][]GroupRef) {
		for _, a := range accountsOf(accounts, groups...) {
			all = append(all, a.Groups)
		}
		return all
	}
	everyone, finance := GroupRef{"all", "Все пользователи"}, GroupRef{"f", "Финансы"}
	expect.Equal(t, groupsOf(system, group("f", "Финансы", list{"a", "c"})), [][]GroupRef{{finance}, {}, {everyone, finance}})
	expect.Equal(t, groupsOf(system, group("f", "Финансы", list{"a"}), group("z", "Закупки", nil)), [][]GroupRef{nil, nil, {everyone}})
}

package rules

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/slclient"
)

func changeLines(t *testing.T, before, after directory.Snapshot) (changes, notCompared list) {
	t.Helper()
	comparison := run(t, Input{Snapshot: after, Previous: &Earlier{Snapshot: before}}).Comparison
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
		snapshot(people{
			account("a", in("f")), account("c"), account("d", blocked), account("e"), account("f", ends(1)), account("g"), account("h", linked("k", "1")), account("i", in("f")), account("z"),
		}, group("f", "Финансы", nil)),
		snapshot(people{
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
		snapshot(people{account("a", in("f"))}, group("all", "Все пользователи", nil), group("f", "Финансы", nil)),
		snapshot(people{account("a", noGroups, license("EXECUTOR"), email("\u200EA@example.com"), ad("A"))}, group("f", "Бухгалтерия", list{"a"})))
	expect.Equal(t, changes, nil)
}

func TestWhatEitherRunWasNotShownIsNamedAndIsNoChange(t *testing.T) {
	hidden := []option{license(""), noEnd, noLinks, noGroups, email(""), ad("")}
	seen := snapshot(people{account("a", ends(1), linked("k", "1"), in("f")), account("b")}, group("f", "Финансы", nil))
	unseen := snapshot(people{account("a", hidden...), account("b", hidden...)}, group("f", "Финансы", list{}))
	for _, runs := range [][2]directory.Snapshot{{seen, unseen}, {unseen, seen}} {
		changes, notCompared := changeLines(t, runs[0], runs[1])
		expect.Equal(t, changes, nil)
		expect.Equal(t, notCompared, list{"the licence of A, B.", "the end date of A, B.", "the e-mail of A, B.", "the AD link of A, B.", "the OIDC links of A, B.", "the groups of A, B."})
	}
}

func TestGroupsOfAnAccountAreKnownIfEitherSideIsWhole(t *testing.T) {
	accounts, system := people{account("a", noGroups), account("b", noGroups), account("c")}, group("all", "Все пользователи", nil)
	groupsOf := func(groups ...slclient.Group) (all [][]directory.GroupRef) {
		for _, a := range snapshot(accounts, groups...).Accounts {
			all = append(all, a.Groups)
		}
		return all
	}
	everyone, finance := directory.GroupRef{ID: "all", Name: "Все пользователи"}, directory.GroupRef{ID: "f", Name: "Финансы"}
	expect.Equal(t, groupsOf(system, group("f", "Финансы", list{"a", "c"})), [][]directory.GroupRef{{finance}, {}, {everyone, finance}})
	expect.Equal(t, groupsOf(system, group("f", "Финансы", list{"a"}), group("z", "Закупки", nil)), [][]directory.GroupRef{nil, nil, {everyone}})
}

func TestGroupThatIsNoLongerListedIsNotLeft(t *testing.T) {
	finance, buying := group("f", "Финансы", list{"a"}), group("z", "Закупки", list{"a"})
	whole := snapshot(people{account("a", in("f", "z"))}, finance, buying)
	partial := snapshot(people{account("a", noGroups), account("b", noGroups)}, group("z", "Закупки", list{"b"}))

	changes, notCompared := changeLines(t, whole, partial)
	expect.Equal(t, changes, list{"a group_left Закупки>", "b added >"})
	expect.Equal(t, notCompared, list{"the groups of A."})
}

func TestPeopleWhomOnlyGroupsListAreNeitherRemovedNorAdded(t *testing.T) {
	whole := snapshot(people{account("a"), account("b"), account("c")})
	for system, want := range map[string]list{"Все пользователи": {"c removed >"}, "Another group": nil} {
		short := snapshot(people{account("a")}, group("all", system, list{"a", "b"}))
		changes, notCompared := changeLines(t, whole, short)
		expect.Equal(t, changes, want)
		expect.Phrases(t, notCompared[0], "the account of B")
		changes, _ = changeLines(t, short, whole)
		expect.Equal(t, len(changes), len(want))
	}
}

func TestSubgroupIsNoMissingPerson(t *testing.T) {
	result := run(t, input(Policy{}, people{account("a")}, group("f", "Финансы", list{"a", "all", "z"}), group("z", "Пустая", list{})))
	expect.Equal(t, len(result.Caveats), 0)
}

package rules

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/phrase"
)

// Comparison is how the accounts differ from those of an earlier review.
type Comparison struct {
	// Changes are sorted by person, and never nil.
	Changes []Change
	// NotCompared has a line for each value that one of the runs was not shown.
	NotCompared []phrase.Phrase
}

var accountField = hiddenField{name: phrase.New("account", "учётная запись")}

// comparedFields are in the order of the lines of NotCompared.
var comparedFields = []hiddenField{accountField, licenseField, endDateField, emailField, adLinkField, oidcLinksField, groupsField}

func compare(before, after directory.Snapshot) Comparison {
	changes := []Change{}
	namesNotCompared := map[hiddenField][]string{}
	onlyInOne := func(account directory.Account, otherRun directory.Snapshot, kind ChangeKind) {
		if otherRun.MayLack(account.ID) {
			namesNotCompared[accountField] = append(namesNotCompared[accountField], account.Label())
		} else {
			changes = append(changes, Change{Account: account, Kind: kind})
		}
	}
	for _, now := range after.Accounts {
		old, existed := before.Account(now.ID)
		if !existed {
			onlyInOne(now, before, added)
			continue
		}
		d := differenceOf(before, after, old, now)
		changes = append(changes, d.changes...)
		for _, field := range d.notCompared {
			namesNotCompared[field] = append(namesNotCompared[field], now.Label())
		}
	}
	for _, old := range before.Accounts {
		if _, exists := after.Account(old.ID); !exists {
			onlyInOne(old, after, removed)
		}
	}
	slices.SortStableFunc(changes, func(a, b Change) int { return cmp.Compare(a.Account.ID, b.Account.ID) })
	return Comparison{Changes: changes, NotCompared: notComparedLines(namesNotCompared)}
}

func notComparedLines(names map[hiddenField][]string) []phrase.Phrase {
	var lines []phrase.Phrase
	for _, field := range comparedFields {
		if names[field] == nil {
			continue
		}
		lines = append(lines, phrase.New(
			"Not compared, since one of the two runs was not shown it: the %s of %s.",
			"Не удалось сравнить данные, которые сервер не передал в одной из проверок: %s (%s).",
		).With(field.name, phrase.Some(names[field], namesInASentence)))
	}
	return lines
}

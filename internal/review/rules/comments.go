package rules

import (
	"cmp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
)

// heldAccess is a licence or a group that an account had when its Change was decided.
type heldAccess struct {
	name phrase.Phrase
	// spelling is one way in which a comment may name it, in the form of key.Words.
	spelling string
	isLost   bool
}

func (d *difference) heldAccess() []heldAccess {
	var held []heldAccess
	license := LicenseName(d.old.License)
	isLicenseLost := slices.ContainsFunc(d.changes, func(c Change) bool { return c.Kind == newLicense })
	for _, word := range []string{documentedLicense(d.old.License), license.In(phrase.Russian)} {
		stem := strings.TrimRight(key.Words(word), " ь")
		held = append(held, heldAccess{license, stem, isLicenseLost})
	}
	for _, g := range d.old.Groups {
		isKept := slices.ContainsFunc(d.now.Groups, func(other directory.GroupRef) bool { return other.ID == g.ID })
		isLeft := slices.ContainsFunc(d.changes, func(c Change) bool { return c.Kind == groupLeft && c.Before == phrase.Text(g.String()) })
		if isLeft || isKept && !directory.IsSystemGroup(g.Name) {
			held = append(held, heldAccess{phrase.Text(g.String()), key.Words(g.String()), isLeft})
		}
	}
	return held
}

// stillHeldDespite gives what the comment names and the account still has. It gives nothing if the comment also names something that was lost.
// No more of a comment is read than these names.
func (d *difference) stillHeldDespite(comment string) []phrase.Phrase {
	text := key.Words(comment)
	held := d.heldAccess()
	// The longest name is taken out first, so that «Отдел продаж» does not name the group «Отдел» too.
	slices.SortStableFunc(held, func(a, b heldAccess) int { return cmp.Compare(len(b.spelling), len(a.spelling)) })
	var named []phrase.Phrase
	for _, access := range held {
		if strings.TrimSpace(access.spelling) == "" || !strings.Contains(text, access.spelling) {
			continue
		}
		if access.isLost {
			return nil
		}
		text = strings.ReplaceAll(text, access.spelling, " | ")
		named = append(named, access.name)
	}
	return slices.Compact(named)
}

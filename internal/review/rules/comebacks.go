package rules

import (
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
)

// A revoked person can come back under another id. An account that could already log in at the signed review has a decision
// of its own, so only newcomers are looked at.

// identity is a value by which a person logs in, as it compares.
type identity struct {
	field hiddenField
	value string
}

// comeback is a newcomer that shares an identity with a revoked account.
type comeback struct {
	account directory.Account
	shared  hiddenField
}

func identitiesOf(account directory.Account) []identity {
	all := []identity{{emailField, key.Email(account.Email)}, {adLinkField, key.Fold(account.LinkToAD)}}
	for _, link := range account.OIDCLinks {
		if namesAnIdentity(link) {
			all = append(all, identity{oidcLinksField, oidcIdentity(link)})
		}
	}
	return slices.DeleteFunc(all, func(i identity) bool { return i.value == "" })
}

func byIdentity(newcomers []Change) map[identity][]directory.Account {
	holders := map[identity][]directory.Account{}
	for _, newcomer := range newcomers {
		if !newcomer.Account.MayLogIn() {
			continue
		}
		for _, i := range identitiesOf(newcomer.Account) {
			holders[i] = append(holders[i], newcomer.Account)
		}
	}
	return holders
}

// comebacksOf goes by the account as it was revoked too, since its e-mail is often cleared to free the address.
func (f followUp) comebacksOf(revoked directory.Account) []comeback {
	if len(f.byIdentity) == 0 {
		return nil
	}
	identities := identitiesOf(revoked)
	for _, snapshot := range []directory.Snapshot{f.Signed.Snapshot, f.Snapshot} {
		if later, found := snapshot.Account(revoked.ID); found {
			identities = append(identities, identitiesOf(later)...)
		}
	}
	var comebacks []comeback
	seen := map[string]bool{revoked.ID: true}
	for _, i := range identities {
		for _, account := range f.byIdentity[i] {
			if !seen[account.ID] {
				comebacks = append(comebacks, comeback{account, i.field})
			}
			seen[account.ID] = true
		}
	}
	return comebacks
}

package rules

import (
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
)

// A revoked person can come back under another id. Such an account is suspect while it is new, and then until someone signs it.

// identity is a value by which a person logs in, as it compares.
type identity struct {
	field hiddenField
	value string
}

// comeback is an account that shares an identity with a revoked one.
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

func byIdentity(accounts []directory.Account) map[identity][]directory.Account {
	holders := make(map[identity][]directory.Account, len(accounts))
	for _, account := range accounts {
		if !account.MayLogIn() {
			continue
		}
		for _, i := range identitiesOf(account) {
			holders[i] = append(holders[i], account)
		}
	}
	return holders
}

// comebacksOf goes by the account as it was revoked too, since its e-mail is often cleared to free the address.
func (f followUp) comebacksOf(revoke Request) []comeback {
	if len(f.newcomers) == 0 && !revoke.mayBeBack {
		return nil
	}
	identities := identitiesOf(revoke.Account)
	for _, snapshot := range []directory.Snapshot{f.round.Snapshot, f.Snapshot} {
		if later, found := snapshot.Account(revoke.Account.ID); found {
			identities = append(identities, identitiesOf(later)...)
		}
	}
	var comebacks []comeback
	seen := map[string]bool{revoke.Account.ID: true}
	for _, i := range identities {
		for _, account := range f.byIdentity()[i] {
			if !seen[account.ID] && f.isSuspect(account, revoke) {
				comebacks = append(comebacks, comeback{account, i.field})
			}
			seen[account.ID] = true
		}
	}
	return comebacks
}

func (f followUp) isSuspect(now directory.Account, revoke Request) bool {
	if _, isNew := f.round.newness(now); isNew {
		return true
	}
	return revoke.mayBeBack && !f.rowOf(f.asReviewed(now.ID)).signedOn.After(revoke.date)
}

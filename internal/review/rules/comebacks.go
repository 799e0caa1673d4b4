package rules

import (
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
)

// A revoked person can come back under another id. Such an account is suspect while it is new, and then until someone signs it.

// identity is a value by which a person logs in, as it compares.
type identity struct {
	field hiddenField
	value string
}

// Suspects are accounts that may be a revoked person's although they are not new.
type Suspects struct {
	IDs []string
	// IsAnyAccount makes every account a suspect. It is set when it is not known which there were at the Revoke, as in a review.json before 0.6.0.
	IsAnyAccount bool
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

// comebacksOf gives the accounts that may be the revoked person's. It uses the old e-mail too, which is often cleared to free the address.
func (r replay) comebacksOf(revoke *Request) []comeback {
	identities := identitiesOf(revoke.Account)
	for _, snapshot := range []directory.Snapshot{r.Signed.Snapshot, r.Snapshot} {
		if later, found := snapshot.Account(revoke.Account.ID); found {
			identities = append(identities, identitiesOf(later)...)
		}
	}
	var comebacks []comeback
	seen := map[string]bool{revoke.Account.ID: true}
	for _, i := range identities {
		for _, account := range r.byIdentity()[i] {
			if !seen[account.ID] && r.isSuspect(account, revoke) {
				comebacks = append(comebacks, comeback{account, i.field})
			}
			seen[account.ID] = true
		}
	}
	return comebacks
}

func (r replay) isSuspect(now directory.Account, revoke *Request) bool {
	if _, isNew := r.Signed.newness(now); isNew {
		wasDroppedBefore := revoke.Plan.Before(r.Signed.Date()) && r.Signed.SurelyLacks(revoke.Account.ID)
		return !wasDroppedBefore || revoke.Suspects.IsAnyAccount
	}
	_, cameSince := revoke.review.newness(now)
	isApproved := func(f followUp) bool {
		return f.round.HasAccount(now.ID) && len(f.approvalsIn(f.rowOf(f.round.asReviewed(now.ID)))) > 0
	}
	wasSuspect := revoke.Suspects.IsAnyAccount || slices.Contains(revoke.Suspects.IDs, now.ID)
	return (cameSince || wasSuspect) && !slices.ContainsFunc(r.roundsAfter(revoke), isApproved)
}

// ComebackIDs gives the accounts that may be the revoked person's. The result is never nil.
func (a Aftermath) ComebackIDs() []string {
	ids := convert.Each(a.comebacks, func(back comeback) string { return back.account.ID })
	return append([]string{}, ids...)
}

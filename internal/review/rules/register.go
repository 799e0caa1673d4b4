package rules

import (
	"cmp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

// Row is the one result of one account in a round.
type Row struct {
	// Account is as the signed review has it.
	Account directory.Account
	// AssignedTo is nil unless the signed review assigned the account.
	AssignedTo *Reviewer
	// Decision is the weightiest. A Keep that no other person signed leaves the account Undecided.
	Decision signoff.Decision
	// Entries are all the decisions on the account, those that were outweighed too. The one that decides comes first.
	Entries   []signoff.Entry
	Signature Signature
	// Request is set for a Change and for a Revoke.
	Request *Request
	// Replaced has the decisions of earlier rounds that this one takes the place of.
	Replaced []Request
	// IsActive is true when the account could log in at the signed review, and still may.
	IsActive bool
}

// IsWaiting reports whether the account still needs another person's signature.
func (r Row) IsWaiting() bool { return r.IsActive && !r.Signature.Counts() }

// IsDecided reports whether nothing more is asked of the reviewers.
func (r Row) IsDecided() bool { return r.Decision != signoff.Undecided && !r.IsWaiting() }

// WhyUnsigned is empty when another person signed.
func (r Row) WhyUnsigned() phrase.Phrase {
	switch {
	case r.Signature.Counts():
		return phrase.Phrase{}
	case len(r.Entries) == 0:
		return phrase.New("no reviewer has decided on it", "решение по учётной записи не принято")
	case r.Signature == ByNobody:
		return phrase.New("has a decision with no reviewer", "решение принято, но проверяющий не указан")
	}
	return phrase.New("was reviewed only by its own holder", "решение принял только сам владелец учётной записи")
}

func (r Row) places() []signoff.Place {
	places := make([]signoff.Place, len(r.Entries))
	for i, e := range r.Entries {
		places[i] = e.Place
	}
	return places
}

func (f followUp) register(standing map[string][]Request) []Row {
	register := make([]Row, 0, len(f.Signed.Accounts))
	for _, then := range f.Signed.Accounts {
		row := f.rowOf(then)
		if !then.MayLogIn() && row.Request == nil {
			continue
		}
		for _, earlier := range standing[then.ID] {
			if row.replaces(earlier) {
				row.Replaced = append(row.Replaced, earlier)
			}
		}
		register = append(register, row)
	}
	return register
}

func (f followUp) rowOf(then directory.Account) Row {
	now, exists := f.Account(then.ID)
	row := Row{
		Account:    then,
		AssignedTo: f.Signed.ReviewerOf[then.ID],
		Entries:    f.Signed.ByAccount[then.ID],
		IsActive:   then.MayLogIn() && exists && now.MayLogIn(),
	}
	if len(row.Entries) == 0 {
		return row
	}
	h := holderOf(then)
	if exists && (now.FullName != then.FullName || now.Email != then.Email) {
		h = holderOf(then, now)
	}
	signatures := map[string]Signature{}
	for _, e := range row.Entries {
		signatures[e.Reviewer] = f.signatures.read(e.Reviewer, h)
		row.Signature = max(row.Signature, signatures[e.Reviewer])
	}
	row.Entries = slices.SortedStableFunc(slices.Values(row.Entries), func(a, b signoff.Entry) int {
		return cmp.Or(cmp.Compare(b.Decision, a.Decision), cmp.Compare(signatures[b.Reviewer], signatures[a.Reviewer]))
	})
	row.Decision = row.Entries[0].Decision
	switch {
	case row.Decision > signoff.Keep:
		row.Request = new(f.withOutcome(f.requestOf(row)))
	case !row.Signature.Counts():
		row.Decision = signoff.Undecided
	}
	return row
}

// requestOf joins all who made the weightiest decision, and all that they wrote.
func (f followUp) requestOf(row Row) Request {
	const most = 20
	request := Request{Account: row.Account, Decision: row.Decision, Round: f.Signed.Started}
	var reviewers, comments []string
	for _, e := range row.Entries {
		if e.Decision == row.Decision && len(request.Places) < most {
			reviewers = appendNew(reviewers, e.Reviewer)
			comments = appendNew(comments, e.Comment)
			request.Places = append(request.Places, e.Place)
		}
	}
	request.Reviewer = strings.Join(reviewers, "; ")
	request.Comment = strings.Join(comments, "; ")
	return request
}

func appendNew(texts []string, text string) []string {
	if text == "" || slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}

// Signer is one name in the column Reviewer.
type Signer struct {
	// Name is as it was first typed. It is empty for the decisions that name nobody.
	Name     string
	Accounts int
	// Counts has the accounts by the weightiest decision of this signer.
	Counts map[signoff.Decision]int
}

func (f followUp) signers(register []Row) []Signer {
	byKey := map[string]*Signer{}
	weightiest := map[*Signer]signoff.Decision{}
	for _, row := range register {
		clear(weightiest)
		for _, e := range row.Entries {
			signerKey := f.signatures.signerKey(e.Reviewer)
			if byKey[signerKey] == nil {
				byKey[signerKey] = newSigner(signerKey, e.Reviewer)
			}
			signer := byKey[signerKey]
			weightiest[signer] = max(weightiest[signer], e.Decision)
		}
		for signer, decision := range weightiest {
			signer.Accounts++
			signer.Counts[decision]++
		}
	}
	signers := make([]Signer, 0, len(byKey))
	for _, signer := range byKey {
		signers = append(signers, *signer)
	}
	slices.SortFunc(signers, func(a, b Signer) int { return cmp.Or(b.Accounts-a.Accounts, cmp.Compare(a.Name, b.Name)) })
	return signers
}

func newSigner(signerKey, asTyped string) *Signer {
	if signerKey == "" {
		asTyped = ""
	}
	return &Signer{Name: asTyped, Counts: map[signoff.Decision]int{}}
}

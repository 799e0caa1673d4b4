package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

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
	// IsActive is true when the account could log in at the signed review, and is not known to be blocked or removed.
	IsActive bool
	// signedOn is the date of the latest plan on which another person surely signed.
	signedOn time.Time
}

// IsWaiting reports whether the account still needs another person's signature.
func (r Row) IsWaiting() bool { return r.IsActive && !r.Signature.Counts() }

// IsDecided reports whether nothing more is asked of the reviewers.
func (r Row) IsDecided() bool { return r.Decision != signoff.Undecided && !r.IsWaiting() }

// WhyUnsigned says why the account is not signed off. It is empty when another person signed.
func (r Row) WhyUnsigned() phrase.Phrase {
	switch {
	case r.Signature.Counts():
		return phrase.Phrase{}
	case len(r.Entries) == 0:
		return phrase.New("no reviewer has decided on it", "решение по учётной записи не принято")
	case r.Signature == ByNobody:
		return r.whyNoReviewer()
	}
	return phrase.New("was reviewed only by its own holder", "решение подписано только самим владельцем учётной записи")
}

func (r Row) whyNoReviewer() phrase.Phrase {
	why := phrase.New("has a decision with no reviewer", "решение принято, но проверяющий не указан")
	for _, e := range r.Entries {
		if typed := cmp.Or(e.Reviewer, e.NoName); typed != "" {
			return phrase.New(
				"%s: %s is not a name, so have the reviewer type their surname and first name",
				"%s: в записи %s нет имени, попросите его указать фамилию и инициалы",
			).With(why, phrase.Quoted(fmt.Sprintf("%.200s", typed)))
		}
	}
	return why
}

func (r Row) places() []signoff.Place {
	places := make([]signoff.Place, len(r.Entries))
	for i, e := range r.Entries {
		places[i] = e.Place
	}
	return places
}

func (f followUp) register(standing map[string][]Request) []Row {
	register := make([]Row, 0, len(f.round.Accounts))
	for _, then := range f.accountsToReview() {
		row := f.rowOf(then)
		if row.Decision > signoff.Keep {
			row.Request = new(f.withOutcome(f.requestOf(row)))
		}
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

func rowIn(register []Row, id string) (Row, bool) {
	i, found := slices.BinarySearchFunc(register, id, func(row Row, id string) int { return cmp.Compare(row.Account.ID, id) })
	if !found {
		return Row{}, false
	}
	return register[i], true
}

// accountsToReview gives those of the signed review, and any other with a Change or a Revoke on a later plan, sorted by id.
func (f followUp) accountsToReview() []directory.Account {
	accounts := slices.Clone(f.round.Accounts)
	for id := range f.round.NotInReview {
		if f.round.ByAccount[id] != nil {
			accounts = append(accounts, f.asReviewed(id))
		}
	}
	slices.SortFunc(accounts, func(a, b directory.Account) int { return cmp.Compare(a.ID, b.ID) })
	return accounts
}

// asReviewed gives the account as the signed review has it, or else as its row names it.
func (f followUp) asReviewed(id string) directory.Account {
	if account, found := f.round.Account(id); found {
		return account
	}
	holder := f.round.NotInReview[id]
	return UnseenAccount(id, holder.Name, holder.Email)
}

// rowOf gives the row with its decision and its signature, and without its request.
func (f followUp) rowOf(then directory.Account) Row {
	now, exists := f.Account(then.ID)
	mayLogIn := exists && now.MayLogIn() || !exists && f.MayLack(then.ID)
	row := Row{
		Account:    then,
		AssignedTo: f.round.ReviewerOf[then.ID],
		Entries:    f.round.ByAccount[then.ID],
		IsActive:   then.MayLogIn() && mayLogIn && has(f.round.Snapshot, then.ID),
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
		signature := f.signatures.read(e.Reviewer, h, row.AssignedTo)
		signatures[e.Reviewer] = signature
		row.Signature = max(row.Signature, signature)
		if signature == ByAnother && e.Date.After(row.signedOn) {
			row.signedOn = e.Date
		}
	}
	row.Entries = slices.SortedStableFunc(slices.Values(row.Entries), func(a, b signoff.Entry) int {
		return cmp.Or(cmp.Compare(b.Decision, a.Decision), cmp.Compare(signatures[b.Reviewer], signatures[a.Reviewer]))
	})
	row.Decision = row.Entries[0].Decision
	if row.Decision == signoff.Keep && !row.Signature.Counts() {
		row.Decision = signoff.Undecided
	}
	return row
}

// requestOf joins all who made the weightiest decision, and all that they wrote.
func (f followUp) requestOf(row Row) Request {
	const most = 20
	request := Request{Account: row.Account, Decision: row.Decision, Round: f.round.Started}
	// An id that is nowhere may have been typed over, and the account with the row's e-mail may be the one that was meant.
	request.mayBeBack = !has(f.round.Snapshot, row.Account.ID) && !has(f.Snapshot, row.Account.ID)
	var reviewers, comments []string
	for _, e := range row.Entries {
		if e.Decision == row.Decision && len(request.Places) < most {
			reviewers = appendNew(reviewers, e.Reviewer)
			comments = appendNew(comments, e.Comment)
			request.Places = append(request.Places, e.Place)
		}
		if e.Decision == row.Decision && e.Date.After(request.date) {
			request.date = e.Date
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

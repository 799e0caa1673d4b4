package rules

import (
	"cmp"
	"fmt"
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/convert"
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
	return convert.Each(r.Entries, func(e signoff.Entry) signoff.Place { return e.Place })
}

// rowsOfAllSignedAccounts gives a row for each account of the signed round, with its request. registerOf later drops most blocked ones.
func (r replay) rowsOfAllSignedAccounts() []Row {
	signed := r.rounds[0]
	rows := make([]Row, 0, len(r.Signed.Accounts))
	for _, then := range signed.accountsToReview() {
		row := signed.rowOf(then)
		if row.Decision > signoff.Keep {
			row.Request = r.requestOf(signed.round, then.ID, row.Entries, fromThisRound)
		}
		rows = append(rows, row)
	}
	return rows
}

// registerOf notes what each row has replaced, and leaves out the blocked accounts whose rows did nothing.
func registerOf(rows []Row, requests []*Request) []Row {
	replaced := map[string][]Request{}
	for _, request := range requests {
		if request.isReplacedInThisRound() {
			replaced[request.Account.ID] = append(replaced[request.Account.ID], *request)
		}
	}
	for i := range rows {
		rows[i].Replaced = replaced[rows[i].Account.ID]
	}
	return slices.DeleteFunc(rows, func(row Row) bool { return !row.Account.MayLogIn() && row.Request == nil && row.Replaced == nil })
}

// isReplacedInThisRound reports whether this round repeats or overrules an earlier request. A copy of this round's own request is not earlier.
func (r *Request) isReplacedInThisRound() bool {
	if later := r.repeatedBy; later != nil && later.origin == fromThisRound {
		return r.Plan.Before(later.review.Date())
	}
	return slices.ContainsFunc(r.overruledBy, func(o overruler) bool { return o.isOfThisRound })
}

// repeated gives the earlier decision that was never carried out, where this row asks for as much or more.
func (r Row) repeated() (Request, bool) {
	for _, earlier := range r.Replaced {
		if earlier.Decision <= r.Decision && earlier.Outcome != Done {
			return earlier, true
		}
	}
	return Request{}, false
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
			accounts = append(accounts, f.round.asReviewed(id))
		}
	}
	slices.SortFunc(accounts, func(a, b directory.Account) int { return cmp.Compare(a.ID, b.ID) })
	return accounts
}

// rowOf gives the row with its decision and its signature, and without its request.
func (f followUp) rowOf(then directory.Account) Row {
	now, exists := f.Account(then.ID)
	mayLogIn := exists && now.MayLogIn() || !exists && f.MayLack(then.ID)
	row := Row{
		Account:    then,
		AssignedTo: f.round.ReviewerOf[then.ID],
		Entries:    f.round.ByAccount[then.ID],
		IsActive:   then.MayLogIn() && mayLogIn && f.round.HasAccount(then.ID),
	}
	if len(row.Entries) == 0 {
		return row
	}
	signatures := map[string]Signature{}
	for _, e := range row.Entries {
		signature := f.signatureOf(e, row)
		signatures[e.Reviewer] = signature
		row.Signature = max(row.Signature, signature)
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

func (f followUp) signatureOf(e signoff.Entry, row Row) Signature {
	versions := []directory.Account{row.Account}
	now, exists := f.Account(row.Account.ID)
	if exists && (now.FullName != row.Account.FullName || now.Email != row.Account.Email) {
		versions = append(versions, now)
	}
	return f.signatures.read(e.Reviewer, holderOf(versions...), row.AssignedTo)
}

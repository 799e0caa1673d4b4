package rules

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
)

// Signature is who signed for an account. A later one outweighs an earlier one.
type Signature uint8

// The signatures.
const (
	ByNobody Signature = iota
	ByHolder
	// MaybeByHolder has the holder's surname, and also words that may be another person's name. It counts, with a caveat.
	MaybeByHolder
	ByAnother
)

// Counts reports whether someone other than the holder is taken to have signed.
func (s Signature) Counts() bool { return s > ByHolder }

// signatureReader finds the names in reviewers' cells. The people of the directory show it what a name looks like here.
type signatureReader struct {
	// pieces has each cell that was read, since one reviewer signs many rows.
	pieces map[string][]piece
	// named has the accounts of each cell that was looked up.
	named map[string][]directory.Account
	// known has the e-mails of everyone, and the words of their names.
	known func() map[string]bool
	index func() accountIndex
}

func newSignatureReader(accounts []directory.Account) signatureReader {
	return signatureReader{
		pieces: map[string][]piece{},
		named:  map[string][]directory.Account{},
		known:  sync.OnceValue(func() map[string]bool { return knownWords(accounts) }),
		index:  sync.OnceValue(func() accountIndex { return newAccountIndex(accounts) }),
	}
}

func knownWords(accounts []directory.Account) map[string]bool {
	known := map[string]bool{}
	for _, account := range accounts {
		known[key.NamePart(account.Email)] = true
		if !key.LooksLikeName(account.FullName) {
			continue
		}
		for _, word := range key.NameOf(account.FullName).Words {
			known[word] = true
		}
	}
	return known
}

func (r signatureReader) piecesOf(cell string) []piece {
	if _, isRead := r.pieces[cell]; !isRead {
		r.pieces[cell] = piecesOf(cell)
	}
	return r.pieces[cell]
}

// read tells who signed for the holder's account. The reviewer whom it was assigned to may be nil.
func (r signatureReader) read(cell string, h holder, assigned *Reviewer) Signature {
	hasHolder, hasOthers := r.whoIsIn(cell, h)
	switch {
	case !hasOthers && hasHolder:
		return ByHolder
	case !hasOthers:
		return ByNobody
	case hasHolder:
		return MaybeByHolder
	case !slices.ContainsFunc(r.piecesOf(cell), h.hasSurname):
		return ByAnother
	case assigned != nil && r.namesOnly(cell, holderOf(directory.UnseenAccount("", assigned.Name, ""))), r.accountsNamed(cell) != nil:
		return ByAnother
	}
	return MaybeByHolder
}

// whoIsIn reports whether the cell has the holder's name, and whether it has any other.
func (r signatureReader) whoIsIn(cell string, h holder) (hasHolder, hasOthers bool) {
	hasHolder = cell != "" && h.hasLogin(key.NamePart(cell))
	for _, signed := range r.namesIn(r.piecesOf(cell), h) {
		// «Отдел 2» does not name the account «Оператор 2».
		if !slices.ContainsFunc(signed, func(part string) bool { return !isNumber(part) }) {
			continue
		}
		if r.isHolder(signed, h) {
			hasHolder = true
		} else if slices.ContainsFunc(signed, isWord) {
			hasOthers = true
		}
	}
	return hasHolder, hasOthers
}

// namesOnly reports whether the cell has the holder's name and no other.
func (r signatureReader) namesOnly(cell string, h holder) bool {
	hasHolder, hasOthers := r.whoIsIn(cell, h)
	return hasHolder && !hasOthers
}

// accountsNamed gives the accounts of which the cell is simply the name.
func (r signatureReader) accountsNamed(cell string) []directory.Account {
	accounts, isLookedUp := r.named[cell]
	if isLookedUp {
		return accounts
	}
	for _, account := range r.index().candidates(r.piecesOf(cell)) {
		if r.namesOnly(cell, holderOf(account)) {
			accounts = append(accounts, account)
		}
	}
	r.named[cell] = accounts
	return accounts
}

// namesIn gives the runs of pieces that may be names. A login is a run of its own.
func (r signatureReader) namesIn(pieces []piece, h holder) []name {
	hasCapitals := slices.ContainsFunc(pieces, func(p piece) bool { return p.isCapital })
	hasTitle := slices.ContainsFunc(pieces, func(p piece) bool { return isNoName(p.text) })
	names := []name{nil}
	for _, p := range pieces {
		last := len(names) - 1
		switch {
		case p.isLogin():
			names = append(names, name{p.text}, nil)
		// "Sample, John" is one name.
		case p.text == "," && len(names[last]) == 1:
		case h.hasWord(p.text):
			names[last] = append(names[last], p.text)
		// Where accounts are numbered, the number tells one from another.
		case isNumber(p.text) && h.hasPart(isNumber):
			names[last] = append(names[last], p.text)
		case !p.startsWithLetter() || isNoName(p.text):
			names = append(names, nil)
		// «Ёлкина АС» has initials with no full stops.
		case p.isCapital && p.isUpper && utf8.RuneCountInString(p.text) == 2 && len(names[last]) == 1:
			names[last] = append(names[last], strings.Split(p.text, "")...)
		case p.isCapital, !hasCapitals && (key.IsInitial(p.text) || !hasTitle), r.known()[p.text]:
			names[last] = append(names[last], p.text)
		default:
			names = append(names, nil)
		}
	}
	return names
}

func (r signatureReader) isHolder(signed name, h holder) bool {
	// A line break between two names reads as a space, so a long run is the holder's only if all its words are.
	const longestName = 3
	if len(signed) > longestName && slices.ContainsFunc(signed, func(part string) bool { return isWord(part) && !h.hasWord(part) }) {
		return false
	}
	if len(signed) == 1 && h.hasLogin(signed[0]) || slices.ContainsFunc(h.names, signed.isSameAs) {
		return true
	}
	// "Anna Elkina" is elkina@, unless the directory has such a person.
	return slices.Contains(signed, h.mailbox) && !r.hasKnownWord(signed, h)
}

func (r signatureReader) hasKnownWord(signed name, h holder) bool {
	return slices.ContainsFunc(signed, func(part string) bool { return r.known()[part] && !h.hasWord(part) })
}

// signerKey is the same for all the ways in which one person dates their signature and adds a title to it.
func (r signatureReader) signerKey(cell string) string {
	var words []string
	for _, p := range r.piecesOf(cell) {
		if (p.startsWithLetter() || isNumber(p.text)) && !isNoName(p.text) {
			words = append(words, p.text)
		}
	}
	if !slices.ContainsFunc(words, isWord) {
		return ""
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

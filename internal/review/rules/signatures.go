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
	// ByHolderAndStranger has words beside the holder's name that may be a second name, or a title that the review does not know.
	ByHolderAndStranger
	ByAnother
)

// Counts reports whether someone other than the holder is taken to have signed.
func (s Signature) Counts() bool { return s > ByHolder }

// holder is all the ways to name the person of one account.
type holder struct {
	names []name
	// logins are e-mails and AD links.
	logins []string
	// mailbox is set when it is one word that the name lacks, as elkina@ is for «Анна Ёлкина».
	mailbox string
}

// holderOf takes an account as each run has it, in case it was renamed.
func holderOf(versions ...directory.Account) holder {
	var h holder
	for _, account := range versions {
		email := key.Email(account.Email)
		local, _, _ := strings.Cut(email, "@")
		_, adLogin, _ := strings.Cut(account.LinkToAD, `\`)
		fullName, mailbox := name(key.NameParts(account.FullName)), name(key.NameParts(local))
		h.names = append(h.names, fullName, mailbox, key.NameParts(account.Details.Username), key.NameParts(adLogin))
		h.logins = append(h.logins, key.NamePart(email), key.NamePart(account.LinkToAD))
		if len(mailbox) == 1 && !slices.Contains(fullName, mailbox[0]) {
			h.mailbox = mailbox[0]
		}
	}
	return h
}

func (h holder) hasPart(isIt func(string) bool) bool {
	return slices.ContainsFunc(h.names, func(own name) bool { return slices.ContainsFunc(own, isIt) })
}

func (h holder) hasWord(word string) bool {
	return isWord(word) && h.hasPart(func(part string) bool { return part == word })
}

func (h holder) hasLogin(text string) bool {
	return slices.Contains(h.logins, text) || slices.Contains(h.logins, key.Email(text))
}

// signatureReader finds the names in reviewers' cells. The people of the directory show it what a name looks like here.
type signatureReader struct {
	// pieces has each cell that was read, since one reviewer signs many rows.
	pieces map[string][]piece
	// known has the e-mails of everyone, and the words of their names.
	known func() map[string]bool
}

func newSignatureReader(accounts []directory.Account) signatureReader {
	return signatureReader{pieces: map[string][]piece{}, known: sync.OnceValue(func() map[string]bool {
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
	})}
}

func (r signatureReader) piecesOf(cell string) []piece {
	if _, isRead := r.pieces[cell]; !isRead {
		r.pieces[cell] = piecesOf(cell)
	}
	return r.pieces[cell]
}

func (r signatureReader) read(cell string, h holder) Signature {
	pieces := r.piecesOf(cell)
	holderSigned := h.hasLogin(key.NamePart(cell)) && cell != ""
	var others []name
	for _, signed := range r.namesIn(pieces, h) {
		rest, hasHolder := r.withoutHolder(signed, h)
		holderSigned = holderSigned || hasHolder
		if slices.ContainsFunc(rest, isWord) {
			others = append(others, rest)
		}
	}
	switch {
	case !holderSigned && others == nil:
		return ByNobody
	case !holderSigned:
		return ByAnother
	}
	signature := ByHolder
	for _, other := range others {
		signature = max(signature, r.besideHolder(other, h))
	}
	return signature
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

// withoutHolder also looks at both ends of a run that is too long for one name: a line break between two names reads as a space.
func (r signatureReader) withoutHolder(signed name, h holder) (rest name, hasHolder bool) {
	const longestName = 3
	if len(signed) <= longestName {
		if r.isHolder(signed, h) {
			return nil, true
		}
		return signed, false
	}
	for length := longestName; length > 1; length-- {
		end := len(signed) - length
		switch {
		case r.isHolder(signed[:length], h):
			return signed[length:], true
		case r.isHolder(signed[end:], h):
			return signed[:end], true
		}
	}
	return signed, false
}

func (r signatureReader) isHolder(signed name, h holder) bool {
	if len(signed) == 1 && h.hasLogin(signed[0]) || slices.ContainsFunc(h.names, signed.isSameAs) {
		return true
	}
	// "Anna Elkina" is elkina@, unless the directory has such a person.
	return slices.Contains(signed, h.mailbox) && !r.hasKnownWord(signed, h)
}

func (r signatureReader) hasKnownWord(signed name, h holder) bool {
	return slices.ContainsFunc(signed, func(part string) bool { return r.known()[part] && !h.hasWord(part) })
}

// besideHolder asks more of a second name than of a first, since what follows one's own name is usually a title.
func (r signatureReader) besideHolder(other name, h holder) Signature {
	switch {
	case r.hasKnownWord(other, h), slices.ContainsFunc(other, key.IsInitial):
		return ByAnother
	case len(other) > 1, key.IsAddress(other[0]):
		return ByHolderAndStranger
	}
	return ByHolder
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

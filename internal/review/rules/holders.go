package rules

import (
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
)

// holder is all the ways to name the person of one account.
type holder struct {
	// names are the full names, and the words of the mailbox and the logins.
	names     []name
	fullNames []name
	// logins are e-mails and AD links.
	logins []string
	// mailbox is set when it is one word that the name lacks, as elkina@ is for «Анна Ёлкина».
	mailbox string
}

// holderOf gives the names of one account. It takes the account as each run has it, in case it was renamed.
func holderOf(versions ...directory.Account) holder {
	var h holder
	for _, account := range versions {
		email := key.Email(account.Email)
		local, _, _ := strings.Cut(email, "@")
		_, adLogin, _ := strings.Cut(account.LinkToAD, `\`)
		fullName, mailbox := name(key.NameParts(account.FullName)), name(key.NameParts(local))
		h.fullNames = append(h.fullNames, fullName)
		h.names = append(h.names, fullName, mailbox, key.NameParts(account.Details.Username), key.NameParts(adLogin))
		h.logins = append(h.logins, key.NamePart(email), key.NamePart(account.LinkToAD))
		// anna.elkina@ spells «Анна Ёлкина» in other letters.
		if len(mailbox.without(fullName)) == len(mailbox) {
			h.fullNames = append(h.fullNames, mailbox)
		}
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

func (h holder) hasSurname(p piece) bool {
	isSurname := func(own name) bool {
		return slices.Contains(own, p.text) && slices.Contains(possibleSurnames(own), p.text)
	}
	return slices.ContainsFunc(h.fullNames, isSurname)
}

// accountIndex has the accounts under each word and login by which a cell could name them.
type accountIndex map[string][]directory.Account

func newAccountIndex(accounts []directory.Account) accountIndex {
	index := accountIndex{}
	for _, account := range accounts {
		h := holderOf(account)
		words := slices.Concat(h.logins, slices.Concat(h.names...))
		slices.Sort(words)
		for _, word := range slices.Compact(words) {
			index[word] = append(index[word], account)
		}
	}
	return index
}

// candidates gives the accounts that a cell may name. It takes two words, since the rarest may be a patronymic that the account lacks.
func (index accountIndex) candidates(pieces []piece) []directory.Account {
	const tooCommon = 1000
	var lists [][]directory.Account
	for _, p := range pieces {
		if list := index[p.text]; isWord(p.text) && len(list) > 0 && len(list) < tooCommon {
			lists = append(lists, list)
		}
	}
	slices.SortFunc(lists, func(a, b []directory.Account) int { return len(a) - len(b) })
	accounts := slices.Concat(lists[:min(len(lists), 2)]...)
	slices.SortFunc(accounts, func(a, b directory.Account) int { return strings.Compare(a.ID, b.ID) })
	return slices.CompactFunc(accounts, func(a, b directory.Account) bool { return a.ID == b.ID })
}

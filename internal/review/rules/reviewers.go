package rules

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/signoff"
)

func hasReviewer(entries []signoff.Entry) bool {
	return slices.ContainsFunc(entries, func(e signoff.Entry) bool { return e.Reviewer != "" })
}

// isSignedByAnother knows the holder as the signed review has them and as they are now, in case they were renamed.
func (j *judge) isSignedByAnother(then directory.Account, entries []signoff.Entry) bool {
	holders := []directory.Account{then}
	if now, exists := j.Account(then.ID); exists && (now.FullName != then.FullName || now.Email != then.Email) {
		holders = append(holders, now)
	}
	isHolder := func(text string) bool {
		return slices.ContainsFunc(holders, func(holder directory.Account) bool { return refersTo(text, holder) })
	}
	return slices.ContainsFunc(entries, func(e signoff.Entry) bool { return namesAnother(e.Reviewer, isHolder) })
}

var betweenReviewers = regexp.MustCompile(`[;,/&+]| и | and `)

// namesAnother lets a cell hold several reviewers. Beside the holder, only a name or an address counts: a job title is nobody else.
func namesAnother(reviewer string, isHolder func(string) bool) bool {
	if reviewer == "" {
		return false
	}
	if !isHolder(reviewer) {
		return true
	}
	return slices.ContainsFunc(betweenReviewers.Split(reviewer, -1), func(part string) bool {
		return (key.LooksLikeName(part) || key.IsAddress(part)) && !isHolder(part)
	})
}

// refersTo reports whether a text names the account's holder by e-mail, login or name.
func refersTo(text string, holder directory.Account) bool {
	folded := key.Fold(text)
	email := key.Email(holder.Email)
	if strings.Contains(folded, "@") {
		for _, address := range key.Addresses(folded) {
			if key.Email(address) == email {
				return true
			}
			folded = strings.ReplaceAll(folded, address, " ")
		}
	}
	mailbox, _, _ := strings.Cut(email, "@")
	logins := []string{mailbox, key.Fold(holder.LinkToAD), key.Fold(holder.Details.Username)}
	return folded != "" && slices.Contains(logins, folded) || isSameName(key.NameOf(folded), key.NameOf(holder.FullName))
}

// isSameName is looser than the staff file's matching, because here a match accuses: people sign as «Ёлкина А. С.» or just «Ёлкина».
func isSameName(signature, holder key.Name) bool {
	var unsigned []string
	for _, word := range holder.Words {
		if !slices.Contains(signature.Words, word) {
			unsigned = append(unsigned, word)
		}
	}
	shared := len(holder.Words) - len(unsigned)
	switch {
	case shared == 0:
		return false
	case len(unsigned) == 0 && shared >= 2:
		return true
	case shared < len(signature.Words):
		return len(unsigned) == 0 && startsAny(signature.Words, holder.Initials)
	}
	// «Ёлкина П.» is not Анна Ёлкина. An initial beside a right one may be a patronymic that the account lacks.
	return len(signature.Initials) == 0 || len(unsigned) == 0 || startsAny(unsigned, signature.Initials)
}

func startsAny(words, initials []string) bool {
	for _, initial := range initials {
		if slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, initial) }) {
			return true
		}
	}
	return false
}

package slclient

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var guid = regexp.MustCompile(`^[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)

// wireUID gives a uid as it is sent. The API types it as a string, so only a GUID is rewritten.
func wireUID(uid string) string {
	uid = strings.TrimSpace(uid)
	plain := uid
	if strings.HasPrefix(uid, "{") && strings.HasSuffix(uid, "}") {
		plain = strings.TrimSpace(uid[1 : len(uid)-1])
	}
	if plain = strings.ToLower(plain); plain != uid && guid.MatchString(plain) {
		return plain
	}
	return uid
}

// toID gives the form in which the ids of people and groups are kept and compared.
func toID(uid string) string { return strings.ToLower(wireUID(uid)) }

// toIDs keeps nil and empty apart.
func toIDs(uids []string) []string {
	ids := slices.Clone(uids)
	for i, uid := range ids {
		ids[i] = toID(uid)
	}
	return sortedSet(ids)
}

// fold gives the form in which e-mails and names are compared.
// Terraform composes "й" and "ё" into one character each, and a server may not.
func fold(text string) string {
	return strings.ToLower(norm.NFC.String(strings.TrimSpace(text)))
}

func sortedSet[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}

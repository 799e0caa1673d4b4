// Package key says when two ids, e-mails or names are the same.
package key

import (
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var guid = regexp.MustCompile(`^[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)

// UID gives a uid as it is sent. The API types it as a string, so only a GUID is rewritten.
func UID(uid string) string {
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

// ID gives the form in which the ids of people and groups are kept and compared.
func ID(uid string) string { return strings.ToLower(UID(uid)) }

// Fold gives the form in which e-mails and names are compared.
// Terraform composes "й" and "ё" into one character each, and a server may not.
func Fold(text string) string {
	return strings.ToLower(norm.NFC.String(strings.TrimSpace(text)))
}

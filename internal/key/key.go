// Package key says when two ids, e-mails or names are the same. Both sides of every comparison go through it.
package key

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/net/idna"
	"golang.org/x/text/unicode/norm"
)

var (
	guid    = regexp.MustCompile(`^[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)
	address = regexp.MustCompile(`[^\s@,;:<>()\[\]"«»|\\]+@[\pL\pM\pN_-]+(?:\.[\pL\pM\pN_-]+)*`)
)

// Clean gives text as a person sees it: without invisible characters, and with any run of any spaces as one space.
func Clean(text string) string {
	if isPlainlyClean(text) {
		return text
	}
	visible := strings.Map(func(r rune) rune {
		if isInvisible(r) {
			return -1
		}
		return r
	}, text)
	// Terraform composes "й" and "ё" into one character each, and a server may not.
	return norm.NFC.String(strings.Join(strings.Fields(visible), " "))
}

// isPlainlyClean spares the slow way for ASCII and Russian letters with single spaces between them, which is nearly every text.
func isPlainlyClean(text string) bool {
	previous := ' '
	for _, r := range text {
		isPlain := r > ' ' && r <= '~' || r >= 'Ѐ' && r <= 'џ' || r == ' ' && previous != ' '
		if !isPlain {
			return false
		}
		previous = r
	}
	return previous != ' ' || text == ""
}

// isInvisible includes U+FFFD, which is what a control character becomes on its way through XML.
func isInvisible(r rune) bool {
	return r == unicode.ReplacementChar || unicode.IsControl(r) && !unicode.IsSpace(r) ||
		r > unicode.MaxASCII && unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

// Fold gives the form in which names, logins and licence types are compared.
func Fold(text string) string { return strings.ToLower(Clean(text)) }

// Same reports whether two texts have one Fold. It copies neither, so a filter can ask it of everyone.
func Same(a, b string) bool { return strings.EqualFold(Clean(a), Clean(b)) }

// Header gives the form in which the headers of columns are compared.
func Header(text string) string { return strings.TrimRight(Fold(text), " :*") }

// Domain gives the form in which e-mail domains are compared.
// It encodes and never decodes: made-up punycode can decode to any ASCII name.
func Domain(domain string) string {
	labels := strings.Split(Fold(domain), ".")
	for i, label := range labels {
		if !strings.HasPrefix(label, "xn--") {
			if encoded, err := idna.Punycode.ToASCII(label); err == nil {
				labels[i] = encoded
			}
		}
	}
	return strings.Join(labels, ".")
}

// Email gives the form in which e-mails are compared.
func Email(email string) string {
	folded := Fold(email)
	local, domain, _ := strings.Cut(folded, "@")
	if !strings.ContainsFunc(domain, func(r rune) bool { return r > unicode.MaxASCII }) {
		return folded
	}
	return local + "@" + Domain(domain)
}

// IsAddress reports whether text is one e-mail address and nothing else.
func IsAddress(text string) bool {
	text = Clean(text)
	return isPlainAddress(text) || text != "" && address.FindString(text) == text
}

// isPlainAddress spares the expression, which is slow, for an address such as a.b@example.com.
func isPlainAddress(text string) bool {
	isOther := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '.' && r != '-' && r != '_'
	}
	local, domain, _ := strings.Cut(text, "@")
	hasEmptyLabel := strings.Contains("."+domain+".", "..")
	return local != "" && !hasEmptyLabel && !strings.ContainsFunc(local, isOther) && !strings.ContainsFunc(domain, isOther)
}

// Addresses gives every e-mail address that text holds.
func Addresses(text string) []string { return address.FindAllString(Clean(text), -1) }

// IsGUID reports whether text is a GUID and nothing else, as the id of an account is.
func IsGUID(text string) bool { return guid.MatchString(text) }

// UID gives a uid as it is sent. The API types it as a string, so only a GUID is rewritten.
func UID(uid string) string {
	uid = strings.TrimSpace(uid)
	plain := Fold(uid)
	if strings.HasPrefix(plain, "{") && strings.HasSuffix(plain, "}") {
		plain = strings.TrimSpace(plain[1 : len(plain)-1])
	}
	if plain != uid && guid.MatchString(plain) {
		return plain
	}
	return uid
}

// ID gives the form in which the ids of people and groups are kept and compared.
func ID(uid string) string { return Fold(UID(uid)) }

var dashlessGUID = regexp.MustCompile(`^[{(]?([[:xdigit:]]{8})-?([[:xdigit:]]{4})-?([[:xdigit:]]{4})-?([[:xdigit:]]{4})-?([[:xdigit:]]{12})[)}]?$`)

// WithDashes gives the id that .NET would read in a GUID that lacks its dashes or stands in brackets. Any other uid gives its ID.
func WithDashes(uid string) string { return dashlessGUID.ReplaceAllString(ID(uid), "$1-$2-$3-$4-$5") }

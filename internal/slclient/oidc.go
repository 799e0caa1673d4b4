package slclient

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/soap"
)

// OIDCLink ties an account to an identity at an OpenID Connect provider.
type OIDCLink struct {
	AuthenticationType, NameIdentifier string
}

// linkList gathers a person's links. With a nil or blank one it says nothing:
// that link must not count as a link, and it may be the one that two accounts share.
type linkList struct {
	links         []OIDCLink
	came, hasHole bool
}

func (l *linkList) read(r *soap.Reader) {
	l.came = true
	for item := range r.Items() {
		var link OIDCLink
		if item.Is("OpenIdConnectPersonLink") {
			link = readLink(r)
		}
		l.links = append(l.links, link)
		l.hasHole = l.hasHole || link == OIDCLink{}
	}
}

func readLink(r *soap.Reader) (link OIDCLink) {
	for name := range r.Fields() {
		switch name {
		case "AuthenticationType":
			link.AuthenticationType = r.Text()
		case "NameIdentifier":
			link.NameIdentifier = r.Text()
		}
	}
	return link
}

func (l *linkList) settle() []OIDCLink {
	switch {
	case !l.came || l.hasHole:
		return nil
	case l.links == nil:
		return []OIDCLink{}
	}
	slices.SortFunc(l.links, func(a, b OIDCLink) int {
		return cmp.Or(cmp.Compare(a.AuthenticationType, b.AuthenticationType), cmp.Compare(a.NameIdentifier, b.NameIdentifier))
	})
	return l.links
}

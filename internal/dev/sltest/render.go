package sltest

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
)

const schemaInstance = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`

// escape writes control characters as references, as .NET does although XML forbids them.
func escape(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r < ' ' || r == '<' || r == '>' || r == '&' {
			fmt.Fprintf(&out, "&#x%X;", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func wrap(name, inner string) string { return "<" + name + ">" + inner + "</" + name + ">" }

func leaf(name, text string) string {
	if text == "" {
		return ""
	}
	return wrap(name, escape(text))
}

func list[T any](s *Server, name string, items []T, render func(T) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = render(item)
	}
	if s.config.Shuffle {
		rand.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] }) //nolint:gosec // An order is no secret.
	}
	return wrap(name, strings.Join(parts, ""))
}

func (s *Server) personsXML(people []Person, caller *Person) string {
	return "<Errors /><Objects />" + list(s, "Persons", people, func(p Person) string {
		xml := leaf("UID", p.UID) + leaf("FullName", p.FullName) + leaf("EMail", p.Email) + leaf("URL", p.URL) + leaf("LinkToAD", p.LinkToAD)
		isOmitted := s.config.OmitsEmptyLinks && len(p.Links) == 0
		if s.config.Version == V329 && !isOmitted {
			xml += list(s, "LinksToOpenIdConnect", p.Links, func(link Link) string {
				return wrap("OpenIdConnectPersonLink", leaf("AuthenticationType", link.Provider)+leaf("NameIdentifier", link.Subject))
			})
		}
		xml += leaf("ChangedAt", p.ChangedAt)
		if s.config.Version == V2019 {
			return wrap("SlPerson", xml)
		}
		xml += s.licenseXML(p, caller)
		if s.config.Version != Before327 {
			xml += leaf("QuestionsToEmail", p.QuestionsToEmail) + leaf("MessagesToEmail", p.MessagesToEmail) + leaf("NotifyToAltEmail", p.NotifyToAltEmail)
		}
		if p.Groups == nil {
			return wrap("SlPerson", xml+`<Groups xsi:nil="true" />`)
		}
		return wrap("SlPerson", xml+list(s, "Groups", p.Groups, func(id string) string { return wrap("GroupWrapper", leaf("Id", id)) }))
	})
}

func (s *Server) licenseXML(p Person, caller *Person) string {
	switch {
	case caller.isAdministrator() || caller.UID == p.UID:
		return leaf("LicenseType", p.License) + leaf("ExpireDate", p.ExpireDate)
	case s.config.Hidden == HiddenEmpty:
		return "<LicenseType /><ExpireDate />"
	case s.config.Hidden == HiddenNotSet:
		return leaf("LicenseType", "NOT_SET") + leaf("ExpireDate", "NOT_SET")
	}
	return ""
}

// SamplePhone is everyone's in GetPersonsXml, so that a test can search for a kept one.
const SamplePhone = "+7 000 555-01-00"

func (s *Server) usersXML(people []Person) string {
	return list(s, "Users", people, func(p Person) string {
		return wrap("UserWrapper", leaf("UID", p.UID)+leaf("Company", p.Company)+leaf("Position", p.Position)+leaf("MobilePhone", SamplePhone)+
			leaf("Email", p.Email)+leaf("AllowLogin", strconv.FormatBool(!p.Blocked))+leaf("ChangedAt", p.ChangedAt)+leaf("Username", p.Login))
	})
}

func (s *Server) groupsXML() string {
	members := map[string][]string{}
	for _, p := range s.config.Directory.People {
		if p.Deleted || s.config.EmptiesMembers {
			continue
		}
		for _, id := range slices.Concat(p.Groups, p.GroupsByList) {
			if !slices.Contains(p.GroupsWithout, id) {
				members[id] = append(members[id], p.UID)
			}
		}
	}
	return "<Errors />" + list(s, "Objects", s.config.Directory.Groups, func(g Group) string {
		xml := leaf("UID", g.UID) + leaf("Name", g.Name)
		if !g.HideMembers {
			xml += list(s, "Members", members[g.UID], func(uid string) string { return leaf("string", uid) })
		}
		return wrap("SlGroup", xml)
	})
}

func envelope(prefix, body string) string {
	return fmt.Sprintf(`<%[1]s:Envelope xmlns:%[1]s="http://schemas.xmlsoap.org/soap/envelope/" %[2]s><%[1]s:Body>%[3]s</%[1]s:Body></%[1]s:Envelope>`,
		prefix, schemaInstance, body)
}

func response(op, inner string) string {
	return "<" + op + `Response xmlns="http://streamline/">` + wrap(op+"Result", inner) + "</" + op + "Response>"
}

func (s *Server) result(call Call, inner string) Answer {
	op := call.Operation
	if s.config.Envelope == BareRoot && strings.Contains(op, "Person") && op != "GetPersonsXml" {
		return s.encode(`<PersonQueryResult xmlns="http://streamline/" ` + schemaInstance + ">" + inner + "</PersonQueryResult>")
	}
	prefix := "soap"
	if s.config.Envelope == ShortPrefix {
		prefix = "s"
	}
	return s.encode(envelope(prefix, response(op, inner)))
}

func (s *Server) encode(root string) Answer {
	charset := cmp.Or(s.config.Charset, "utf-8")
	document := `<?xml version="1.0" encoding="` + charset + `"?>` + root
	if s.config.BOM {
		document = "\uFEFF" + document
	}
	enc, err := htmlindex.Get(charset)
	if err == nil {
		// What the charset lacks goes out as a character reference.
		document, err = encoding.HTMLEscapeUnsupported(enc.NewEncoder()).String(document)
	}
	if err != nil {
		return Fault(err.Error())
	}
	return Raw(http.StatusOK, "text/xml; charset="+charset, document)
}

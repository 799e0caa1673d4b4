package sltest

import (
	"crypto/tls"
	"net/http"
)

// Config describes a server. The zero value is a current one with the Sample directory.
type Config struct {
	Directory Directory
	Password  string // of every account; the constant Password when empty

	Version  Version
	Envelope Envelope
	Hidden   Hidden
	Refusal  Refusal
	// LacksPersonsXML drops GetPersonsXml, which only the 2019 WSDL shows.
	LacksPersonsXML bool
	// LeavesBlockedOut keeps blocked accounts out of GetPersons.
	LeavesBlockedOut bool
	// OmitsEmptyLinks sends no LinksToOpenIdConnect for a person who has none, as .NET does with a null array.
	OmitsEmptyLinks bool
	// EmptiesMembers withholds the members of every group by sending an empty list.
	EmptiesMembers bool
	// SessionCalls, when set, is how many calls a session lasts.
	SessionCalls int
	// UnknownUID, when set, is the answer of GetPerson for a uid that nobody has, in place of the Refusal.
	UnknownUID *Answer

	Charset string // a label such as "windows-1251"; UTF-8 when empty
	BOM     bool
	Gzip    bool
	Shuffle bool // rows and list items come in a new order each time

	// InMemory opens no socket, so that a test can run on the clock of testing/synctest. Server.Dial then reaches the server.
	InMemory bool

	PathPrefix string
	TLS        *tls.Config
	// Gateway stands in front of the server and sees every request.
	Gateway func(next http.Handler) http.Handler

	// Intercept may replace the answer to a well-formed call, to stage a fault.
	Intercept func(Call, Answer) http.Handler
}

// Version decides which elements a person has.
type Version int

// The generations of the API, newest first.
const (
	V329      Version = iota // adds OpenID Connect links
	V327                     // adds the notification options
	Before327                // adds licence, expiry and groups
	V2019
)

// Envelope is what wraps a result.
type Envelope int

// The documented wrappings.
const (
	SoapPrefix Envelope = iota
	ShortPrefix
	BareRoot
)

// Hidden is how other people's licence and expiry look to a non-Administrator.
// The real way is not known.
type Hidden int

// The plausible ways.
const (
	HiddenAbsent Hidden = iota
	HiddenEmpty
	HiddenNotSet
)

// Refusal is how a wrong password, a dead session, an unknown uid and a missing right are reported.
// The real way is not known, and the Russian messages here are invented.
type Refusal int

// The plausible ways.
const (
	RefuseInResult Refusal = iota // Errors or ErrorMessage
	RefuseWithFault
	RefuseWith401
	RefuseWith403
	RefuseWithEmptyResult
)

// Refusals lists every Refusal by name, for tests to range over.
var Refusals = map[string]Refusal{
	"errors": RefuseInResult, "fault": RefuseWithFault, "401": RefuseWith401, "403": RefuseWith403, "empty": RefuseWithEmptyResult,
}

// UnknownUIDAnswers lists by name the ways in which GetPerson may say that nobody has a uid.
var UnknownUIDAnswers = map[string]Answer{
	"errors":         Errors("GetPerson", "Пользователь не найден"),
	"fault":          Fault("Пользователь не найден"),
	"401":            Page(http.StatusUnauthorized, "Unauthorized"),
	"403":            Page(http.StatusForbidden, "Forbidden"),
	"404":            Page(http.StatusNotFound, "Not Found"),
	"500":            Page(http.StatusInternalServerError, "Runtime Error"),
	"redirect":       Page(http.StatusFound, "").With("Location", "/not-found"),
	"empty":          Result("GetPerson", ""),
	"empty response": EmptyResponse("GetPerson"),
	"nil result":     NilResult("GetPerson"),
	"nil row":        Result("GetPerson", `<Persons><SlPerson xsi:nil="true" /></Persons>`),
	"someone else":   Result("GetPerson", "<Persons><SlPerson><UID>00000000-0000-0000-0000-000000000000</UID></SlPerson></Persons>"),
}

package failure

import (
	"errors"
	"slices"
)

// Meaning is what the server may have meant by a failure. Its wording is undocumented and may be Russian,
// and a front answers in its place, so one failure has several meanings that cannot be told apart.
type Meaning uint8

// The meanings, each with what the provider does about it.
const (
	// Passing is trouble that another attempt may outlast. The call is retried.
	Passing Meaning = 1 << iota
	// FrontLimit is a front that gets too many calls. The call is retried while all others wait.
	FrontLimit
	// NotRead is a call that did not reach Streamline. A password in it does not count as sent.
	NotRead
	// EndedSession is cured by a new login.
	EndedSession
	// Refusal is a wrong password, or something that the account may not read.
	Refusal
	// NoEntry is a uid that nobody has. It is believed only beside other evidence.
	NoEntry
	// NoOperation is a server that lacks the operation.
	NoOperation
)

// conduct is one thing that a server or its front may do. The kind chooses what the user is told.
type conduct struct {
	// status is that of a response with no SOAP in it. A row without one holds for the rest of its kind.
	status  int
	kind    Kind
	mayMean Meaning
}

// conducts is the one table from what the server did to what the provider does and says.
// IIS can be set to give a client that is past its limits 401, 403, 404 or a closed connection.
var conducts = []conduct{
	{401, Refused, FrontLimit | EndedSession | Refusal | NoEntry | NoOperation},
	{403, Refused, FrontLimit | EndedSession | Refusal | NoEntry | NoOperation},
	{404, NotSOAP, FrontLimit | NoEntry | NoOperation},
	{408, Unavailable, Passing},
	{429, Unavailable, Passing | FrontLimit | NotRead},
	{500, ApplicationFailed, Passing | FrontLimit | NoEntry | NoOperation},
	{502, Unavailable, Passing},
	{503, Unavailable, Passing | FrontLimit | NotRead},
	{504, Unavailable, Passing},
	// A gateway such as Cloudflare gives these when the server behind it fails, is down or does not answer.
	{520, Unavailable, Passing},
	{521, Unavailable, Passing},
	{522, Unavailable, Passing},
	{523, Unavailable, Passing},
	{524, Unavailable, Passing},
	{0, HandshakeCut, FrontLimit},
	{0, NoAnswer, FrontLimit},
	{0, Redirect, EndedSession | NoEntry},
	{0, CookieCheck, EndedSession | NoEntry}, // It is a redirect like any other if the cookie does not help.
	{0, NotSOAP, NoEntry | NoOperation},
	{0, Unreadable, NoOperation},
	{0, Refused, EndedSession | Refusal | NoEntry | NoOperation},
	{0, Empty, EndedSession | Refusal | NoEntry | NoOperation},
	{0, NoPerson, Refusal | NoEntry},
}

// OfStatus gives the failure for an HTTP response with no SOAP in it. Its cause is left to the caller.
func OfStatus(status int) *Error {
	i := slices.IndexFunc(conducts, func(c conduct) bool { return c.status == status })
	if i < 0 {
		return &Error{Kind: NotSOAP, Status: status}
	}
	return &Error{Kind: conducts[i].kind, Status: status, Transient: conducts[i].mayMean&Passing != 0}
}

// MayMean reports whether the server may have meant this by the failure. A nil failure means nothing.
func (e *Error) MayMean(meaning Meaning) bool {
	return e != nil && slices.ContainsFunc(conducts, func(c conduct) bool {
		return c.kind == e.Kind && (c.status == e.Status || c.status == 0) && c.mayMean&meaning != 0
	})
}

// AsMeaning reports whether err is a failure by which the server may have meant this.
func AsMeaning(err error, meaning Meaning) (*Error, bool) {
	e, _ := errors.AsType[*Error](err)
	return e, e.MayMean(meaning)
}

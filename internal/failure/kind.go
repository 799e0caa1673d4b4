package failure

// Kind tells failures apart by what the user has to do about them.
type Kind int

// The kinds of failure, in the order in which a read meets them.
const (
	UnknownSetting    Kind = iota + 1 // the provider's configuration is not known yet
	Unsendable                        // text that XML cannot carry
	ProxySetting                      // a proxy variable cannot be parsed
	Lookup                            // the server's name does not resolve
	Unreachable                       // no connection to the server
	ProxyFailed                       // no connection to the proxy, or none through it
	Proxy                             // a proxy refused to pass the request on
	HandshakeCut                      // the handshake ended in a reset
	HandshakeTimeout                  // the handshake outlasted the timeout
	TLSVersion                        // the server has only TLS 1.1 or older
	NoCipher                          // no cipher in common
	ClientCertificate                 // the server wants a client certificate, or another one
	UnknownIssuer                     // the server's certificate leads to no trusted root
	Certificate                       // it failed verification for another reason
	NegativeSerial                    // it has a serial number that Go refuses
	Handshake                         // TLS failed for another reason
	NoAnswer                          // the connection closed after the request, with no answer
	Timeout                           // the answer outlasted the timeout
	Connection                        // the answer was cut off
	Unavailable                       // HTTP 408, 429, 502 to 504, or 520 to 524
	ApplicationFailed                 // HTTP 500 with no fault in it
	Compression                       // the body does not fit its Content-Encoding
	Moved                             // a redirect to the same service, or to the host's front page by another scheme
	CookieCheck                       // a redirect to the same address, with a cookie
	Redirect                          // any other HTTP 3xx
	NotSOAP                           // a web page, or an unexpected status
	Unreadable                        // SOAP with bad XML, bad bytes or no result
	Limit                             // a DOCTYPE, or an answer too deep
	TooLarge                          // an answer with more bytes than the provider takes
	LoginRefused                      // Authenticate gave no session
	Refused                           // Errors, a fault, HTTP 401 or 403
	Empty                             // a listing with no rows
	NoDetails                         // the server lacks or refuses GetPersonsXml
	BadData                           // a row that cannot be understood
	PartialListing                    // the listing seems to hold only the caller
	HiddenLicenses                    // the server withheld licences
	Unlisted                          // someone may log in whom GetPersons lacks
	UnknownMembers                    // a group has members whom the listings lack
	OneSided                          // only one of the two listings that name a group's members was given
	Disagreement                      // two answers about one person contradict each other
	NoPerson                          // a key matches nobody
	SeveralPeople                     // a key for one person matches several
	NoGroup                           // a key matches no group
	SeveralGroups                     // a key for one group matches several
	SuspectKey                        // a key matches nobody, perhaps by mistake
	UnjudgedKey                       // the server withheld what a key is compared with
	HiddenMembers                     // neither side shows who is in a filter's group
	UnknownGroup                      // a filter's group does not exist
	LicenseFilter                     // a filter's licence is unknown, or someone's is hidden
	GroupNames                        // group names cannot be given
	StaffFile                         // the staff file is unreadable or ambiguous
	Policy                            // a review's arguments cannot work together
	PolicyEntry                       // an entry in a list of people can match nobody
	PreviousReview                    // an earlier review.json cannot be compared with
	SignOff                           // the signed review or its workbooks cannot be used
	CrowdedRounds                     // many unrelated workbooks lie beside the rounds
	WorkbookKept                      // an edited workbook was moved out of the way
	Report                            // the reports cannot be written
)

// Hint is a cause that is shown by what the server did, in this call or in the ones before it.
type Hint int

// The hints.
const (
	TooManyRequests         Hint = iota + 1 // HTTP 429
	LimitAfterSuccess                       // HTTP 401, 403 or 404 for what has worked in this run
	OnlyLoginIsServed                       // HTTP 404 or a redirect for the first read, after a login that worked
	StoppedServing                          // what would mean a wrong address, from one that has answered in this run
	LoginWasForbidden                       // HTTP 401 or 403 for the login, with no word from Streamline
	PointsToItself                          // a redirect to the address that was called
	SentToSignIn                            // a redirect, after reads that worked
	SessionMayHaveExpired                   // a session issued elsewhere was refused, redirected or drew an empty answer
	SessionMayBeLost                        // a read was refused, and others worked with the same account
	RenewalWasRefused                       // a read was refused, and so was the login that was to replace its session
	LoginGotNoAnswer                        // a login got no answer, and was not tried again
	PasswordHasLineBreak                    // the refused password ends in one
	WantsBasic                              // HTTP 401 offered Basic
	UnsupportedScheme                       // HTTP 401 or 407 offered only NTLM, Negotiate or the like
	CertificateWasAsked                     // the handshake asked for a client certificate
	CertificateWasAskedLate                 // the server said that it wants one, after a handshake of TLS 1.3
	OnlyBlockedHide                         // the server hid the e-mails of blocked accounts, and of no others
	SkippedRoot                             // a CA certificate was left out for its negative serial number
)

// Guess is a cause that fits a failure, with nothing to show it.
type Guess int

// The guesses.
const (
	MayWantCertificate Guess = iota + 1 // IIS fails a request like this when it wants a client certificate over TLS 1.3
	MayBeLimit                          // a front that limits its clients may answer like this
	MayServeOnlyLogin                   // a front that lets only the login through may answer like this
	MayLackRight                        // a server may refuse a missing right like this
	MayBeExpired                        // a server may refuse an ended session like this
)

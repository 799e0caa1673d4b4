package provider

import "terraform-provider-streamline/internal/failure"

const (
	summaryStopped       = "Streamline read was stopped"
	summaryBlankKey      = "Blank Streamline key"
	summaryInvalidReview = "Invalid access review argument"
	summaryConnection    = "Connection to Streamline failed"
	summaryFilter        = "Streamline filter cannot be judged"
	summaryHandshake     = "TLS handshake with Streamline failed"
	summaryRedirect      = "Streamline endpoint redirects"
	summaryLimit         = "Streamline answer exceeds a limit"
	summaryUnlisted      = "Streamline listings disagree"
	summaryUntrusted     = "Streamline certificate is not trusted"
	summaryUnreadable    = "Streamline answer cannot be read"

	acceptNegativeSerial  = "have it reissued, or set GODEBUG=x509negativeserial=1 in the environment"
	shortenHello          = `Some firewalls drop the large TLS 1.3 hello. Set max_tls_version = "1.2".`
	exemptFromCookieCheck = "That is the address that was called, so a front probably makes a cookie check. " +
		"If max_retries is 0, raise it. Otherwise have /components/services/ exempted from the check."
	probablyLimited = "Calls like this one worked a moment ago, so IIS or a gateway probably limits how many this machine may send. "
	raiseRetries    = probablyLimited + "Raise max_retries to 3, its default, so that the reads can slow down."
	mayNeedRetries  = "If IIS or a gateway limits this machine's calls, raise max_retries to 3."
	ifAlwaysRefused = "If this read is refused in every run, check that the account has " + viewUsers + ". "

	// suspectsMark stands in a next step for the blamed arguments that the block sets.
	suspectsMark = "{arguments}"

	viewUsers = `the right "Просмотр пользователей" (View users)`
)

// problem is how a kind of failure is put to the user.
type problem struct {
	summary, nextStep string
	// blames lists the arguments that may be at fault.
	blames []string
}

var problems = map[failure.Kind]problem{
	failure.UnknownSetting: {summary: "Streamline provider setting is not known yet",
		nextStep: "Give a value that is known at plan time, or add depends_on to this data source so that it is read during apply."},
	failure.ProxySetting: {summary: "Proxy variable cannot be parsed",
		nextStep: `Write it as http://user:password@host:port. In the user and password, write \ as %5C, @ as %40, / as %2F, # as %23, ? as %3F and % as %25.`},
	failure.Lookup: {summary: "Streamline host name cannot be resolved",
		nextStep: "Check the host name in endpoint."},
	failure.Unreachable: {summary: summaryConnection,
		nextStep: "Check that the server is running, and that this machine can reach the host and port in endpoint."},
	failure.ProxyFailed: {summary: "Proxy did not connect to Streamline",
		nextStep: "A proxy often cannot reach an internal server. Add the server to NO_PROXY."},
	failure.Proxy: {summary: "Proxy refused the Streamline request",
		nextStep: "Check the credentials in HTTPS_PROXY or HTTP_PROXY, or add the server to NO_PROXY."},
	failure.HandshakeCut:     {summary: summaryHandshake, nextStep: shortenHello},
	failure.HandshakeTimeout: {summary: summaryHandshake, nextStep: shortenHello},
	failure.TLSVersion: {summary: summaryHandshake,
		nextStep: "The provider needs TLS 1.2 or later, and has no setting for TLS 1.0 or 1.1. Enable TLS 1.2 on the server."},
	failure.NoCipher: {summary: summaryHandshake,
		nextStep: "The server probably has RSA key exchange only. Until it has ECDHE, set GODEBUG=tlsrsakex=1 in the environment."},
	failure.ClientCertificate: {summary: summaryHandshake,
		nextStep: "Set client_cert_pem and client_key_pem to a current certificate from a CA that the server trusts."},
	failure.Handshake: {summary: summaryHandshake,
		nextStep: "Check the scheme and port in endpoint: that port must speak TLS 1.2 or later."},
	failure.UnknownIssuer: {summary: summaryUntrusted,
		nextStep: "Add the certificate of that issuer to ca_cert_file, which also takes a whole chain as .p7b."},
	failure.Certificate: {summary: summaryUntrusted,
		nextStep: "Check that the server's certificate is current and names the host in endpoint."},
	failure.NegativeSerial: {summary: summaryUntrusted, nextStep: "Go refuses such certificates even with insecure; " + acceptNegativeSerial + "."},
	failure.NoAnswer: {summary: summaryConnection,
		nextStep: "The server, or a device in front of it, took the connection and closed it. Look for the reason in their logs."},
	failure.Timeout: {summary: "Streamline did not answer in time",
		nextStep: "For a large directory or a slow server, raise request_timeout."},
	failure.Connection: {summary: summaryConnection,
		nextStep: "The network is probably unsteady. Raise max_retries."},
	failure.Unavailable: {summary: "Streamline is unavailable",
		nextStep: "The server is probably restarting or overloaded. Try again later."},
	failure.ApplicationFailed: {summary: "Streamline application failed",
		nextStep: "Ask the server's administrator to look for the error in the application's log."},
	failure.Compression: {summary: summaryUnreadable,
		nextStep: "Have compression switched off for /components/services/ on the server, or on the proxy in front of it."},
	failure.Moved: {summary: summaryRedirect,
		nextStep: "The target is Streamline at another address: put it in endpoint."},
	failure.CookieCheck: {summary: summaryRedirect, nextStep: exemptFromCookieCheck},
	failure.Redirect: {summary: summaryRedirect,
		nextStep: "If the target is Streamline, put it in endpoint. If it is a sign-in page, have /components/services/ exempted from it."},
	failure.NotSOAP: {summary: "Streamline endpoint did not answer with SOAP",
		nextStep: "Set endpoint to the address at which you open Streamline in a browser, with the same host name and path prefix."},
	failure.Unreadable: {summary: summaryUnreadable,
		nextStep: "Check that no proxy rewrites the server's answers."},
	failure.Limit: {summary: summaryLimit,
		nextStep: "Check that endpoint is a Streamline server."},
	failure.TooLarge: {summary: summaryLimit,
		nextStep: "The directory is too large to list. You can still read people one by one: " +
			"give streamline_person a uid, and set none of its ignore_ or include_ arguments."},
	failure.Unsendable: {summary: "Streamline key cannot be sent", blames: []string{"uid"},
		nextStep: "Remove the control character from the value."},
	failure.LoginRefused: {summary: "Streamline login failed",
		nextStep: "Check username and password before you run again. Three wrong passwords in a row can block the account."},
	failure.Refused: {summary: "Streamline refused the request",
		nextStep: "Check that the account has " + viewUsers + "."},
	failure.Empty: {summary: "Streamline listing is empty",
		nextStep: "A real listing is never empty. Check that the account has " + viewUsers + "."},
	failure.BadData: {summary: "Streamline data cannot be understood",
		nextStep: "Correct the entry in Streamline. If it looks right there, report this message with the server's version."},
	failure.NoPerson: {summary: "Streamline person not found", blames: []string{"uid", "email", "username", "uids", "emails", "usernames"},
		nextStep: "Check the key, and that the account has " + viewUsers + "."},
	failure.SeveralPeople: {summary: "Several Streamline people match", blames: []string{"email", "username"},
		nextStep: "If all but one of them are blocked, set ignore_blocked = true. If one is an old account, have it blocked first. Otherwise look the person up by uid."},
	failure.NoGroup: {summary: "Streamline group not found", blames: []string{"uid", "name"},
		nextStep: "Check the key against streamline_groups, which lists them all."},
	failure.SeveralGroups: {summary: "Several Streamline groups match", blames: []string{"name"},
		nextStep: "Look the group up by uid."},
	failure.PartialListing: {summary: "Streamline listing looks incomplete",
		nextStep: "The account probably lacks " + viewUsers + ". Grant it."},
	failure.HiddenLicenses: {summary: "Streamline licences are hidden",
		nextStep: "Only an Administrator sees other people's licence and end date, and old servers send no licences at all. " +
			"Restore that licence to the provider's account, or use an Administrator account. " +
			"Only if you can do without end dates, set allow_hidden_licenses = true in the provider block. " +
			"They are then null, which lets expired members in wherever access goes by an end date."},
	failure.HiddenMembers: {summary: summaryFilter, blames: []string{"group_ids"},
		nextStep: "Use an account that sees who is in each group."},
	failure.UnknownGroup: {summary: summaryFilter, blames: []string{"group_ids"},
		nextStep: "The group was deleted, or its id is mistyped. Take the id of the right group from streamline_groups, which lists them all."},
	failure.LicenseFilter: {summary: summaryFilter, blames: []string{"license_types"},
		nextStep: "Correct or remove license_types. Licences need an Administrator account, and old servers send none."},
	failure.Unlisted: {summary: summaryUnlisted,
		nextStep: "They are included, with null for what the server did not say. Check that the account may view everyone."},
	failure.UnknownMembers: {summary: summaryUnlisted,
		nextStep: "They are left out. Check that the account may view everyone. " +
			"If this server never lists blocked accounts, and they do not matter, set login_allowed = true."},
	failure.OneSided: {summary: "Streamline group may lack members",
		nextStep: "Whomever only that listing names is left out. Run again before you rely on this plan. If every run says this, give the account the right to read it."},
	failure.Disagreement: {summary: "Streamline answers disagree",
		nextStep: "Reading the listings again did not settle it. If the directory is being changed, run again when that is over. " +
			"Otherwise check that the account may view everyone."},
	failure.SuspectKey: {summary: "Streamline key may be wrong",
		nextStep: "The key counts as missing although the person may have an account. Correct the key, or that account."},
	failure.UnjudgedKey: {summary: "Streamline key cannot be judged", blames: []string{"email", "username", "emails", "usernames"},
		nextStep: "Use an account that may view everyone, or select by another kind of key."},
	failure.NoDetails: {summary: "Streamline login names are unavailable", blames: []string{"username", "usernames", "include_details"},
		nextStep: "Only a WSDL of 2019 shows GetPersonsXml, so this server may lack it. To do without it, remove " + suspectsMark + "."},
	failure.GroupNames: {summary: "Streamline group names are unavailable", blames: []string{"include_group_names"},
		nextStep: "Use an account that sees every group, or remove include_group_names and compare group_ids."},
	failure.StaffFile:      {summary: "Staff file cannot be read", blames: []string{"staff_file"}},
	failure.Policy:         {summary: summaryInvalidReview},
	failure.PolicyEntry:    {summary: "Access review entry matches nobody", nextStep: "Give one e-mail address or one id in each entry."},
	failure.PreviousReview: {summary: "Previous review cannot be used", blames: []string{"previous_review"}},
	failure.SignOff:        {summary: "Sign-off cannot be read"},
	failure.CrowdedRounds: {summary: "Unrelated workbooks slow the sign-off down",
		nextStep: `Move all the rounds into a folder of their own, such as "signed", and correct sign_off.dir.`},
	failure.WorkbookKept: {summary: "Edited review workbook was kept"},
	failure.Report: {summary: "Access review reports cannot be written",
		nextStep: "Check that this user may write to report_dir, and that no report is open in Excel."},
}

// hints take the place of the kind's next step.
var hints = map[failure.Hint]string{
	failure.TooManyRequests: "A gateway limits how many calls this machine may send. " +
		"Raise max_retries, so that the waits outlast its period: 6 retries wait for at least half a minute.",
	failure.LimitAfterSuccess: probablyLimited + "Have this machine exempted from that limit.",
	failure.OnlyLoginIsServed: "The login worked, so the address is right. " +
		"Ask the server's administrator whether IIS or a gateway blocks persons.asmx, or limits this machine's calls.",
	failure.StoppedServing: "This address has answered in this run, so endpoint is right, and the server is not serving now. Try again later.",
	failure.LoginWasForbidden: "Check username and password before you run again, since three wrong passwords in a row can block the account. " +
		"If they are right, IIS or a gateway turned the login away: have this machine exempted from its limits.",
	failure.PointsToItself:        exemptFromCookieCheck,
	failure.SentToSignIn:          "Earlier reads worked, so the server loses sessions and sends them to its sign-in page. Run terraform plan -parallelism=1.",
	failure.SessionMayHaveExpired: "The session in session_id may have expired. Issue a new one, for an account that has " + viewUsers + ".",
	failure.SessionMayBeLost:      ifAlwaysRefused + "Otherwise the server loses sessions: run terraform plan -parallelism=1.",
	failure.RenewalWasRefused:     ifAlwaysRefused + "Otherwise the server loses sessions and limits logins: run terraform plan -parallelism=1.",
	failure.LoginGotNoAnswer:      "Run again when the server is up.",
	failure.PasswordHasLineBreak:  "The password ends in a line break, which a file or a secret store may have added. Remove it before you run again.",
	failure.WantsBasic:            `For Basic authentication, set headers = { Authorization = "Basic ${base64encode("user:password")}" }.`,
	failure.UnsupportedScheme:     "That kind of authentication is not supported: have this machine or /components/services/ exempted from it.",
	failure.CertificateWasAsked:   "The server asked for a client certificate. Check client_cert_pem and client_key_pem.",
	failure.CertificateWasAskedLate: "IIS on Windows Server 2022 and later does this when it wants a client certificate over TLS 1.3. " +
		`Set max_tls_version = "1.2", with client_cert_pem and client_key_pem.`,
	failure.OnlyBlockedHide: "They are all blocked. If blocked accounts do not matter, " +
		"set ignore_blocked = true in streamline_person, or login_allowed = true in streamline_persons. Otherwise select by uid.",
	failure.SkippedRoot: "One of the CA certificates given was skipped for its negative serial number; " + acceptNegativeSerial + ".",
}

// guesses follow the next step. Each is one short sentence.
var guesses = map[failure.Guess]string{
	failure.MayWantCertificate: `If IIS wants a client certificate, also set max_tls_version = "1.2".`,
	failure.MayBeLimit:         "IIS or a gateway may also answer like this when it limits this machine's calls.",
	failure.MayServeOnlyLogin:  "If every run ends like this, IIS or a gateway blocks persons.asmx.",
	failure.MayLackRight:       "If the same read fails in every run, the account may lack " + viewUsers + ".",
	failure.MayBeExpired:       "The session in session_id may also have expired.",
}

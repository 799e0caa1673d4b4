package provider

import "terraform-provider-streamline/internal/failure"

const (
	summaryStopped       = "Streamline read was stopped"
	summaryBlankKey      = "Blank Streamline key"
	summaryInvalidReview = "Invalid access review argument"
	summaryConnection    = "Connection to Streamline failed"
	summaryHandshake     = "TLS handshake with Streamline failed"
	summaryUntrusted     = "Streamline certificate is not trusted"

	acceptRSAKeyExchange = "set GODEBUG=tlsrsakex=1 in the environment if it has RSA key exchange only."
	acceptNegativeSerial = "have it reissued, or set GODEBUG=x509negativeserial=1 in the environment"

	useOwnAccounts = "give each provider block and each job an account of its own"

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
		nextStep: `Write it as http://user:password@host:port. In the user and password, write \ as %5C, @ as %40, / as %2F, # as %23, ? as %3F ` +
			"and % as %25. To go direct, add the server to NO_PROXY."},
	failure.Lookup: {summary: "Streamline host name cannot be resolved",
		nextStep: "Check the host in endpoint, and that this machine uses a DNS server that knows it. An internal name may need a VPN or HTTPS_PROXY."},
	failure.Unreachable: {summary: summaryConnection,
		nextStep: "Check the port in endpoint, that the server is running, and that no firewall blocks this machine. If it needs a proxy, set HTTPS_PROXY."},
	failure.ProxyFailed: {summary: "Proxy did not connect to Streamline",
		nextStep: "Check the address in HTTPS_PROXY or HTTP_PROXY and that the proxy can reach the server, or add the server to NO_PROXY."},
	failure.Proxy: {summary: "Proxy refused the Streamline request",
		nextStep: "Check the address and credentials in HTTPS_PROXY or HTTP_PROXY, or add the server to NO_PROXY."},
	failure.HandshakeCut: {summary: summaryHandshake,
		nextStep: `Some firewalls drop the large TLS 1.3 hello: set max_tls_version = "1.2". An old Windows server closes the connection when it has ` +
			"no TLS 1.2 or no cipher in common: " + acceptRSAKeyExchange},
	failure.TLSVersion: {summary: summaryHandshake,
		nextStep: "The provider needs TLS 1.2 or later, and has no setting for TLS 1.0 or 1.1. Enable TLS 1.2 on the server, or put a gateway " +
			"that speaks it in front. If the server has TLS 1.3 only, remove max_tls_version."},
	failure.NoCipher: {summary: summaryHandshake, nextStep: "Enable an ECDHE cipher suite on the server. Until then, " + acceptRSAKeyExchange},
	failure.ClientCertificate: {summary: summaryHandshake,
		nextStep: "Set client_cert_pem and client_key_pem to a current certificate from a CA that the server trusts."},
	failure.Handshake: {summary: summaryHandshake,
		nextStep: "Check the scheme, host and port in endpoint: that port must speak TLS 1.2 or later."},
	failure.UnknownIssuer: {summary: summaryUntrusted,
		nextStep: "Add the certificate of that issuer to ca_cert_file, which also takes a whole chain as .p7b. " +
			"If it is an intermediate CA, the better cure is to have the server send it."},
	failure.Certificate: {summary: summaryUntrusted,
		nextStep: "Check that the server's certificate is current and names the host in endpoint. For a private CA, give its certificate in ca_cert_file."},
	failure.NegativeSerial: {summary: summaryUntrusted, nextStep: "Go refuses such certificates even with insecure; " + acceptNegativeSerial + "."},
	failure.NoAnswer: {summary: summaryConnection,
		nextStep: "The server, or a device in front of it, took the connection and closed it. Check their logs, and that endpoint has the right scheme."},
	failure.Timeout: {summary: "Streamline did not answer in time",
		nextStep: "For a large directory or a slow server, raise request_timeout."},
	failure.Connection: {summary: summaryConnection,
		nextStep: "Check that no proxy limits the size or time of an answer. On an unsteady network, raise max_retries."},
	failure.Unavailable: {summary: "Streamline is unavailable",
		nextStep: "Try again later, raise max_retries, or lower the load with terraform plan -parallelism."},
	failure.Redirect: {summary: "Streamline endpoint redirects",
		nextStep: "Redirects are not followed, since that would resend the credentials. If the target is Streamline, put it in endpoint. " +
			"If it is a sign-in page, have /components/services/ exempted from it."},
	failure.NotSOAP: {summary: "Streamline endpoint did not answer with SOAP",
		nextStep: "Check endpoint and its path prefix, and that no sign-in page or proxy stands in front of /components/services/. " +
			"If the site answers only to its own host name, give that name in endpoint, and not its address."},
	failure.Unreadable: {summary: "Streamline answer cannot be read",
		nextStep: "Check that endpoint is a Streamline server and that no proxy rewrites its answers."},
	failure.Limit: {summary: "Streamline answer exceeds a limit",
		nextStep: "Check that endpoint is a Streamline server. If the directory really is that large, read people by uid with streamline_person."},
	failure.Unsendable: {summary: "Streamline key cannot be sent", blames: []string{"uid"},
		nextStep: "Remove the control character from the value."},
	failure.LoginRefused: {summary: "Streamline login failed",
		nextStep: "Check username and password, and that the account may log in. Three wrong passwords in a row can block the account, " +
			"so a refused one is not sent again in this run. HTTP 401 or 403 can also come from IIS or a gateway, before Streamline."},
	failure.RenewalRefused: {summary: "Streamline refused a second login",
		nextStep: "The same password was accepted earlier in this run, so unless the account has just been changed, the server or a gateway " +
			"limits its logins. Run terraform plan -parallelism=1, and " + useOwnAccounts + "."},
	failure.Refused: {summary: "Streamline refused the request",
		nextStep: "Check that the account has " + viewUsers + ", and that any uid asked for exists."},
	failure.Empty: {summary: "Streamline listing is empty",
		nextStep: "A real listing is never empty. Check that the account has " + viewUsers + "."},
	failure.BadData: {summary: "Streamline data cannot be understood",
		nextStep: "Correct the entry in Streamline. If it looks right there, report this message with the server's version."},
	failure.NoPerson: {summary: "Streamline person not found", blames: []string{"uid", "email", "username", "uids", "emails", "usernames"},
		nextStep: "Check the key, and that the account has " + viewUsers + "."},
	failure.SeveralPeople: {summary: "Several Streamline people match", blames: []string{"email", "username"},
		nextStep: "If all but one of them are blocked, set ignore_blocked = true. Otherwise look the person up by uid."},
	failure.NoGroup: {summary: "Streamline group not found", blames: []string{"uid", "name"},
		nextStep: "Check the key against streamline_groups, which lists them all."},
	failure.SeveralGroups: {summary: "Several Streamline groups match", blames: []string{"name"},
		nextStep: "Look the group up by uid, or use streamline_groups to read them all."},
	failure.PartialListing: {summary: "Streamline listing looks incomplete",
		nextStep: "The account probably lacks " + viewUsers + ". Grant it, or read the one profile with streamline_person."},
	failure.HiddenLicenses: {summary: "Streamline licences are hidden",
		nextStep: "Only an Administrator sees other people's licence and end date, and old servers send no licences at all. " +
			"Use an Administrator account, or set allow_hidden_licenses = true in the provider block to take null for them silently."},
	failure.Filter: {summary: "Streamline filter cannot be judged", blames: []string{"group_ids", "license_types"},
		nextStep: "Correct or remove the filter. Licences need an Administrator account, and old servers send neither licences nor groups."},
	failure.Unlisted: {summary: "Streamline listings disagree",
		nextStep: "They are included, with null for what the server did not say. Check that the account may view everyone."},
	failure.SuspectKey: {summary: "Streamline key may be wrong",
		nextStep: "The key counts as missing although the person may have an account. Correct the key, or that account."},
	failure.UnjudgedKey: {summary: "Streamline key cannot be judged", blames: []string{"email", "username", "emails", "usernames"},
		nextStep: "Use an account that may view everyone, or select by another kind of key."},
	failure.NoDetails: {summary: "Streamline login names are unavailable", blames: []string{"username", "usernames", "include_details"},
		nextStep: "Only a WSDL of 2019 shows GetPersonsXml, so this server may lack it, or the account may lack a right. To do without it, remove " + suspectsMark + "."},
	failure.GroupNames: {summary: "Streamline group names are unavailable", blames: []string{"include_group_names"},
		nextStep: "Use an account that sees every group, or remove include_group_names and compare group_ids."},
	failure.StaffFile:      {summary: "Staff file cannot be read", blames: []string{"staff_file"}},
	failure.Policy:         {summary: summaryInvalidReview},
	failure.PolicyEntry:    {summary: "Access review entry matches nobody", nextStep: "Give one e-mail address or one id in each entry."},
	failure.PreviousReview: {summary: "Previous review cannot be used", blames: []string{"previous_review"}},
	failure.SignOff:        {summary: "Sign-off cannot be read"},
	failure.WorkbookKept:   {summary: "Edited review workbook was kept"},
	failure.Report: {summary: "Access review reports cannot be written",
		nextStep: "Check that report_dir is a folder that this user may write to, that the disk has room, and that no report is open in Excel."},
}

var hints = map[failure.Hint]string{
	failure.SessionMayHaveExpired: "The session in session_id may also have expired: issue a new one, or use username and password.",
	failure.SessionMayBeLost: "The login itself worked, so the server may also have lost the session. If it allows one session for an account, " +
		useOwnAccounts + ". If its workers keep separate sessions, point endpoint to one of them, or run terraform plan -parallelism=1.",
	failure.MayLimitRequests: "A gateway that limits the requests of one client also answers HTTP 403: lower the load with terraform plan -parallelism.",
	failure.PasswordWasHeldBack: "The password is sent at most twice with no answer, whatever max_retries says, since three wrong ones can block the account. " +
		"Check it, and run again when the server is up.",
	failure.PasswordHasLineBreak: "The password ends in a line break, and was sent with it. Remove it if a file or a secret store added it.",
	failure.WantsBasic:           `For Basic authentication, set headers = { Authorization = "Basic ${base64encode("user:password")}" }.`,
	failure.UnsupportedScheme:    "That kind of authentication is not supported: have this machine or /components/services/ exempted from it.",
	failure.CertificateWasAsked:  "The server asked for a client certificate, so check client_cert_pem and client_key_pem first.",
	failure.LateCertificate: "IIS on Windows Server 2022 and later also does this when it wants a client certificate over TLS 1.3: " +
		`set max_tls_version = "1.2", with client_cert_pem and client_key_pem.`,
	failure.NeedsHiddenLicenses: "This account sees no licences, so ignore_missing also needs allow_hidden_licenses = true in the provider block.",
	failure.SkippedRoot:         "One of the CA certificates given was skipped for its negative serial number; " + acceptNegativeSerial + ".",
}

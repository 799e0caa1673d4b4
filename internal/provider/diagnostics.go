package provider

import (
	"errors"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
)

const (
	summaryUnknownSetting = "Streamline provider setting is not known yet"
	summaryStopped        = "Streamline read was stopped"
	summaryBlankKey       = "Blank Streamline key"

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
	failure.Connection: {summary: "Connection to Streamline failed",
		nextStep: "Check endpoint, the network and the proxy variables. On an unsteady network, raise max_retries."},
	failure.Timeout: {summary: "Streamline did not answer in time",
		nextStep: "Check that this machine can reach the server. For a large directory or a slow server, raise request_timeout."},
	failure.Unavailable: {summary: "Streamline is unavailable",
		nextStep: "Try again later, raise max_retries, or lower the load with terraform plan -parallelism."},
	failure.Certificate: {summary: "Streamline certificate is not trusted",
		nextStep: "For a private CA, give its certificate in ca_cert_file. Otherwise check that the server's certificate is current and names the host in endpoint."},
	failure.Handshake: {summary: "TLS handshake with Streamline failed",
		nextStep: "Check that the port in endpoint speaks TLS 1.2 or later. If the server wants a client certificate, set client_cert_pem and client_key_pem."},
	failure.Proxy: {summary: "Proxy refused the Streamline request",
		nextStep: "Check the address and credentials in HTTPS_PROXY or HTTP_PROXY, or add the server to NO_PROXY."},
	failure.Redirect: {summary: "Streamline endpoint redirects",
		nextStep: "Redirects are not followed, since that would resend the credentials. If the target is Streamline, put it in endpoint. " +
			"If it is a sign-in page, have /components/services/ exempted from it."},
	failure.NotSOAP: {summary: "Streamline endpoint did not answer with SOAP",
		nextStep: "Check endpoint and its path prefix, and that no sign-in page or proxy stands in front of /components/services/."},
	failure.Unreadable: {summary: "Streamline answer cannot be read",
		nextStep: "Check that endpoint is a Streamline server and that no proxy rewrites its answers."},
	failure.Limit: {summary: "Streamline answer exceeds a limit",
		nextStep: "Check that endpoint is a Streamline server. If the directory really is that large, read people by uid with streamline_person."},
	failure.Unsendable: {summary: "Streamline key cannot be sent", blames: []string{"uid"},
		nextStep: "Remove the control character from the value."},
	failure.LoginRefused: {summary: "Streamline login failed",
		nextStep: "Check username and password, and that the account may log in. HTTP 401 or 403 can also mean that IIS wants " +
			"Windows authentication or a client certificate. A refused password is not sent again in this run."},
	failure.Refused: {summary: "Streamline refused the request",
		nextStep: "Check that the account has " + viewUsers + ", and that any uid asked for exists."},
	failure.Empty: {summary: "Streamline listing is empty",
		nextStep: "A real listing is never empty. Check that the account has " + viewUsers + "."},
	failure.BadData: {summary: "Streamline data cannot be understood",
		nextStep: "Correct the entry in Streamline. If it looks right there, report this message with the server's version."},
	failure.NoPerson: {summary: "Streamline person not found", blames: []string{"uid", "email", "username", "uids", "emails", "usernames"},
		nextStep: "Check the key, and that the account has " + viewUsers + ". To go on without such people, use streamline_persons with ignore_missing = true."},
	failure.SeveralPeople: {summary: "Several Streamline people match", blames: []string{"email", "username"},
		nextStep: "Look the person up by uid, or use streamline_persons to read them all."},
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
	failure.DoubtfulKey: {summary: "Streamline key may be wrong",
		nextStep: "Such a key is in missing although the person may have an account. Give one plain key in each entry, or correct the account."},
	failure.UnjudgedKey: {summary: "Streamline key cannot be judged", blames: []string{"emails", "usernames"},
		nextStep: "Use an account that may view everyone, or select by another kind of key."},
	failure.NoDetails: {summary: "Streamline login names are unavailable", blames: []string{"username", "usernames", "include_details"},
		nextStep: "Only a WSDL of 2019 shows GetPersonsXml, so this server may lack it, or the account may lack a right. To do without it, remove " + suspectsMark + "."},
	failure.GroupNames: {summary: "Streamline group names are unavailable", blames: []string{"include_group_names"},
		nextStep: "Use an account that sees every group, or remove include_group_names and compare group_ids."},
}

func explain(failed *failure.Error) (summary, detail string) {
	detail = failed.Error() + "\n\n" + problems[failed.Kind].nextStep
	if failed.SessionMayHaveExpired {
		detail += " The session in session_id may also have expired: issue a new one, or use username and password."
	}
	return problems[failed.Kind].summary, detail
}

func warn(diags *diag.Diagnostics, warnings []*failure.Error) {
	for _, warning := range warnings {
		diags.AddWarning(explain(warning))
	}
}

// diagnose attaches the error to an argument only when it is the one suspect that the block sets.
func diagnose(err error, config object) diag.Diagnostic {
	failed, ok := errors.AsType[*failure.Error](err)
	if !ok {
		return diag.NewErrorDiagnostic(summaryStopped, "The read did not finish: "+err.Error()+".\n\nRun Terraform again.")
	}
	suspects := slices.DeleteFunc(slices.Clone(problems[failed.Kind].blames), func(name string) bool { return config[name].IsNull() })
	summary, detail := explain(failed)
	diagnostic := diag.NewErrorDiagnostic(summary, strings.ReplaceAll(detail, suspectsMark, strings.Join(suspects, " and ")))
	if len(suspects) == 1 {
		return diag.WithPath(path.Root(suspects[0]), diagnostic)
	}
	return diagnostic
}

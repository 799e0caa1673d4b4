package provider

import (
	"errors"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-streamline/internal/slclient"
)

const (
	summaryUnknownSetting = "Streamline provider setting is not known yet"
	summaryStopped        = "Streamline read was stopped"
	summaryBlankKey       = "Blank Streamline key"

	viewUsers = `the right "Просмотр пользователей" (View users)`
)

// problem is how a kind of failure is put to the user.
type problem struct {
	summary, nextStep string
	// blames lists the arguments that may be at fault.
	blames []string
}

var problems = map[slclient.Kind]problem{
	slclient.KindConnection: {summary: "Connection to Streamline failed",
		nextStep: "Check endpoint, the network and the proxy variables. On an unsteady network, raise max_retries."},
	slclient.KindTimeout: {summary: "Streamline did not answer in time",
		nextStep: "Check that this machine can reach the server. For a large directory or a slow server, raise request_timeout."},
	slclient.KindUnavailable: {summary: "Streamline is unavailable",
		nextStep: "Try again later, raise max_retries, or lower the load with terraform plan -parallelism."},
	slclient.KindCertificate: {summary: "Streamline certificate is not trusted",
		nextStep: "For a private CA, give its certificate in ca_cert_file. Otherwise check that the server's certificate is current and names the host in endpoint."},
	slclient.KindHandshake: {summary: "TLS handshake with Streamline failed",
		nextStep: "Check that the port in endpoint speaks TLS 1.2 or later. If the server wants a client certificate, set client_cert_pem and client_key_pem."},
	slclient.KindProxy: {summary: "Proxy refused the Streamline request",
		nextStep: "Check the address and credentials in HTTPS_PROXY or HTTP_PROXY, or add the server to NO_PROXY."},
	slclient.KindRedirect: {summary: "Streamline endpoint redirects",
		nextStep: "Redirects are not followed, since that would resend the credentials. If the target is Streamline, put it in endpoint. " +
			"If it is a sign-in page, have /components/services/ exempted from it."},
	slclient.KindNotSOAP: {summary: "Streamline endpoint did not answer with SOAP",
		nextStep: "Check endpoint and its path prefix, and that no sign-in page or proxy stands in front of /components/services/."},
	slclient.KindUnreadable: {summary: "Streamline answer cannot be read",
		nextStep: "Check that endpoint is a Streamline server and that no proxy rewrites its answers."},
	slclient.KindLimit: {summary: "Streamline answer exceeds a limit",
		nextStep: "Check that endpoint is a Streamline server. If the directory really is that large, read people by uid with streamline_person."},
	slclient.KindUnsendable: {summary: "Streamline key cannot be sent", blames: []string{"uid"},
		nextStep: "Remove the control character from the value."},
	slclient.KindLoginRefused: {summary: "Streamline login failed",
		nextStep: "Check username and password, and that the account may log in. HTTP 401 or 403 can also mean that IIS wants " +
			"Windows authentication or a client certificate. A refused password is not sent again in this run."},
	slclient.KindRefused: {summary: "Streamline refused the request",
		nextStep: "Check that the account has " + viewUsers + ", and that any uid asked for exists."},
	slclient.KindEmpty: {summary: "Streamline listing is empty",
		nextStep: "A real listing is never empty. Check that the account has " + viewUsers + "."},
	slclient.KindBadData: {summary: "Streamline data cannot be understood",
		nextStep: "Correct the entry in Streamline. If it looks right there, report this message with the server's version."},
	slclient.KindNoPerson: {summary: "Streamline person not found", blames: []string{"uid", "email", "uids", "emails"},
		nextStep: "Check the key, and that the account has " + viewUsers + ". To go on without such people, use streamline_persons with ignore_missing = true."},
	slclient.KindSeveralPeople: {summary: "Several Streamline people match", blames: []string{"email"},
		nextStep: "Look the person up by uid, or use streamline_persons to read them all."},
	slclient.KindNoGroup: {summary: "Streamline group not found", blames: []string{"uid", "name"},
		nextStep: "Check the key against streamline_groups, which lists them all."},
	slclient.KindSeveralGroups: {summary: "Several Streamline groups match", blames: []string{"name"},
		nextStep: "Look the group up by uid, or use streamline_groups to read them all."},
	slclient.KindPartialListing: {summary: "Streamline listing looks incomplete",
		nextStep: "The account probably lacks " + viewUsers + ". Grant it, or read the one profile with streamline_person."},
	slclient.KindHiddenLicenses: {summary: "Streamline licences are hidden",
		nextStep: "Only an Administrator sees other people's licence and end date, and old servers send no licences at all. " +
			"Use an Administrator account, or set allow_hidden_licenses = true in the provider block to take null for them silently."},
	slclient.KindFilter: {summary: "Streamline filter cannot be judged", blames: []string{"group_ids", "license_types"},
		nextStep: "Correct or remove the filter. Licences need an Administrator account, and old servers send neither licences nor groups."},
	slclient.KindGroupNames: {summary: "Streamline group names are unavailable", blames: []string{"include_group_names"},
		nextStep: "Use an account that sees every group, or remove include_group_names and compare group_ids."},
}

func explain(failure *slclient.Error) (summary, detail string) {
	detail = failure.Error() + "\n\n" + problems[failure.Kind].nextStep
	if failure.SessionMayHaveExpired {
		detail += " The session in session_id may also have expired: issue a new one, or use username and password."
	}
	return problems[failure.Kind].summary, detail
}

// diagnose attaches the error to an argument only when it is the one suspect that the block sets.
func diagnose(err error, config object) diag.Diagnostic {
	failure, ok := errors.AsType[*slclient.Error](err)
	if !ok {
		return diag.NewErrorDiagnostic(summaryStopped, "The read did not finish: "+err.Error()+".\n\nRun Terraform again.")
	}
	diagnostic := diag.NewErrorDiagnostic(explain(failure))
	suspects := slices.DeleteFunc(slices.Clone(problems[failure.Kind].blames), func(name string) bool { return config[name].IsNull() })
	if len(suspects) == 1 {
		return diag.WithPath(path.Root(suspects[0]), diagnostic)
	}
	return diagnostic
}

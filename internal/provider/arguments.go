package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-framework/types/basetypes"
)

// argument is one argument of the provider block.
type argument struct {
	typ         attr.Type // a string when nil
	env         string
	fallback    string
	sensitive   bool
	description string
}

var arguments = map[string]argument{
	"endpoint": {env: "STREAMLINE_ENDPOINT", description: "Base URL of the server, such as `https://pm.example.com`, with its port and path " +
		"prefix if it has them. A pasted `/components/services/….asmx` address works too. Plain `http` off loopback gives a warning."},
	"username": {env: "STREAMLINE_USERNAME", description: "Login of the Streamline account that reads. It needs the right View users, or the Administrator licence to see licences and end dates."},
	"password": {env: "STREAMLINE_PASSWORD", sensitive: true, description: "Password of the account in `username`, sent exactly as given. " +
		"Take it from the environment or an `ephemeral` variable: any other variable is stored in a saved plan."},
	"session_id": {env: "STREAMLINE_SESSION_ID", sensitive: true, description: "A session issued elsewhere, in place of `username` " +
		"and `password`. The provider cannot renew it."},
	"ca_cert_pem": {description: "CA certificates in PEM, trusted beside the system roots and `ca_cert_file`."},
	"ca_cert_file": {env: "STREAMLINE_CA_CERT_FILE", description: "Path to CA certificates, trusted beside the system roots: " +
		"PEM (one or a bundle, UTF-8 or UTF-16), a DER `.cer`, or a PKCS #7 chain (`.p7b`)."},
	"client_cert_pem": {description: "Client certificate in PEM, for mutual TLS. Needs `client_key_pem`."},
	"client_key_pem":  {sensitive: true, description: "Unencrypted private key of `client_cert_pem`, in PEM."},
	"insecure": {typ: types.BoolType, env: "STREAMLINE_INSECURE", fallback: "false", description: "Skip the check of the " +
		"server's certificate, with a warning. Prefer `ca_cert_file`."},
	"max_tls_version": {env: "STREAMLINE_MAX_TLS_VERSION", fallback: "1.3", description: "`1.2` or `1.3`. Use `1.2` when IIS on " +
		"Windows Server 2022 or later wants a client certificate, or a firewall drops the TLS 1.3 hello."},
	"headers": {typ: types.MapType{ElemType: types.StringType}, sensitive: true, description: "Extra HTTP headers, for a gateway " +
		"in front of the server. The values are secrets. A header that the provider sets itself is an error."},
	"request_timeout": {fallback: "60s", description: "Time allowed for one attempt, body included, such as `30s` or `5m`."},
	"max_retries": {typ: types.Int64Type, fallback: "3", description: "How often one call is retried, whatever mix of failures it meets. " +
		"Behind IIS or a gateway that limits its clients, keep it at 3 or more."},
	"allow_hidden_licenses": {typ: types.BoolType, fallback: "false", description: "Give null for licences and end dates that the " +
		"server hides, without the warning of `streamline_person` or the error of `streamline_persons`. " +
		"Access that goes by an end date then no longer ends on that date."},
	"server_time_zone": {env: "STREAMLINE_SERVER_TIME_ZONE", fallback: "UTC", description: "IANA name of the server's time zone, such as " +
		"`Europe/Moscow`, for dates and times that carry none. The zone of the machine that runs Terraform never matters."},
}

func providerSchema() schema.Schema {
	attributes := map[string]schema.Attribute{}
	for name, arg := range arguments {
		description := arg.description
		if arg.env != "" {
			description += " Environment: `" + arg.env + "`."
		}
		if arg.fallback != "" {
			description += " Default: `" + arg.fallback + "`."
		}
		switch arg.typ.(type) {
		case types.MapType:
			attributes[name] = schema.MapAttribute{ElementType: types.StringType, Optional: true, Sensitive: arg.sensitive, MarkdownDescription: description}
		case basetypes.BoolType:
			attributes[name] = schema.BoolAttribute{Optional: true, MarkdownDescription: description}
		case basetypes.Int64Type:
			attributes[name] = schema.Int64Attribute{Optional: true, MarkdownDescription: description}
		default:
			attributes[name] = schema.StringAttribute{Optional: true, Sensitive: arg.sensitive, MarkdownDescription: description}
		}
	}
	return schema.Schema{
		MarkdownDescription: "Reads people and groups from Streamline, the engine of ADVANTA, for access audits. " +
			"What the server did not say is null or an error, and never a guess.",
		Attributes: attributes,
	}
}

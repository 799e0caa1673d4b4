package provider

import (
	"fmt"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/soap"
)

const summaryBorrowedSecret = "Streamline credentials may be for another server or user"

// warnOfBorrowedSecret warns when the block sends the environment's password or session to another endpoint or user than the environment names.
// It is no error, because two servers may really share a password.
func (s settings) warnOfBorrowedSecret(getenv func(string) string) {
	var overridden, variables []string
	for _, name := range []string{"endpoint", "username"} {
		variable := arguments[name].env
		inEnvironment := getenv(variable)
		if s.inHCL[name] && inEnvironment != "" && comparableForm(name, s.text[name]) != comparableForm(name, inEnvironment) {
			overridden = append(overridden, name)
			variables = append(variables, variable)
		}
	}
	if len(overridden) == 0 {
		return
	}
	for _, secret := range []string{"password", "session_id"} {
		if s.has(secret) && !s.inHCL[secret] {
			s.diags.AddWarning(summaryBorrowedSecret, fmt.Sprintf(
				"The provider block for %s has another %s than %s, but it still sends the environment's %s.\n\nSet %s in that block.",
				comparableForm("endpoint", s.text["endpoint"]), strings.Join(overridden, " and "), strings.Join(variables, " and "), s.origin(secret), secret))
		}
	}
}

// comparableForm gives an endpoint or a user name without the differences that mean nothing to the server.
func comparableForm(name, text string) string {
	if endpoint, err := soap.ParseEndpoint(text); name == "endpoint" && err == nil {
		text = endpoint.WithoutDefaultPort()
	}
	return key.Fold(text)
}

package provider

import (
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

func TestEnvironmentsSecretThatGoesElsewhereWarns(t *testing.T) {
	t.Parallel()
	type list = []string
	production, other := sltest.New(t, sltest.Config{}), sltest.New(t, sltest.Config{})
	elsewhere := set("endpoint", other.URL)
	inSession := list{"STREAMLINE_USERNAME=", "STREAMLINE_PASSWORD=", "STREAMLINE_SESSION_ID=" + other.OpenSession(sltest.AdminLogin)}
	runSettings(t, production, map[string]settingsCase{
		"another server":              {nil, list{elsewhere, "password = null"}, warns(summaryBorrowedSecret, other.URL, "STREAMLINE_ENDPOINT", "STREAMLINE_PASSWORD", "Set password")},
		"another user":                {nil, list{set("username", "viewer")}, warns(summaryBorrowedSecret, "STREAMLINE_USERNAME", "STREAMLINE_PASSWORD")},
		"a session":                   {inSession, list{elsewhere}, warns(summaryBorrowedSecret, "STREAMLINE_SESSION_ID", "Set session_id")},
		"a password of its own":       {nil, list{elsewhere, set("username", "viewer"), set("password", sltest.Password)}, outcome{}},
		"a session of its own":        {inSession, list{elsewhere, set("session_id", other.OpenSession(sltest.AdminLogin))}, outcome{}},
		"only a password outside HCL": {list{"STREAMLINE_ENDPOINT=", "STREAMLINE_USERNAME="}, list{elsewhere, set("username", "viewer")}, outcome{}},
		"the same, spelt otherwise": {
			list{"STREAMLINE_USERNAME=Admin\n"},
			list{set("endpoint", strings.ToUpper(production.URL)+"/components/services/"), set("username", "admin")}, outcome{},
		},
	})
}

func TestDefaultPortMakesNoOtherServer(t *testing.T) {
	t.Parallel()
	expect.Equal(t, comparableForm("endpoint", "https://PM.example.com:443/"), "https://pm.example.com")
	expect.Equal(t, comparableForm("endpoint", "https://pm.example.com:80"), "https://pm.example.com:80")
}

package main

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/sltest"
)

func TestChecksHoldOnTheStandIn(t *testing.T) {
	t.Parallel()
	for _, login := range []string{sltest.AdminLogin, sltest.ViewerLogin} {
		var out strings.Builder
		server := sltest.New(t, sltest.Config{Hidden: sltest.HiddenNotSet})
		if err := run(t.Context(), server.Env(login), &out); err != nil || strings.Count("\n"+out.String(), "\nok ") != len(checks) {
			t.Errorf("%s: %v:\n%s", login, err, &out)
		}
	}
}

func TestEveryLaterCheckCanFail(t *testing.T) {
	t.Parallel()
	directory := sltest.Sample()
	directory.Person(sltest.Viewer).ChangedAt = time.Now().Add(3 * time.Hour).Format(time.RFC3339)
	directory.Person(sltest.Blocked).License = ""
	directory.Groups[sltest.Finance-1].HideMembers = true
	server := sltest.New(t, sltest.Config{Directory: directory, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if strings.Contains(answer.Body, "<Errors><string>") {
			return sltest.Page(http.StatusOK, "Вход")
		}
		if call.Operation == "GetPersons" {
			answer.Body = strings.ReplaceAll(answer.Body, "LinkToAD>", "Unknown>")
		}
		return answer
	}})
	var out strings.Builder
	err := run(t.Context(), server.Env(sltest.AdminLogin), &out)
	if err == nil || strings.Count(out.String(), "\nFAIL ") != len(checks)-1 || !strings.Contains(out.String(), "differ in link_to_ad.") {
		t.Errorf("%v:\n%s", err, &out)
	}
}

func TestWrongPasswordStopsTheChecks(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	var out strings.Builder
	err := run(t.Context(), append(server.Env(sltest.AdminLogin), "STREAMLINE_PASSWORD=mistyped"), &out)
	if err == nil || server.Counts()["Authenticate"] != 1 || !strings.Contains(out.String(), "Streamline login failed") {
		t.Errorf("%v, %v:\n%s", err, server.Counts(), &out)
	}
}

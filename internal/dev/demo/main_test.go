package main

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

// stopAt plays the user who presses Ctrl-C on seeing a phrase.
type stopAt struct {
	strings.Builder
	phrase string
	stop   func()
}

func (s *stopAt) Write(p []byte) (int, error) {
	if strings.Contains(string(p), s.phrase) {
		s.stop()
	}
	return s.Builder.Write(p)
}

func TestDemoShowsThePersonAndTheWholeCycleThenCleansUp(t *testing.T) {
	temp, reports := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temp)
	t.Setenv("STREAMLINE_SESSION_ID", "the user's own, which must be ignored")
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	out := &stopAt{phrase: "is blocked.", stop: stop}
	if err := run(ctx, strings.NewReader("block Nobody\nunblock Фёдор Черновиков\nblock John Sample\n"), out, reports, true); err != nil {
		t.Fatal(err)
	}
	for _, pattern := range []string{
		`full_name +"Анна Ёлкина"`, `license_type +"Administrator"`, "13 findings",
		"unapproved_administrator +Игорь Образцов", "expired_login +Ольга Макетова", "expiring_soon +Семён Пробный",
		`outsider_never_expires +=1\+1`, "no_identity_link +John Sample", "not_on_staff +Ольга Макетова", "shared_email +Дежурная смена",
		"shared_oidc_identity +Мария Примерова", "seats_over_cap .*Executor", "unapproved_member +John Sample",
		`open:\n  decision_not_carried_out  John Sample was marked Revoke .*contract is over.*\n  not_signed_off`,
		`answered:\n  Тестов Пётр: 2 of 2 accounts are waiting\n\n`, "Nobody was blocked", "Фёдор Черновиков may log in again", "John Sample is blocked",
		`export STREAMLINE_ENDPOINT='http://127\.0\.0\.1:`, "export TF_CLI_CONFIG_FILE=", regexp.QuoteMeta(reports),
	} {
		if !regexp.MustCompile(pattern).MatchString(out.String()) {
			t.Errorf("want %s in:\n%s", pattern, out)
		}
	}
	if written, err := filepath.Glob(filepath.Join(reports, "*", "review.*")); err != nil || len(written) != 12 {
		t.Errorf("reports: %v, %v", written, err)
	}
	for language, outcomes := range map[string][]string{"en": {"done — the account is blocked", "not done"}, "ru": {"выполнено — вход заблокирован", "не выполнено"}} {
		page, err := os.ReadFile(filepath.Join(reports, "follow-up", language, "review.html"))
		expect.NoError(t, err)
		expect.Phrases(t, string(page), outcomes...)
	}
	if left, err := os.ReadDir(temp); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}

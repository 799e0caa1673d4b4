package provider

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

func TestRevokeFailsThePlanUntilTheAccountIsBlocked(t *testing.T) {
	t.Parallel()
	const reports = `report_dir = "report"`
	server := sltest.New(t, sltest.Config{})
	w := wantPlan(t, server.Env(sltest.AdminLogin), accessReview(quiet, reports), outcome{})
	signed := filepath.Join(w.Dir, "signed")
	expect.NoError(t, os.CopyFS(signed, os.DirFS(filepath.Join(w.Dir, "report"))))
	expect.NoError(t, reviewer.FillCopy(filepath.Join(signed, "review.xlsx"), filepath.Join(signed, "mine.xlsx"), func(id string) reviewer.Answer {
		if id == sltest.PersonUID(sltest.Expired) {
			return reviewer.Answer{Decision: "Revoke", Reviewer: "Demo reviewer", Comment: "She left\n::error::x ##[group]y"}
		}
		return reviewer.Answer{Decision: "Keep", Reviewer: "Demo reviewer"}
	}))
	planWith := func(arguments string) tfcli.Plan {
		hcl := accessReview(quiet, reports, "sign_off {\ndir = \"signed\"\n"+arguments+"\n}")
		expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "main.tf"), []byte(tfcli.RequiredProviders+hcl), 0o600))
		return must(w.Plan(t.Context()))(t)
	}

	const finding = `Ольга Макетова <maketova@example.com> was marked Revoke by Demo reviewer with the comment "She left \::error::x ##\[group]y"`
	fails(reviewFailed, finding).check(t, planWith(""))
	warns("Streamline access review has warnings", finding).check(t, planWith(`due = "2099-01-01"`))

	server.Block("Ольга Макетова")
	outcome{}.check(t, planWith("max_age_days = 1"))
	files, _ := reportsIn(t, filepath.Join(w.Dir, "report"))
	hash := fmt.Sprintf("%x", sha256.Sum256(must(os.ReadFile(filepath.Join(signed, "mine.xlsx")))(t)))
	for _, name := range []string{"review.html", "review.md"} {
		expect.Phrases(t, files[name], "Sign-off", "To revoke (1 of 1 done)", "done — the account is blocked", hash)
	}
	expect.Phrases(t, strings.Join(strings.Fields(files["review.json"]), " "), hash, `"outcome": "done"`,
		`"to_review": 9, "kept": 8, "to_change": 0, "to_revoke": 1, "undecided": 0`)
}

func TestReviewerColumnNeedsAStaffFileAndAReportFolder(t *testing.T) {
	t.Parallel()
	env := sltest.New(t, sltest.Config{}).Env(sltest.AdminLogin)
	for given, missing := range map[string]string{`report_dir = "report"`: "staff_file", `staff_file = { path = "x" }`: "report_dir"} {
		wantPlan(t, env, accessReview(`reviewer_column = "Manager"`, given), fails("Invalid Attribute Combination", missing))
	}
}

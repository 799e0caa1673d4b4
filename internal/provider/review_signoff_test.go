package provider

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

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

func TestPlanForFiveLateManagersFitsOneScreen(t *testing.T) {
	t.Parallel()
	const managers, late = 25, 5
	company := sltest.Generate(managers * 16)
	staffFile := "E-mail;Manager\n"
	for i := range company.People {
		p := &company.People[i]
		p.FullName, p.Email, p.Blocked = fmt.Sprintf("Sample Person %d", i+1), fmt.Sprintf("user%d@example.com", i+1), false
		staffFile += fmt.Sprintf("%s;Sample Person %d\n", p.Email, (i+1)%managers+1)
	}
	const arguments = `
		report_dir            = "report"
		forbid_expired_logins = false
		staff_file            = { path = "staff.csv", current_staff_only = true }
		reviewer_column       = "Manager"`
	w := workspace(t, sltest.New(t, sltest.Config{Directory: company}).Env(sltest.AdminLogin), accessReview(arguments))
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "staff.csv"), []byte(staffFile), 0o600))
	outcome{}.check(t, must(w.Plan(t.Context()))(t))
	expect.NoError(t, os.Rename(filepath.Join(w.Dir, "report"), filepath.Join(w.Dir, "signed")))
	for manager := late + 1; manager <= managers; manager++ {
		name := fmt.Sprint("Sample Person ", manager)
		path := filepath.Join(w.Dir, "signed", "reviewers", name+".xlsx")
		expect.NoError(t, reviewer.FillCopy(path, path, func(string) reviewer.Answer { return reviewer.Answer{Decision: "Keep", Reviewer: name} }))
	}

	hcl := accessReview(arguments, "sign_off {\ndir = \"signed\"\ndue = \"2099-01-01\"\n}")
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "main.tf"), []byte(tfcli.RequiredProviders+hcl), 0o600))
	_, warning, _ := strings.Cut(must(w.Succeed(t.Context(), "plan", "-no-color"))(t), "Warning:")
	if lines := strings.Count(warning, "\n"); lines > 24 || strings.Count(warning, "write to") != late {
		t.Errorf("%d lines:\n%s", lines, warning)
	}
	expect.Phrases(t, warning, "Sample Person 3: 16 assigned, 0 decided, 16 waiting; write to user3@example.com")
	findings := must(os.ReadFile(filepath.Join(w.Dir, "report", "review.csv")))(t)
	expect.Equal(t, strings.Count(string(findings), "no reviewer has decided on it"), late*16)

	overdue := strings.Replace(hcl, "2099-01-01", time.Now().Format(time.DateOnly), 1)
	overdue = strings.Replace(overdue, "{\n", "{\n"+set("as_of", time.Now().AddDate(0, 0, 7).Format(time.RFC3339))+"\n", 1)
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "main.tf"), []byte(tfcli.RequiredProviders+overdue), 0o600))
	plan := must(w.Plan(t.Context()))(t)
	fails("Streamline access review failed", "Collect the reviewers' answers").check(t, plan)
	expect.Equal(t, strings.Contains(plan.String(), "Correct the accounts"), false)
}

func TestRevokeOfThreeRoundsAgoFailsThePlanAfterRoundsWithNoBlock(t *testing.T) {
	t.Parallel()
	const reports = `report_dir = "report"`
	server := sltest.New(t, sltest.Config{})
	w := workspace(t, server.Env(sltest.AdminLogin), accessReview(quiet, reports))
	planWith := func(block string) tfcli.Plan {
		expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "main.tf"), []byte(tfcli.RequiredProviders+accessReview(quiet, reports, block)), 0o600))
		return must(w.Plan(t.Context()))(t)
	}
	following := func(round string) string { return fmt.Sprintf("sign_off {\ndir = \"signed/%s\"\n}", round) }
	startRound := func(round, block, onMaketova string) {
		outcome{}.check(t, planWith(block))
		dir := filepath.Join(w.Dir, "signed", round)
		expect.NoError(t, os.CopyFS(dir, os.DirFS(filepath.Join(w.Dir, "report"))))
		expect.NoError(t, reviewer.FillCopy(filepath.Join(dir, "review.xlsx"), filepath.Join(dir, "mine.xlsx"), func(id string) reviewer.Answer {
			if id == sltest.PersonUID(sltest.Expired) {
				return reviewer.Answer{Decision: onMaketova, Reviewer: "Demo reviewer"}
			}
			return reviewer.Answer{Decision: "Keep", Reviewer: "Demo reviewer"}
		}))
	}
	startRound("q1", "", "Revoke")
	server.Block("Ольга Макетова")
	startRound("q2", "", "Keep")
	startRound("q3", "", "Keep")
	startRound("q4", following("q3"), "Keep")

	server.Change(func(d sltest.Directory) { d.Person(sltest.Expired).Blocked = false })
	for _, round := range []string{"q4", "q3"} {
		fails(reviewFailed, "<maketova@example.com> was marked Revoke", "../q1/mine.xlsx").check(t, planWith(following(round)))
		expect.NoError(t, os.RemoveAll(filepath.Join(w.Dir, "signed", round)))
	}
}

package provider

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

// planWithStaff plans a review of the sample company's first two people, of whom Тестов has left.
func planWithStaff(t *testing.T, content, arguments string) (*tfcli.Workspace, tfcli.Plan) {
	t.Helper()
	company := sltest.Sample()
	company.People = company.People[:sltest.Viewer]
	hcl := accessReview(`report_dir = "report"`, "staff_file = {\npath = \"staff.csv\"\n"+arguments+"\n}")
	w := workspace(t, sltest.New(t, sltest.Config{Directory: company}).Env(sltest.AdminLogin), hcl)
	content = strings.NewReplacer("ANNA", "anna.elkina@example.com", "PETR", "testov@example.com").Replace(content)
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "staff.csv"), []byte(content), 0o600))
	return w, must(w.Plan(t.Context()))(t)
}

func TestPlanWithOnlyAPathCatchesTheLeaverOrSaysWhatToAdd(t *testing.T) {
	t.Parallel()
	const caught = "not_on_staff: Пётр Тестов <testov@example.com> may log in and is not on the staff list"
	for name, tc := range map[string]struct{ content, advice string }{
		"a flag":             {"mail,Enabled\nANNA,True\nPETR,False", `status_column = "Enabled", employed_statuses = ["True"]`},
		"a date":             {"Email;Departure Date\nANNA;\nPETR;2024-03-15", `dismissal_column = "Departure Date"`},
		"a header to escape": {"mail,\"Enabled \"\"${}\"\"\"\nANNA,True\nPETR,False", `status_column = "Enabled \"$${}\"", employed_statuses = ["True"]`},
		"names":              {"Сотрудник;Дата увольнения\nЕлкина Анна Сергеевна;\nТестов Петр;15 марта 2024 г.", `name_column = "Сотрудник"`},
		"parts":              {"Фамилия;Имя;Отчество;Дата увольнения\nЕлкина;Анна;Сергеевна;\nТестов;Петр;;15.03.2024", `name_column = "Фамилия"`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, plan := planWithStaff(t, tc.content, "")
			expect.Equal(t, plan.ExitCode, 1)
			expect.Phrases(t, plan.String(), tc.advice)
			_, plan = planWithStaff(t, tc.content, tc.advice)
			fails(reviewFailed, "1 violation", caught).check(t, plan)
		})
	}
}

func TestPastedLinesClearThePlanAndNextMonthsLeaverIsNamed(t *testing.T) {
	t.Parallel()
	const content = "E-Mail;Отдел;Прочее\nANNA;ИТ;\nPETR;ИТ;\"уволен в \"\"запас\"\" ${c} %{d} \\ e\""
	_, plan := planWithStaff(t, content, "")
	lines := regexp.MustCompile(`(?m)\w+ = .*$`).FindAllString(plan.String(), -1)
	expect.Equal(t, lines, []string{"current_staff_only = true"})
	expect.Phrases(t, plan.String(), "add it to ignore_texts")
	pasted := lines[0] + "\n" + `ignore_texts = ["уволен в \"запас\" $${c} %%{d} \\ e"]`
	w, plan := planWithStaff(t, content, pasted)
	outcome{}.check(t, plan)
	files, _ := reportsIn(t, filepath.Join(w.Dir, "report"))
	expect.Phrases(t, files["review.html"], "(ignore_texts); rows: 1", "the policy says so (current_staff_only)")

	_, plan = planWithStaff(t, strings.Replace(content, "PETR;ИТ", "PETR;уволена", 1), pasted)
	fails(reviewFailed, `Пётр Тестов <testov@example.com> cannot be judged: in the staff file, cell B3 says "уволена"`).check(t, plan)

	// Terraform drops a misspelt name, which brings back what the argument had cleared.
	_, plan = planWithStaff(t, content, strings.Replace(pasted, "current_staff_only", "current_staf_only", 1))
	warns(hasCaveats, "current_staff_only = true").check(t, plan)
	_, plan = planWithStaff(t, content, strings.Replace(pasted, "ignore_texts", "ignore_text", 1))
	fails(reviewFailed, "1 unjudged").check(t, plan)
}

func TestWaysOutOfRelease030StillWork(t *testing.T) {
	t.Parallel()
	_, plan := planWithStaff(t, "E-Mail;Отдел;Прочее\nANNA;ИТ;\nPETR;ИТ;уволен в запас", `ignore_columns = ["Отдел", "Прочее"]`)
	outcome{}.check(t, plan)
}

func TestStaffFileThatIsTooOldFailsThePlan(t *testing.T) {
	t.Parallel()
	for arguments, want := range map[string]outcome{
		"max_age_days = 30": {},
		"max_age_days = 30\nexported_on = \"2024-01-31\"": fails(reviewFailed, "1 unjudged", "from 2024-01-31, more than 30 days ago"),
		"max_age_days = 30\nexported_on = \"2204-01-31\"": fails("Staff file cannot be read", "in the future"),
	} {
		_, plan := planWithStaff(t, "ANNA\nPETR", arguments)
		want.check(t, plan)
	}
}

func TestAccountsSheetSaysWhatHRHas(t *testing.T) {
	t.Parallel()
	w, _ := planWithStaff(t, "ФИО;Почта;Отдел;Comment;Оклад;Дата увольнения\nЁлкина Анна;;ИТ;=1+1;90 тыс;\nТестов;PETR;Склад;;70000;15.03.2024",
		"name_column = \"ФИО\"\nshow_columns = [\"Отдел\", \"Comment\"]")
	file := must(excelize.OpenFile(filepath.Join(w.Dir, "report", "review.xlsx")))(t)
	defer file.Close()
	rows := fmt.Sprint(must(file.GetRows("Accounts"))(t))
	expect.Phrases(t, rows, "Отдел Comment (HR)", "ИТ =1+1", "on staff (by name) 2", "Склад", "left: 2024-03-15 3")
	files, _ := reportsIn(t, filepath.Join(w.Dir, "report"))
	expect.Equal(t, strings.Contains(rows+fmt.Sprint(files), "90 тыс"), false)
}

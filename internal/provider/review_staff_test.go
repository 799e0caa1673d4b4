package provider

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

var offeredLine = regexp.MustCompile(`(?m)\w+ = .*$`)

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
	lines := offeredLine.FindAllString(plan.String(), -1)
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

func TestExportWithARowForEachEventGivesFindingsOnExactlyItsLeavers(t *testing.T) {
	t.Parallel()
	// Тестов was hired again, and Примерова's second job has ended. Образцов and Макетова have left.
	const events = `anna.elkina@example.com;2018-01-15;2018-01-15;Active
testov@example.com;2019-06-03;2019-06-03;Active
testov@example.com;2019-06-03;2020-02-01;Terminated
testov@example.com;2021-09-01;2021-09-01;Active
ops@example.com;2019-06-03;2019-06-03;Active
ops@example.com;2022-04-01;2022-04-01;Active
ops@example.com;2022-04-01;2024-03-15;Terminated
obraztsov@example.com;2020-02-01;2020-02-01;Active
obraztsov@example.com;2020-02-01;2024-03-15;Terminated
maketova@example.com;2017-05-10;2024-01-31;Terminated
maketova@example.com;2017-05-10;2022-01-10;Active
maketova@example.com;2017-05-10;2017-05-10;Active`
	company := sltest.Sample()
	company.People = company.People[:sltest.Expired]
	env := sltest.New(t, sltest.Config{Directory: company}).Env(sltest.AdminLogin)
	var pasted []string
	for range 3 {
		w := workspace(t, env, accessReview(quiet, "staff_file = {\npath = \"staff.csv\"\n"+strings.Join(pasted, "\n")+"\n}"))
		expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "staff.csv"), []byte("E-mail;Hire Date;Effective Date;Status\n"+events), 0o600))
		plan := must(w.Plan(t.Context()))(t)
		expect.Equal(t, plan.ExitCode, 1)
		expect.Equal(t, regexp.MustCompile(`not_on_staff: \S+ \S+`).FindAllString(plan.String(), -1),
			[]string{"not_on_staff: Игорь Образцов", "not_on_staff: Ольга Макетова"})
		pasted = append(pasted, slices.Compact(offeredLine.FindAllString(plan.String(), -1))...)
	}
	expect.Equal(t, len(pasted), 2)
}

func TestSecretsOfTheStaffFileAreInNoByteOfThePlanOrTheReports(t *testing.T) {
	t.Parallel()
	for name, tc := range map[string]struct{ content, secret string }{
		"the same for everyone":   {"mail;Dept;Password\nANNA;IT;Welcome1\nPETR;IT;Welcome1", "Welcome1"},
		"a word that most have":   {"mail;Пароль;API key\nANNA;Ромашка;Ромашка\nPETR;Ромашка;Ромашка\nx@example.com;;", "Ромашка"},
		"under an unknown header": {"mail;Kennwort\nANNA;Welcome1\nPETR;Welcome1\nx@example.com;", "Welcome1"},
		"with no header":          {"ANNA;Qwerty!\nPETR;Qwerty!\nx@example.com;Other", "Qwerty"},
		"like a word for leaving": {"mail;InitialPassword\nANNA;x\nPETR;Fired2024", "Fired2024"},
		"shifted by a separator":  {"mail;Title;Password;Termination date\nANNA;x;y;\nx@example.com;x;y;\nPETR;Fitter; senior;Welcome1;", "Welcome1"},
		"shifted into a status":   {"mail;Title;PIN;Status\nANNA;x;y;Active\nx@example.com;x;y;Active\nPETR;Fitter; senior;Welcome;", "Welcome"},
		"in a row in quotes":      {"mail;Password\nANNA;x\n\"PETR;Welcome1\"", "Welcome1"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if said := allThatAPlanSays(t, tc.content, ""); strings.Contains(said, tc.secret) {
				t.Errorf("%q is in:\n%s", tc.secret, said)
			}
		})
	}
	expect.Phrases(t, allThatAPlanSays(t, "mail;Password\nANNA;Welcome1\nPETR;x", `show_columns = ["Password"]`), "Welcome1")
}

// allThatAPlanSays gives the diagnostics, the saved plan and every report, with the workbook unpacked.
func allThatAPlanSays(t *testing.T, content, arguments string) string {
	t.Helper()
	w, plan := planWithStaff(t, content, arguments)
	files, stored := reportsIn(t, filepath.Join(w.Dir, "report"))
	expect.Equal(t, len(stored.Accounts), 2)
	said := plan.String() + fmt.Sprint(files)
	for _, name := range []string{"report/review.xlsx", tfcli.PlanFile} {
		archive, err := zip.OpenReader(filepath.Join(w.Dir, name))
		// A plan that fails may save no file.
		if name == tfcli.PlanFile && errors.Is(err, fs.ErrNotExist) {
			continue
		}
		expect.NoError(t, err)
		for _, part := range archive.File {
			said += string(must(io.ReadAll(must(part.Open())(t)))(t))
		}
		expect.NoError(t, archive.Close())
	}
	return said
}

func TestLeaversSheetIsNoticedAfterTheErrorAsksForASheet(t *testing.T) {
	t.Parallel()
	file := excelize.NewFile()
	_, err := file.NewSheet("Leavers")
	expect.NoError(t, errors.Join(err, file.SetSheetName("Sheet1", "Hires"),
		file.SetSheetCol("Hires", "A1", &[]string{"E-mail", "anna.elkina@example.com", "testov@example.com"}),
		file.SetSheetCol("Leavers", "A1", &[]string{"E-mail", "testov@example.com"})))
	content := must(file.WriteToBuffer())(t).String()

	_, plan := planWithStaff(t, content, "")
	fails("Staff file cannot be read", "Set staff_file.sheet").check(t, plan)
	w, plan := planWithStaff(t, content, `sheet = "Hires"`)
	fails("Streamline access review failed", "Пётр Тестов", `cell A2 on the sheet "Leavers"`, "Correct the accounts").check(t, plan)
	expect.Phrases(t, string(must(os.ReadFile(filepath.Join(w.Dir, "report", "review.html")))(t)), "Sheets searched for leavers only")
}

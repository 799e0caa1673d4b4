package examples_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

var (
	signOffBlock = regexp.MustCompile(`(?s)  sign_off \{.*?\}\n`)
	roundsDay    = regexp.MustCompile(`the round of [\d-]+`)
)

// page is a page of the manual that a test follows from top to bottom, as a reader does.
type page struct {
	t *testing.T
	// Each block is its whole text, its language and its content.
	blocks    [][]string
	workspace *tfcli.Workspace
}

func openPage(t *testing.T, path, languages string, server *sltest.Server) *page {
	t.Helper()
	fencedBlock := regexp.MustCompile("(?ms)^```(" + languages + ")\n(.*?)^```$")
	text, err := os.ReadFile(filepath.Join(toolchain.Root, path))
	expect.NoError(t, err)
	workspace := inline(t, "", server.Env(sltest.AdminLogin))
	p := &page{t: t, blocks: fencedBlock.FindAllStringSubmatch(string(text), -1), workspace: workspace}
	t.Cleanup(func() { expect.Equal(t, len(p.blocks), 0) })
	return p
}

func (p *page) next(language string) string {
	p.t.Helper()
	block := p.blocks[0]
	p.blocks = p.blocks[1:]
	expect.Equal(p.t, block[1], language)
	return block[2]
}

func (p *page) save(name, content string) {
	p.t.Helper()
	saveFile(p.t, p.workspace, name, content)
}

// plan wants each line of the outputs that the page shows next, in any order, and no warning that it does not show.
func (p *page) plan(exitCode int) {
	p.t.Helper()
	out, err := p.workspace.Run(p.t.Context(), "plan", "-no-color")
	expect.NoError(p.t, err)
	printed := out.Stdout + out.Stderr
	shown := p.next("text")
	for exitCode != 0 && len(p.blocks) > 0 && strings.HasPrefix(p.blocks[0][2], "Warning:") {
		shown += p.next("text")
	}
	// The rounds of a test all start today.
	shown = roundsDay.ReplaceAllString(shown, roundsDay.FindString(printed))
	for line := range strings.Lines(shown) {
		if strings.TrimSpace(line) != "..." {
			expect.Phrases(p.t, printed, line)
		}
	}
	expect.Equal(p.t, []int{out.ExitCode, strings.Count(printed, "Warning:")}, []int{exitCode, strings.Count(shown, "Warning:")})
}

func (p *page) runShell() {
	p.t.Helper()
	expect.NoError(p.t, p.workspace.Command(p.t.Context(), "sh", "-e", "-c", p.next("shell")).Run())
}

// answer fills in a reviewer's workbook in the first round. Everyone is kept but for the exceptions.
func (p *page) answer(name string, exceptions map[int]reviewer.Answer) {
	p.t.Helper()
	path := filepath.Join(p.workspace.Dir, firstRound, "reviewers", name)
	expect.NoError(p.t, reviewer.FillCopy(path, path, func(id string) reviewer.Answer {
		given := reviewer.Answer{Decision: "Keep"}
		for person, exception := range exceptions {
			if id == sltest.PersonUID(person) {
				given = exception
			}
		}
		given.Reviewer = "Demo reviewer"
		return given
	}))
}

const firstRound = "signed/2027-q1"

func TestReadmeShowsRealOutput(t *testing.T) {
	t.Parallel()
	readme := openPage(t, "README.md", "hcl|text", sltest.New(t, sltest.Config{}))
	person := readme.next("hcl")
	readme.save("main.tf", person)
	readme.plan(0)
	readme.save("main.tf", person+readme.next("hcl"))
	readme.plan(1)
}

func TestPersonPageShowsRealOutput(t *testing.T) {
	t.Parallel()
	page := openPage(t, "docs/data-sources/person.md", "hcl|text", sltest.New(t, sltest.Config{}))
	page.save("person.tf", page.next("hcl"))
	page.plan(0)
}

func TestRussianReadmeLeadsToAPersonAndThroughARound(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	readme := openPage(t, "README.ru.md", "hcl|text|csv|sh", server)
	readme.save("main.tf", readme.next("hcl"))
	readme.plan(0)

	readme.save("staff.csv", readme.next("csv"))
	// The page's deadline would otherwise run out one day.
	review := strings.Replace(readme.next("hcl"), "{\n", "{\nas_of = \"2026-01-01T00:00:00Z\"\n", 1)
	readme.save("review.tf", review)
	readme.plan(1)
	server.Block("Ольга Макетова")
	server.Block("Дежурная смена")
	readme.wantCleanPlan("Проверка пройдена")

	expect.NoError(t, readme.workspace.Command(t.Context(), "sh", "-e", "-c", readme.next("sh")).Run())
	readme.answer("_unassigned.xlsx", map[int]reviewer.Answer{sltest.Contractor: {Decision: "Отозвать"}})
	readme.save("review.tf", strings.TrimSuffix(review, "}\n")+readme.next("hcl")+"}\n")
	readme.plan(0)

	readme.answer("Ёлкина Анна.xlsx", nil)
	readme.answer("Тестов Пётр.xlsx", nil)
	server.Block("John Sample")
	readme.wantCleanPlan("Отозвать доступ (выполнено 1 из 1)", "Реестр")
}

// wantCleanPlan also wants the phrases in the report.
func (p *page) wantCleanPlan(phrases ...string) {
	p.t.Helper()
	wantPlan(p.t, p.workspace, 0)
	report, err := os.ReadFile(filepath.Join(p.workspace.Dir, "report", "review.html"))
	expect.NoError(p.t, err)
	expect.Phrases(p.t, string(report), phrases...)
}

func TestTwoQuartersGoAsTheGuideSays(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	guide := openPage(t, "docs/guides/access-review.md", "hcl|text|csv|shell", server)
	var main string
	saveMain := func() {
		// The guide's waiver and deadlines would otherwise run out one day.
		main = strings.Replace(guide.next("hcl"), "{\n", "{\nas_of = \"2026-01-01T00:00:00Z\"\n", 1)
		guide.save("main.tf", main)
	}
	guide.save("versions.tf", guide.next("hcl"))
	saveMain()
	guide.plan(1)

	server.Block("Ольга Макетова")
	server.Block("Дежурная смена")
	saveMain()
	guide.plan(1)
	saveMain()
	guide.plan(0)

	guide.save("staff.csv", guide.next("csv"))
	saveMain()
	guide.plan(1)
	saveMain()
	guide.plan(0)

	guide.runShell()
	guide.answer("_unassigned.xlsx", map[int]reviewer.Answer{sltest.Contractor: {Decision: "Revoke", Comment: "The contract is over"}})
	saveMain()
	guide.plan(0)

	server.Block("John Sample")
	guide.answer("Тестов Пётр.xlsx", nil)
	guide.answer("Ёлкина Анна.xlsx", nil)
	guide.plan(0)

	guide.runShell()
	guide.save("main.tf", signOffBlock.ReplaceAllString(main, guide.next("hcl")))
	server.Unblock("John Sample")
	guide.plan(1)
}

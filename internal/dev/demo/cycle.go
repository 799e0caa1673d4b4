package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

var languages = []string{"en", "ru"}

// roundName is the folder that examples/demo gives in sign_off.dir.
const roundName = "first-round"

func showCycle(ctx context.Context, toolchain *tfcli.Toolchain, out io.Writer, reportDir string) error {
	server := sltest.Start(sltest.Config{})
	defer server.Close()
	signedDir := filepath.Join(reportDir, "signed")
	followUpDir := filepath.Join(reportDir, "follow-up")

	fmt.Fprintf(out, "Running %s init and plan on examples/demo...\n", filepath.Base(toolchain.CLI))
	workspace, err := toolchain.Example(ctx, "demo", server.Env(sltest.AdminLogin))
	if err != nil {
		return err
	}
	first, err := plan(ctx, workspace, "-var=report_dir="+reportDir)
	if err != nil {
		return err
	}
	if err := first.print(out); err != nil {
		return err
	}

	fmt.Fprintln(out, "\nEach sample manager gets a workbook, and all but one answer: two accounts are revoked, and one is to be changed.")
	fmt.Fprintln(out, "The administrator carries out all but one revocation.")
	if err := signOff(reportDir, signedDir); err != nil {
		return err
	}
	server.Change(func(d sltest.Directory) {
		d.Person(sltest.Expired).Blocked = true
		d.Person(sltest.StrayAdmin).License = "Supervisor"
	})
	followUp, err := plan(ctx, workspace, "-var=report_dir="+followUpDir, "-var=signed_dir="+signedDir)
	if err != nil {
		return err
	}
	followUp.printSignOff(out)
	if err := printProgress(out, filepath.Join(followUpDir, "en", "review.json")); err != nil {
		return err
	}

	fmt.Fprintf(out, "\nThe reports are in English under en/ and in Russian under ru/. Open:\n")
	fmt.Fprintf(out, "  the review            %s\n", filepath.Join(reportDir, "en", "review.html"))
	fmt.Fprintf(out, "  reviewers' workbooks  %s\n", filepath.Join(signedDir, "en", roundName, "reviewers"))
	fmt.Fprintf(out, "  the follow-up         %s\n", filepath.Join(followUpDir, "en", "review.html"))
	return nil
}

func plan(ctx context.Context, workspace *tfcli.Workspace, variables ...string) (outputs, error) {
	if _, err := workspace.Succeed(ctx, append([]string{"plan", "-no-color", "-out=" + tfcli.PlanFile}, variables...)...); err != nil {
		return outputs{}, err
	}
	return tfcli.Outputs[outputs](ctx, workspace)
}

// answeredWorkbooks leave out that of Тестов Пётр.
var answeredWorkbooks = []string{"Ёлкина Анна.xlsx", "_unassigned.xlsx"}

var sampleAnswers = map[string]struct {
	keep       reviewer.Answer
	exceptions map[string]reviewer.Answer
}{
	"en": {reviewer.Answer{Decision: "Keep", Reviewer: "Demo reviewer"}, map[string]reviewer.Answer{
		sltest.PersonUID(sltest.Expired):    {Decision: "Revoke", Comment: "Sample: she left in January"},
		sltest.PersonUID(sltest.Contractor): {Decision: "Revoke", Comment: "Sample: his contract is over"},
		sltest.PersonUID(sltest.StrayAdmin): {Decision: "Change", Comment: "Sample: he needs no Administrator licence"},
	}},
	"ru": {reviewer.Answer{Decision: "Сохранить", Reviewer: "Условный проверяющий"}, map[string]reviewer.Answer{
		sltest.PersonUID(sltest.Expired):    {Decision: "Отозвать", Comment: "Пример: уволена в январе"},
		sltest.PersonUID(sltest.Contractor): {Decision: "Отозвать", Comment: "Пример: договор закончился"},
		sltest.PersonUID(sltest.StrayAdmin): {Decision: "Изменить", Comment: "Пример: лицензия «Администратор» не нужна"},
	}},
}

func signOff(reportDir, signedDir string) error {
	// Someone may have tried their own decisions in the last demo's folder.
	earlier := signedDir + time.Now().Format("-until-2006-01-02_15-04-05")
	if err := os.Rename(signedDir, earlier); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, language := range languages {
		dir := filepath.Join(signedDir, language, roundName)
		if err := os.CopyFS(dir, os.DirFS(filepath.Join(reportDir, language))); err != nil {
			return err
		}
		for _, name := range answeredWorkbooks {
			workbook := filepath.Join(dir, "reviewers", name)
			answer := func(id string) reviewer.Answer { return sampleAnswer(language, id) }
			if err := reviewer.FillCopy(workbook, workbook, answer); err != nil {
				return err
			}
		}
	}
	return nil
}

func sampleAnswer(language, id string) reviewer.Answer {
	answers := sampleAnswers[language]
	answer, isException := answers.exceptions[id]
	if !isException {
		return answers.keep
	}
	answer.Reviewer = answers.keep.Reviewer
	return answer
}

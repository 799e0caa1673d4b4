package review

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/review/staff"
)

const managers = "E-mail;Manager\nanna.elkina@example.com;Тестов Пётр\ntestov@example.com;Тестов П.\nops@example.com;Ёлкина А.С.\n" +
	"obraztsov@example.com;ЕЛКИНА А. С.\nmaketova@example.com;=1+1\n"

var reviewersFiles = []string{"_=1+1.xlsx", "_unassigned.xlsx", "Ёлкина А.С.xlsx", "Тестов Пётр.xlsx"}

func withManagers(t expect.T, settings Settings, staffDir, content string) Settings {
	t.Helper()
	settings.Policy.StaffFile = &staff.Options{Path: filepath.Join(staffDir, "staff.csv")}
	settings.Policy.ReviewerColumn = "Manager"
	expect.NoError(t, os.WriteFile(settings.Policy.StaffFile.Path, []byte(content), 0o600))
	return settings
}

// divided gives a folder with a workbook for each of the managers.
func divided(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	mustRun(t, sampleCompany(t), withManagers(t, newRun(dir), t.TempDir(), managers))
	return dir
}

// unpacked gives the raw bytes of every part of a workbook.
func unpacked(t expect.T, path string) string {
	t.Helper()
	archive, err := zip.OpenReader(path)
	expect.NoError(t, err)
	defer archive.Close()
	var all strings.Builder
	// The library writes the sheets in any order.
	slices.SortFunc(archive.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	for _, part := range archive.File {
		content, err := fs.ReadFile(archive, part.Name)
		expect.NoError(t, err)
		all.Write(content)
	}
	return all.String()
}

// drawTangledCompany has people who share e-mails, and a first round in which they revoked each other. So findings name other people.
func drawTangledCompany(t *rapid.T) (company sltest.Directory, staffFile string) {
	company = sltest.Generate(rapid.IntRange(2, 9).Draw(t, "people"))
	staffFile = "E-mail;Manager;Notes\nnobody@example.com;;\n"
	for i := range company.People {
		p := &company.People[i]
		p.FullName = fmt.Sprintf("Person%d Secret%d", i, i)
		p.Email = fmt.Sprintf("mailbox%d@example.com", rapid.IntRange(i/2, i).Draw(t, "mailbox"))
		p.License = "Administrator"
		p.Blocked = i > 1 && rapid.IntRange(0, 4).Draw(t, "blocked") == 0
		for range rapid.IntRange(0, 2).Draw(t, "rows") {
			manager := rapid.SampledFrom([]string{"", "-", "Sales", " SALES", "a/b", "a:b", "CON", p.Email}).Draw(t, "manager")
			staffFile += p.Email + ";" + manager + ";" + rapid.SampledFrom([]string{"", "", "уволен, см. Secret0"}).Draw(t, "note") + "\n"
		}
	}
	return company, staffFile
}

func TestEveryAccountIsInExactlyOneWorkbookAndNoOtherKnowsOfIt(outer *testing.T) {
	skipIfShort(outer)
	scratch := outer.TempDir()
	rapid.Check(outer, func(t *rapid.T) {
		company, staffFile := drawTangledCompany(t)
		server := sltest.Start(sltest.Config{Directory: company})
		defer server.Close()
		signed, dir := filepath.Join(scratch, "signed"), filepath.Join(scratch, "report")
		expect.NoError(t, errors.Join(os.RemoveAll(signed), os.RemoveAll(dir)))
		_, err := Run(outer.Context(), connect(t, server, sltest.AdminLogin), newRun(signed))
		expect.NoError(t, err)
		expect.NoError(t, reviewer.FillCopy(filepath.Join(signed, "review.xlsx"), filepath.Join(signed, "Secret0.xlsx"), func(id string) reviewer.Answer {
			return reviewer.Answer{Decision: "Revoke", Reviewer: "Person0 Secret0", Comment: "comment on " + id}
		}))

		settings := withManagers(t, following(signed, dir), scratch, staffFile)
		settings.Policy.ForbidSharedEmails = true
		settings.Policy.AllowedAdministrators = []string{"mailbox0@example.com", "mailbox1@example.com", "policy@example.com"}
		settings.Policy.Waivers = []rules.Waiver{{Rule: "not_on_staff", Person: sltest.PersonUID(1), Reason: "Secret0 is waived", Until: "2099-01-01"}}
		_, err = Run(outer.Context(), connect(t, server, sltest.AdminLogin), settings)
		expect.NoError(t, err)

		holders := make([]int, len(company.People))
		for _, path := range matching(dir, "reviewers/*") {
			for _, i := range wantOnlyItsOwnPeople(t, path, company) {
				holders[i]++
			}
		}
		for i, p := range company.People {
			expect.Equal(t, holders[i] == 1, !p.Blocked)
			expect.Equal(t, holders[i] == 0, p.Blocked)
		}
	})
}

// wantOnlyItsOwnPeople gives the positions of those who have a row.
func wantOnlyItsOwnPeople(t *rapid.T, path string, company sltest.Directory) (own []int) {
	w, err := reviewer.Open(path)
	expect.NoError(t, err)
	defer w.Close()
	emails := map[string]bool{}
	for _, row := range w.Rows[1:] {
		i := slices.IndexFunc(company.People, func(p sltest.Person) bool { return p.UID == row[w.Column("Account id", "")] })
		own = append(own, i)
		emails[company.People[i].Email] = true
	}
	content := unpacked(t, path)
	forbidden := []string{"policy@example.com", "The review failed", "allowed_administrators", "comment on", "is waived"}
	for i, p := range company.People {
		if slices.Contains(own, i) {
			expect.Phrases(t, content, "was marked Revoke in the round of")
			continue
		}
		forbidden = append(forbidden, p.UID, fmt.Sprint("Secret", i))
		// The workbook is addressed to its manager, who may be named by an e-mail.
		if !emails[p.Email] && !strings.Contains(path, p.Email) {
			forbidden = append(forbidden, p.Email)
		}
	}
	for _, text := range forbidden {
		if strings.Contains(content, text) {
			t.Fatalf("%s has %q", path, text)
		}
	}
	return own
}

func TestValuesBecomeReviewersAndStayText(t *testing.T) {
	dir := divided(t)
	expect.Equal(t, namesIn(t, filepath.Join(dir, "reviewers")), reviewersFiles)
	for _, path := range append(matching(dir, "reviewers/*"), filepath.Join(dir, "review.xlsx")) {
		expect.Equal(t, strings.Contains(unpacked(t, path), "<f>"), false)
	}
	expect.Equal(t, rowsOf(t, filepath.Join(dir, "review.xlsx"), "Workbooks for reviewers")[1:], [][]string{
		{"=1+1", "1", "reviewers/_=1+1.xlsx"},
		{"Ёлкина А.С.", "3", "reviewers/Ёлкина А.С.xlsx"},
		{"Тестов Пётр", "1", "reviewers/Тестов Пётр.xlsx"},
		{"the administrator", "4", "reviewers/_unassigned.xlsx"},
	})
	expect.Phrases(t, fmt.Sprint(rowsOf(t, filepath.Join(dir, "review.xlsx"), "Accounts")), "Manager May log in Findings Assigned to", "Тестов П. yes  the administrator")
}

func TestMoreThan500ReviewersAskForACoarserColumn(t *testing.T) {
	company := sltest.Generate(600)
	content := "E-mail;Manager\n"
	for i, p := range company.People {
		content += fmt.Sprintf("%s;Unit %d\n", p.Email, i)
	}
	_, err := Run(t.Context(), connect(t, sltest.New(t, sltest.Config{Directory: company}), sltest.AdminLogin), withManagers(t, newRun(t.TempDir()), t.TempDir(), content))
	expect.Failure(t, err, failure.Policy, "more than the limit of 500")
}

func TestFollowUpGoesByTheSignedAssignment(t *testing.T) {
	signed, dir := divided(t), t.TempDir()
	blank := func(name string) string { return filepath.Join(signed, "reviewers", name) }
	expect.NoError(t, errors.Join(
		reviewer.FillCopy(blank("_unassigned.xlsx"), blank("_unassigned.xlsx"), keepAll),
		reviewer.FillCopy(blank("Тестов Пётр.xlsx"), filepath.Join(signed, "RE Тестов.xlsx"), keepAll),
	))
	fillIn(t, signed, "deputy.xlsx", map[int]string{sltest.StrayAdmin: "Keep"})
	company := sltest.Sample()
	company.Person(sltest.Expired).Blocked = true
	settings := withManagers(t, following(signed, dir), t.TempDir(), "E-mail;Manager\nops@example.com;Someone new")
	r := mustRun(t, connect(t, sltest.New(t, sltest.Config{Directory: company}), sltest.AdminLogin), settings)

	expect.Phrases(t, r.Text(), "no reviewer has decided on it; it is assigned to Ёлкина А.С.\n")
	expect.Phrases(t, r.Digest(""), "waiting:\n\n  Ёлкина А.С.: 3 assigned, 1 decided, 2 waiting; write to Anna.Elkina@example.com\n\n")
	expect.Phrases(t, contentOf(t, dir, "review.md"),
		"| 3 | 1 | 2 |", "| 1 | 0 | 0 |", "| Тестов Пётр | 1 | 1 | 0 |", "`testov@example.com` |", "| the administrator | 4 | 4 | 0 |")
	expect.Phrases(t, fmt.Sprint(rowsOf(t, filepath.Join(dir, "review.xlsx"), "Register")), "Kept  Ёлкина А.С. Keep Second reviewer")
}

// It was filled in and saved by LibreOffice, and is never regenerated.
func TestReviewersWorkbookThatLibreOfficeSavedIsReadWhole(t *testing.T) {
	r := mustRun(t, sampleCompany(t), beforeDue(copyOf(t, filepath.Join("testdata", "signed", "0.4.0-ru")), ""))
	expect.Equal(t, r.SignOff.Counts(), map[signoff.Decision]int{signoff.Keep: 3, signoff.Change: 1, signoff.Revoke: 1, signoff.Undecided: 4})
	expect.Phrases(t, r.Digest(""), "5 of 9 accounts are decided", "Тестов Пётр: 2 assigned, 0 decided, 2 waiting",
		`Revoke by Условный проверяющий with the comment "=Пример: уволена", and may still log in (reviewers/Ёлкина Анна.xlsx, Учётные записи!C5)`)
}

// It was filled in and saved by LibreOffice with the name typed once, in a third round. It is never regenerated.
func TestWorkbookOfRelease050IsReadWhole(t *testing.T) {
	r := mustRun(t, sampleCompany(t), beforeDue(copyOf(t, filepath.Join("testdata", "signed", "0.5.0-ru")), ""))
	expect.Equal(t, r.SignOff.Counts(), map[signoff.Decision]int{signoff.Keep: 3, signoff.Revoke: 1, signoff.Undecided: 4})
	expect.Equal(t, onDecisions(r), []string{"violation Ольга Макетова", "violation John Sample", "warning Дежурная смена"})
}

func TestFolderRulesCoverReviewersWorkbooks(t *testing.T) {
	dir := divided(t)
	inReviewers := func(name string) string { return filepath.Join(dir, "reviewers", name) }
	for _, name := range reviewersFiles[2:] {
		expect.NoError(t, reviewer.FillCopy(inReviewers(name), inReviewers(name), keepAll))
	}
	expect.NoError(t, os.WriteFile(inReviewers("notes.txt"), []byte("mine"), 0o600))
	outcome, err := Run(t.Context(), sampleCompany(t), withManagers(t, newRun(dir), t.TempDir(), "E-mail;Manager\nops@example.com;Sales"))
	expect.NoError(t, err)
	expect.Equal(t, namesIn(t, inReviewers("")), []string{"Sales.xlsx", "_unassigned.xlsx", "notes.txt"})
	expect.Equal(t, len(outcome.Warnings), 1)
	expect.Failure(t, outcome.Warnings[0], failure.WorkbookKept, "Each of reviewers/Ёлкина А.С.xlsx, reviewers/Тестов Пётр.xlsx was edited")
	expect.Equal(t, mustRun(t, sampleCompany(t), following(matching(dir, "kept/*")[0], "")).SignOff.Counts()[signoff.Keep], 4)

	expect.NoError(t, os.Remove(inReviewers("notes.txt")))
	_, _ = Run(t.Context(), meanwhile{act: func() error { return errRefused }}, newRun(dir))
	expect.Equal(t, namesIn(t, dir), []string{"kept", "review.json", "review.junit.xml", "review.md"})
}

func TestFileInTheWayOfAReviewersWorkbookIsKept(t *testing.T) {
	dir := reviewed(t)
	expect.NoError(t, os.Mkdir(filepath.Join(dir, "reviewers"), 0o700))
	mine := filepath.Join(dir, "reviewers", "Тестов Пётр.xlsx")
	expect.NoError(t, os.WriteFile(mine, []byte("mine"), 0o600))
	asInput := withManagers(t, newRun(dir), t.TempDir(), managers)
	asInput.Policy.StaffFile.Path = mine
	_, err := Run(t.Context(), sampleCompany(t), asInput)
	expect.Failure(t, err, failure.Report, "staff_file", "would overwrite")

	mustRun(t, sampleCompany(t), withManagers(t, newRun(dir), t.TempDir(), managers))
	expect.Phrases(t, fmt.Sprint(contentsOf(t, filepath.Join(dir, "kept"))), "/reviewers/Тестов Пётр.xlsx:mine]")
}

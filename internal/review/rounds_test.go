package review

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/signoff"
)

// releasedFollowUp gives a copy of the report that 0.3.0 wrote during a sign-off. Those files are never regenerated.
// Макетова's Revoke and Тестов's Change were done, and John Sample's Revoke and Образцов's Change were open.
func releasedFollowUp(t *testing.T, language string) string {
	t.Helper()
	return copyOf(t, filepath.Join("testdata", "follow-up", "0.3.0-"+language))
}

func copyOf(t *testing.T, dir string) string {
	t.Helper()
	copied := t.TempDir()
	expect.NoError(t, os.CopyFS(copied, os.DirFS(dir)))
	return copied
}

// fillIn saves a copy of the folder's review.xlsx with decisions on some people of the sample company.
func fillIn(t *testing.T, dir, name string, decisions map[int]string) {
	t.Helper()
	answers := map[string]reviewer.Answer{}
	for person, decision := range decisions {
		answers[sltest.PersonUID(person)] = reviewer.Answer{Decision: decision, Reviewer: "Second reviewer"}
	}
	answer := func(id string) reviewer.Answer { return answers[id] }
	expect.NoError(t, reviewer.FillCopy(filepath.Join(dir, "review.xlsx"), filepath.Join(dir, name), answer))
}

func beforeDue(signedDir, reportDir string) Settings {
	settings := following(signedDir, reportDir)
	settings.Policy.SignOff.Due = "2099-01-01"
	return settings
}

func mustRun(t *testing.T, server Server, settings Settings) *report.Review {
	t.Helper()
	outcome, err := Run(t.Context(), server, settings)
	expect.NoError(t, err)
	return outcome.Review
}

func failingNames(r *report.Review) (names []string) {
	for _, f := range r.Findings {
		if f.Status.Fails() {
			names = append(names, f.FullName)
		}
	}
	return names
}

func TestDecisionsOfRelease030LastThroughLaterRounds(t *testing.T) {
	for _, language := range []string{"en", "ru"} {
		// Each has folders of its own, since the rounds beside one are read too.
		t.Run(language, func(t *testing.T) {
			// The sample company has Макетова unblocked again, and Тестов's licence as it was.
			signed := releasedFollowUp(t, language)
			for range 3 {
				next := t.TempDir()
				r := mustRun(t, sampleCompany(t), beforeDue(signed, next))
				expect.Equal(t, failingNames(r), []string{"Игорь Образцов", "Ольга Макетова", "John Sample"})
				expect.Phrases(t, r.Text(), `Demo reviewer with the comment "Sample: she has left", and may still log in; this stands from the round of 2026-12-21`)
				expect.Equal(t, len(r.SignOff.Requests()), 0)
				signed = next
			}

			company := sltest.Sample()
			company.Person(sltest.Expired).Blocked = true
			company.Person(sltest.StrayAdmin).License = "Supervisor"
			fillIn(t, signed, "mine.xlsx", map[int]string{sltest.Contractor: "Keep"})
			dir := t.TempDir()
			r := mustRun(t, connect(t, sltest.New(t, sltest.Config{Directory: company}), sltest.AdminLogin), beforeDue(signed, dir))
			expect.Equal(t, failingNames(r), nil)
			expect.Phrases(t, contentOf(t, dir, "review.html"), "Decisions that still stand: 2. Of those, with access revoked or reduced: 2.")
			expect.Phrases(t, fmt.Sprint(rowsOf(t, filepath.Join(dir, "review.xlsx"), "Register")),
				"Kept  Keep Second reviewer  mine.xlsx, Accounts!C3 overrules Revoke, in the round of 2026-12-21 — Demo reviewer")
		})
	}
}

// secondRound gives a copy of a folder that 0.4.0 wrote, "signed" or "report". Those files are never regenerated.
// The first round's Revoke of Макетова was done and its Change of Образцов was open. The second round's Change of John Sample was done.
func secondRound(t *testing.T, folder string) string {
	t.Helper()
	return copyOf(t, filepath.Join("testdata", "second-round", "0.4.0-ru", folder))
}

func TestSecondRoundOfRelease040OpensWhole(t *testing.T) {
	r := mustRun(t, sampleCompany(t), beforeDue(secondRound(t, "signed"), ""))
	expect.Equal(t, failingNames(r), []string{"Игорь Образцов", "Ольга Макетова"})
	expect.Equal(t, r.SignOff.Counts(), map[signoff.Decision]int{signoff.Keep: 1, signoff.Change: 1, signoff.Undecided: 6})
	expect.Equal(t, len(r.SignOff.Progress), 3)

	// The sample company has John Sample back in the group that he was taken out of.
	r = mustRun(t, sampleCompany(t), beforeDue(secondRound(t, "report"), ""))
	expect.Equal(t, failingNames(r), []string{"Игорь Образцов", "Ольга Макетова", "John Sample"})
}

// Release 0.5.0 wrote these three rounds and the report of the last, and they are never regenerated.
// The first round revoked Макетова, who was blocked, and Тестов, whom the second kept. John Sample's Revoke came late to the first,
// and the third carries it. Образцов's Change came late to the second, and only the report has read it.
func TestThirdRoundOfRelease050OpensWhole(t *testing.T) {
	dir := copyOf(t, filepath.Join("testdata", "third-round", "0.5.0-ru"))
	round := func(name string) string { return filepath.Join(dir, "signed", name) }
	wantStanding := func(name string) {
		t.Helper()
		r := mustRun(t, sampleCompany(t), beforeDue(round(name), ""))
		expect.Equal(t, failingNames(r), []string{"Игорь Образцов", "Ольга Макетова", "John Sample"})
		expect.Equal(t, fmt.Sprint(r.Caveats), "[]")
	}
	wantStanding("q3")

	expect.NoError(t, os.Rename(filepath.Join(dir, "report"), round("q4")))
	wantStanding("q4")
	for _, name := range []string{"q1", "q2", "q3"} {
		expect.NoError(t, os.RemoveAll(round(name)))
		wantStanding("q4")
	}
}

func rowsOf(t *testing.T, path, sheet string) [][]string {
	t.Helper()
	file, err := excelize.OpenFile(path)
	expect.NoError(t, err)
	defer file.Close()
	rows, err := file.GetRows(sheet)
	expect.NoError(t, err)
	return rows
}

func TestRecordThatLostADecisionIsRefused(t *testing.T) {
	for old, replacement := range map[string]string{`"decisions": [`: `"other": [`, `"revoke"`: `"revoked"`, `"signed_review_started_at"`: `"at"`} {
		dir := releasedFollowUp(t, "en")
		damaged := strings.Replace(contentOf(t, dir, "review.json"), old, replacement, 1)
		expect.NoError(t, os.WriteFile(filepath.Join(dir, "review.json"), []byte(damaged), 0o600))
		_, err := Run(t.Context(), sampleCompany(t), following(dir, ""))
		expect.Failure(t, err, failure.SignOff, "damaged in sign_off")
	}
}

func TestRegisterInAReturnedWorkbookSignsNothing(t *testing.T) {
	first, second := reviewed(t), t.TempDir()
	expect.NoError(t, reviewer.FillCopy(filepath.Join(first, "review.xlsx"), filepath.Join(first, "mine.xlsx"), keepAll))
	fillIn(t, first, "other.xlsx", map[int]string{sltest.Expired: "Revoke"})
	mustRun(t, sampleCompany(t), following(first, second))
	expect.Phrases(t, fmt.Sprint(rowsOf(t, filepath.Join(second, "review.xlsx"), "Register")),
		"To revoke not done — may still log in Revoke Second reviewer  other.xlsx, Accounts!C8 Keep — Demo reviewer (mine.xlsx, Accounts!C8)")

	fillIn(t, second, "mine.xlsx", map[int]string{sltest.Viewer: "Keep"})
	r := mustRun(t, sampleCompany(t), following(second, ""))
	expect.Equal(t, r.SignOff.Counts(), map[signoff.Decision]int{signoff.Keep: 1, signoff.Undecided: 8})
}

func TestLastQuartersArchiveIsQuietAndAZipIsACaveatUntilItIsMovedOut(t *testing.T) {
	last, dir := reviewed(t), reviewed(t)
	fillIn(t, last, "mine.xlsx", map[int]string{sltest.Expired: "Revoke"})
	expect.NoError(t, errors.Join(
		os.CopyFS(filepath.Join(dir, "archive"), os.DirFS(last)),
		os.WriteFile(filepath.Join(dir, "Приказ.pdf"), []byte("%PDF-1.7"), 0o600),
		os.WriteFile(filepath.Join(dir, "sales.zip"), []byte("PK\x03\x04"), 0o600),
		reviewer.FillCopy(filepath.Join(dir, "review.xlsx"), filepath.Join(dir, "all.xlsx"), keepAll),
		reviewer.FillCopy(filepath.Join(dir, "review.xlsx"), filepath.Join(dir, "hr.xlsx"), func(id string) reviewer.Answer {
			return map[string]reviewer.Answer{sltest.PersonUID(sltest.Expired): {Comment: "Left in November"}}[id]
		}),
	))
	r := mustRun(t, sampleCompany(t), following(dir, ""))
	expect.Equal(t, []int{len(r.Findings), len(r.Caveats)}, []int{0, 2})
	expect.Phrases(t, r.CaveatDigest(), `"sales.zip" in sign_off.dir was not read`, `the cell hr.xlsx, Accounts!E8 says "Left in November"`)

	expect.NoError(t, os.Remove(filepath.Join(dir, "sales.zip")))
	fillIn(t, dir, "hr.xlsx", map[int]string{sltest.Expired: "Revoke"})
	r = mustRun(t, sampleCompany(t), following(dir, ""))
	expect.Equal(t, len(r.Caveats), 0)
	expect.Equal(t, failingNames(r), []string{"Ольга Макетова"})
}

func TestVerdictSaysHowFarAnUnfinishedRoundIs(t *testing.T) {
	signed, dir := reviewed(t), t.TempDir()
	fillIn(t, signed, "mine.xlsx", map[int]string{sltest.Viewer: "Keep"})
	const progress = "1 of 9 accounts are decided. Its findings only warn through 2099-01-01."
	r := mustRun(t, sampleCompany(t), beforeDue(signed, dir))
	summary := fmt.Sprint(rowsOf(t, filepath.Join(dir, "review.xlsx"), "Summary"))
	for _, text := range []string{r.Digest(""), r.Text(), r.Markdown(), summary, contentOf(t, dir, "review.html"), contentOf(t, dir, "review.md"), contentOf(t, dir, "review.junit.xml")} {
		expect.Phrases(t, text, progress)
	}

	expect.NoError(t, reviewer.FillCopy(filepath.Join(signed, "review.xlsx"), filepath.Join(signed, "all.xlsx"), keepAll))
	expect.Equal(t, mustRun(t, sampleCompany(t), beforeDue(signed, dir)).Text(), "Access review of 10 accounts: no findings.\n")
	expect.Phrases(t, contentOf(t, dir, "review.md"), "| Demo reviewer | 9 | 9 | 0 | 0 |")
}

func TestOldRoundAsksForTheNextAndTheAdviceWorks(t *testing.T) {
	signed, dir := reviewed(t), t.TempDir()
	expect.NoError(t, reviewer.FillCopy(filepath.Join(signed, "review.xlsx"), filepath.Join(signed, "all.xlsx"), keepAll))
	later := func(signedDir string) Settings {
		settings := beforeDue(signedDir, dir)
		settings.Started = settings.Started.AddDate(0, 4, 0)
		settings.Policy.SignOff.MaxAgeDays = new(100)
		return settings
	}
	expect.Equal(t, mustRun(t, sampleCompany(t), later(signed)).Passed(), false)
	page := contentOf(t, dir, "review.html")
	expect.Phrases(t, page, "The next sign-off is due: 1", "Copy the latest report_dir to a new folder")
	expect.Equal(t, strings.Contains(page, "Have someone other than its holder"), false)
	expect.Equal(t, mustRun(t, sampleCompany(t), later(copyOf(t, dir))).Passed(), true)
}

func TestAdviceOnACopyOfAnIncompleteRunLosesNoDecision(t *testing.T) {
	first, dir := reviewed(t), t.TempDir()
	fillIn(t, first, "mine.xlsx", map[int]string{sltest.Expired: "Revoke"})
	_, _ = Run(t.Context(), meanwhile{act: func() error { return errRefused }}, following(first, dir))
	_, err := Run(t.Context(), sampleCompany(t), following(copyOf(t, dir), dir))
	failed, _ := failure.As(err, failure.SignOff)
	expect.Phrases(t, failed.Error()+failed.NextStep, "incomplete", "point dir back", "copy report_dir to a new folder")

	mustRun(t, sampleCompany(t), following(first, dir))
	expect.Equal(t, failingNames(mustRun(t, sampleCompany(t), beforeDue(copyOf(t, dir), dir))), []string{"Ольга Макетова"})
}

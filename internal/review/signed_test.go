package review

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/signoff"
)

func following(signedDir, reportDir string) Settings {
	settings := newRun(reportDir)
	settings.Policy.SignOff = &signoff.Options{Dir: signedDir}
	return settings
}

// findingLines leave out the file and the cell, and what follows them.
func findingLines(r *report.Review) (lines []string) {
	for _, f := range r.Findings {
		detail, _, _ := strings.Cut(f.Detail.String(), " (")
		lines = append(lines, f.FullName+" "+detail)
	}
	return lines
}

func keepAll(string) reviewer.Answer {
	return reviewer.Answer{Decision: "Keep", Reviewer: "Demo reviewer"}
}

// These were filled in and saved by LibreOffice, with a column added and the row of the Revoke hidden. They are never regenerated.
func TestWorkbooksThatLibreOfficeSavedAreReadWhole(t *testing.T) {
	for name, who := range map[string]string{
		"0.2.0-en": "Demo reviewer", "0.2.0-ru": "Условный проверяющий", "0.3.0-en": "Demo reviewer", "0.3.0-ru": "Условный проверяющий",
	} {
		t.Run(name, func(t *testing.T) {
			dir := copyOf(t, filepath.Join("testdata", "signed", name))
			before := contentsOf(t, dir)
			outcome, err := Run(t.Context(), sampleCompany(t), following(dir, t.TempDir()))
			expect.NoError(t, err)
			expect.Equal(t, findingLines(outcome.Review), []string{
				"Игорь Образцов was marked Change by " + who + ` with the comment "=Sample", and may still log in with the same licence, end date, groups and links`,
				"Ольга Макетова was marked Revoke by " + who + ` with the comment "Sample: she has left", and may still log in`,
			})
			expect.Equal(t, outcome.Review.SignOff.Counts(), map[signoff.Decision]int{signoff.Keep: 7, signoff.Change: 1, signoff.Revoke: 1})
			expect.Equal(t, contentsOf(t, dir), before)
		})
	}
}

func TestWorkbooksOfEveryReleaseAreDated(t *testing.T) {
	for name, tc := range map[string]struct {
		workbook, record string
		kept, caveats    int
	}{
		"0.2.0 is earlier than 0.3.0": {"0.2.0-en", "0.3.0-en", 0, 1},
		"0.3.0 is later than 0.2.0":   {"0.3.0-en", "0.2.0-en", 7, 0},
		"0.3.0 is earlier than 0.4.0": {"0.3.0-en", "0.4.0-ru", 0, 1},
	} {
		t.Run(name, func(t *testing.T) {
			dir := copyOf(t, filepath.Join("testdata", "signed", tc.workbook))
			expect.NoError(t, os.WriteFile(filepath.Join(dir, "review.json"), []byte(contentOf(t, "testdata", "signed", tc.record, "review.json")), 0o600))
			r := mustRun(t, sampleCompany(t), following(dir, ""))
			expect.Equal(t, []int{r.SignOff.Counts()[signoff.Keep], len(r.Caveats)}, []int{tc.kept, tc.caveats})
			expect.Phrases(t, r.Text(), "<maketova@example.com> was marked Revoke", "<obraztsov@example.com> was marked Change")
		})
	}
}

func TestEditingTheWorkbookHidesNobody(t *testing.T) {
	dir := reviewed(t)
	w, err := reviewer.Open(filepath.Join(dir, "review.xlsx"))
	expect.NoError(t, err)
	// By name, the robot is in row 2, John Sample in row 3 and Анна Ёлкина in row 4.
	expect.NoError(t, errors.Join(
		w.Fill(keepAll),
		w.SetSheetRow(w.Accounts, "C3", &[]string{"Change", "Demo reviewer", "", "no", "", "Resource"}),
		w.SetSheetRow(w.Accounts, "A4", &[]string{"Someone else", "else@example.com", "Keep", "Ёлкина А."}),
		w.RemoveRow(w.Accounts, 2),
		w.Save(),
	))
	outcome, err := Run(t.Context(), sampleCompany(t), following(dir, ""))
	expect.NoError(t, err)
	expect.Equal(t, findingLines(outcome.Review), []string{
		"John Sample was marked Change by Demo reviewer, and may still log in with the same licence, end date, groups and links",
		"Анна Ёлкина was reviewed only by its own holder",
		"=1+1 | <b>Робот</b> may log in, and no reviewer has decided on it",
	})
}

func TestFolderWithNoDecisionsNeverPasses(t *testing.T) {
	_, err := Run(t.Context(), sampleCompany(t), following(t.TempDir(), ""))
	expect.Failure(t, err, failure.SignOff, "review.json", "no such file")

	dir := reviewed(t)
	for range 2 {
		outcome, err := Run(t.Context(), sampleCompany(t), following(dir, ""))
		expect.NoError(t, err)
		expect.Equal(t, len(outcome.Review.Findings), 9)
		expect.NoError(t, os.RemoveAll(filepath.Join(dir, "review.xlsx")))
	}

	_, _ = Run(t.Context(), meanwhile{act: func() error { return errRefused }}, newRun(dir))
	_, err = Run(t.Context(), sampleCompany(t), following(dir, ""))
	expect.Failure(t, err, failure.SignOff, "incomplete")
}

func TestNothingIsWrittenIntoTheSignedFolder(t *testing.T) {
	dir := reviewed(t)
	link := filepath.Join(t.TempDir(), "link")
	expect.NoError(t, os.Symlink(dir, link))
	before := contentsOf(t, dir)
	for _, settings := range []Settings{
		following(dir, dir), following(link, dir), following(dir, filepath.Join(link, "next")), following(filepath.Join(dir, "kept"), dir),
	} {
		_, err := Run(t.Context(), sampleCompany(t), settings)
		expect.Failure(t, err, failure.Report, "sign_off.dir", "would write into it")
		expect.Equal(t, contentsOf(t, dir), before)
	}
}

func TestKeptFolderSignsOffAndItsReportDoesNotSignTheNext(t *testing.T) {
	dir := reviewed(t)
	workbook := filepath.Join(dir, "review.xlsx")
	expect.NoError(t, reviewer.FillCopy(workbook, workbook, func(id string) reviewer.Answer {
		if id == sltest.PersonUID(sltest.Blocked) {
			return reviewer.Answer{Decision: "Revoke"}
		}
		return keepAll(id)
	}))
	_, err := Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)

	kept := filepath.Join(dir, "kept", namesIn(t, filepath.Join(dir, "kept"))[0])
	outcome, err := Run(t.Context(), sampleCompany(t), following(kept, dir))
	expect.NoError(t, err)
	expect.Equal(t, findingLines(outcome.Review), nil)

	outcome, err = Run(t.Context(), sampleCompany(t), following(dir, ""))
	expect.NoError(t, err)
	expect.Equal(t, outcome.Review.SignOff.Counts(), map[signoff.Decision]int{signoff.Undecided: 9})
}

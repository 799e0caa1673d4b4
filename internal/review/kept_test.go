package review

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/folder"
	"terraform-provider-streamline/internal/review/signoff"
)

// released gives a copy of a folder that release 0.2.0 wrote. Those files are never regenerated.
func released(t *testing.T, language string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "report")
	expect.NoError(t, os.CopyFS(dir, os.DirFS(filepath.Join("testdata", "0.2.0", language))))
	return dir
}

func folders(t *testing.T) map[string]func() string {
	t.Helper()
	return map[string]func() string{
		"current":          func() string { return reviewed(t) },
		"0.2.0":            func() string { return released(t, "en") },
		"0.2.0 in Russian": func() string { return released(t, "ru") },
	}
}

// savedWork is an edited workbook and the review.json of its run.
type savedWork struct{ workbook, record string }

func workIn(t *testing.T, dir string) savedWork {
	t.Helper()
	return savedWork{contentOf(t, dir, "review.xlsx"), contentOf(t, dir, "review.json")}
}

// edit changes a cell that is no decision: any edit is someone's work.
func edit(t *testing.T, dir string) savedWork {
	t.Helper()
	file, err := excelize.OpenFile(filepath.Join(dir, "review.xlsx"))
	expect.NoError(t, err)
	expect.NoError(t, errors.Join(file.SetCellInt(file.GetSheetName(1), "Z2", 1), file.Save(), file.Close()))
	return workIn(t, dir)
}

// placesOf gives the folders, relative to dir, that hold the workbook with its own review.json.
func placesOf(t *testing.T, dir string, w savedWork) (places []string) {
	t.Helper()
	contents := contentsOf(t, dir)
	for path, content := range contents {
		place := filepath.Dir(strings.Replace(path, "reviewers/", "", 1))
		if content == w.workbook && contents[filepath.Join(place, "review.json")] == w.record {
			places = append(places, place)
		}
	}
	return places
}

func wantKept(t *testing.T, dir string, w savedWork, outcome Outcome) {
	t.Helper()
	places := placesOf(t, dir, w)
	expect.Equal(t, []int{len(places), len(outcome.Warnings)}, []int{1, 1})
	expect.Equal(t, filepath.Dir(places[0]), "kept")
	expect.Failure(t, outcome.Warnings[0], failure.WorkbookKept, filepath.Join(dir, places[0]))
}

func TestEditedWorkbookIsKeptHoweverTheRunEnds(t *testing.T) {
	for name, newFolder := range folders(t) {
		for verdict, server := range map[string]Server{
			"passed":     sampleCompany(t),
			"failed":     sampleCompany(t),
			"incomplete": meanwhile{act: func() error { return errRefused }},
		} {
			t.Run(name+" "+verdict, func(t *testing.T) {
				dir := newFolder()
				edited := edit(t, dir)
				settings := newRun(dir)
				settings.Policy.ForbidExpiredLogins = verdict == "failed"
				outcome, _ := Run(t.Context(), server, settings)
				expect.Phrases(t, verdictIn(t, dir), verdict)
				wantKept(t, dir, edited, outcome)
			})
		}
	}
}

func TestUneditedWorkbookIsReplaced(t *testing.T) {
	for _, dir := range []string{reviewed(t), releasedFollowUp(t, "ru")} {
		outcome, err := Run(t.Context(), sampleCompany(t), newRun(dir))
		expect.NoError(t, err)
		expect.Equal(t, len(outcome.Warnings), 0)
		expect.Equal(t, namesIn(t, dir), allSix)
	}
}

// That release stored no hash of its workbook, so nothing proves that one is unedited.
func TestUntouchedWorkbookOfRelease020IsKeptOnce(t *testing.T) {
	dir := released(t, "en")
	untouched := workIn(t, dir)
	outcome, err := Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	wantKept(t, dir, untouched, outcome)

	outcome, err = Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	expect.Equal(t, len(outcome.Warnings), 0)
}

func TestEachEditedWorkbookGetsAFolderOfItsOwn(t *testing.T) {
	dir := reviewed(t)
	for range 3 {
		edited := edit(t, dir)
		outcome, err := Run(t.Context(), sampleCompany(t), newRun(dir))
		expect.NoError(t, err)
		wantKept(t, dir, edited, outcome)
	}
	expect.Equal(t, len(contentsOf(t, filepath.Join(dir, "kept"))), 6)
}

func TestWorkbookSavedDuringTheRunIsKept(t *testing.T) {
	dir := reviewed(t)
	saving := meanwhile{sampleCompany(t), func() error { return os.WriteFile(filepath.Join(dir, "review.xlsx"), []byte("mine"), 0o600) }}
	outcome, err := Run(t.Context(), saving, newRun(dir))
	expect.NoError(t, err)
	expect.Failure(t, outcome.Warnings[0], failure.WorkbookKept, "was not found")
	expect.Phrases(t, fmt.Sprint(contentsOf(t, filepath.Join(dir, "kept"))), "/review.xlsx:mine]")
}

func TestWorkbookThatCannotBeKeptStaysWithItsRecord(t *testing.T) {
	dir := reviewed(t)
	edit(t, dir)
	expect.NoError(t, os.WriteFile(filepath.Join(dir, "kept"), nil, 0o600))
	before := contentsOf(t, dir)
	_, err := Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.Failure(t, err, failure.Report, "reviewer's work", "nothing was written")
	expect.Equal(t, contentsOf(t, dir), before)
}

const killedFolder, killedAtStep = "AUDIT_TEST_FOLDER", "AUDIT_TEST_STEP"

func TestEditedWorkbookSurvivesAKillAtEachStep(t *testing.T) {
	if dir := os.Getenv(killedFolder); dir != "" {
		runUntilKilled(t, dir)
		return
	}
	for step := 1; ; step++ {
		dir := divided(t)
		edited := edit(t, dir)
		returned := filepath.Join(dir, "reviewers", "Тестов Пётр.xlsx")
		expect.NoError(t, reviewer.FillCopy(returned, returned, keepAll))
		decided := savedWork{contentOf(t, returned), edited.record}
		victim := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$") //nolint:gosec // It is this test's own binary.
		victim.Env = append(os.Environ(), killedFolder+"="+dir, killedAtStep+"="+strconv.Itoa(step))
		out, err := victim.CombinedOutput()
		if err == nil {
			expect.Equal(t, step > 20, true)
			return
		}
		expect.Phrases(t, err.Error()+string(out), "killed")
		expect.Equal(t, []int{len(placesOf(t, dir, edited)), len(placesOf(t, dir, decided))}, []int{1, 1})
		wantOneRun(t, dir)

		// The next run neither stops at a stale lock, nor takes the killed run's own workbooks for someone's work.
		mustRun(t, sampleCompany(t), newRun(dir))
		expect.Equal(t, namesIn(t, dir), append([]string{"kept"}, allSix...))
		expect.Equal(t, []int{len(placesOf(t, dir, edited)), len(placesOf(t, dir, decided))}, []int{1, 1})
		expect.Equal(t, len(matching(dir, "kept/*/*.xlsx"))+len(matching(dir, "kept/*/reviewers/*.xlsx")), 2)
	}
}

func wantOneRun(t *testing.T, dir string) {
	t.Helper()
	for _, workbook := range append(matching(dir, "*.xlsx"), matching(dir, "reviewers/*.xlsx")...) {
		run, _ := signoff.RunOf(workbook)
		expect.Equal(t, run.ID, folder.HeaderOf(filepath.Join(dir, "review.json")).Run.ID)
	}
}

func runUntilKilled(t *testing.T, dir string) {
	t.Helper()
	stepsLeft, stepErr := strconv.Atoi(os.Getenv(killedAtStep))
	self, selfErr := os.FindProcess(os.Getpid())
	expect.NoError(t, errors.Join(stepErr, selfErr))
	folder.BeforeChange = func() {
		stepsLeft--
		if stepsLeft == 0 {
			expect.NoError(t, self.Kill())
			select {}
		}
	}
	mustRun(t, sampleCompany(t), withManagers(t, newRun(dir), filepath.Dir(dir), managers))
}

func TestWorkbookThatStayedOpenDuringAPlanFindsItsRecordAgain(t *testing.T) {
	dir := reviewed(t)
	first := workIn(t, dir)
	expect.NoError(t, os.WriteFile(filepath.Join(dir, ".~lock.review.xlsx#"), nil, 0o600))
	outcome, err := Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	wantKept(t, dir, first, outcome)

	// The reviewer now saves over the second run's workbook, and closes the program.
	expect.NoError(t, os.WriteFile(filepath.Join(dir, "review.xlsx"), []byte(first.workbook), 0o600))
	expect.NoError(t, os.Remove(filepath.Join(dir, ".~lock.review.xlsx#")))
	saved := savedWork{edit(t, dir).workbook, first.record}
	outcome, err = Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	wantKept(t, dir, saved, outcome)
}

func TestWorkbookSavedUnderAnotherNameIsCopiedOnceAndStays(t *testing.T) {
	dir := reviewed(t)
	expect.NoError(t, reviewer.SaveRows(filepath.Join(dir, "budget.xlsx"), [][]string{{"of no review"}}))
	fillIn(t, dir, "Петров.xlsx", map[int]string{sltest.Expired: "Revoke"})
	mine := filepath.Join(dir, "Петров.xlsx")
	saved := savedWork{contentOf(t, mine), contentOf(t, dir, "review.json")}
	outcome, err := Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	wantKept(t, dir, saved, outcome)
	expect.Equal(t, contentOf(t, mine), saved.workbook)
	expect.Equal(t, len(mustRun(t, sampleCompany(t), following(matching(dir, "kept/*")[0], "")).SignOff.Requests()), 1)

	outcome, err = Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	expect.Equal(t, len(outcome.Warnings), 0)

	// Петров goes on in the same file, two plans later.
	expect.NoError(t, reviewer.FillCopy(mine, mine, keepAll))
	saved.workbook = contentOf(t, mine)
	outcome, err = Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	wantKept(t, dir, saved, outcome)
}

func TestLockLeftByACrashKeepsOneWorkbookAndNoMore(t *testing.T) {
	for _, lock := range []string{"~$review.xlsx", ".~lock.review.xlsx#", ".~review.xlsx"} {
		dir := reviewed(t)
		opened := time.Now().Add(-time.Hour)
		expect.NoError(t, errors.Join(
			os.WriteFile(filepath.Join(dir, lock), nil, 0o600),
			os.Chtimes(filepath.Join(dir, lock), opened, opened),
			os.Chtimes(filepath.Join(dir, "review.xlsx"), opened, opened.Add(-time.Minute)),
		))
		outcome, err := Run(t.Context(), sampleCompany(t), newRun(dir))
		expect.NoError(t, err)
		expect.Failure(t, outcome.Warnings[0], failure.WorkbookKept, "The lock file "+lock)
		mustRun(t, sampleCompany(t), newRun(dir))
		expect.Equal(t, len(matching(dir, "kept/*")), 1)
	}
}

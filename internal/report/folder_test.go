package report

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/phrase"
)

var allSix = []string{"review.csv", "review.html", "review.json", "review.junit.xml", "review.md", "review.xlsx"}

func (w written) names(t *testing.T) []string {
	t.Helper()
	entries, err := os.ReadDir(string(w))
	expect.NoError(t, err)
	return convert(entries, fs.DirEntry.Name)
}

func (w written) nextRun(inputs map[string]string) *Folder {
	return &Folder{Path: string(w), Since: time.Now(), Inputs: inputs}
}

func TestFilesAreForTheirOwnerOnly(t *testing.T) {
	w := write(t, sample())
	expect.NoError(t, os.Chmod(w.path("review.json"), 0o644)) //nolint:gosec // The next run must not keep this mode.
	next := w.nextRun(nil)
	expect.NoError(t, errors.Join(next.Claim(sample()), next.Write(judged(t, sample()))))
	expect.Equal(t, w.names(t), allSix)
	for _, name := range append(w.names(t), ".") {
		info, err := os.Stat(w.path(name))
		expect.NoError(t, err)
		expect.Equal(t, info.Mode().Perm()&0o077, 0)
	}
}

func TestNoEarlierFileOutlivesAFailedRun(t *testing.T) {
	w := write(t, sample())
	expect.NoError(t, errors.Join(os.WriteFile(w.path("notes.txt"), []byte("mine"), 0o600), os.WriteFile(w.path(".review-1.tmp"), nil, 0o600)))
	wantIncomplete := func(why string) {
		t.Helper()
		expect.Equal(t, w.names(t), []string{"notes.txt", "review.json", "review.junit.xml", "review.md"})
		d, suite, markdown := w.json(t), w.junit(t), parseMarkdown(t, w.text(t, "review.md"))
		expect.Equal(t, d.Verdict, "incomplete")
		expect.Equal(t, d.Findings == nil && d.Accounts == nil && suite.Errors == 1 && markdown.targets == nil && !markdown.elements["b"], true)
		expect.Phrases(t, d.Error, why)
		expect.Phrases(t, markdown.text, "incomplete", why, "https://pm.example.com")
		expect.Phrases(t, fmt.Sprint(suite.Cases), "incomplete", "error", why)
	}

	r, next := sample(), w.nextRun(nil)
	r.Language = phrase.Russian
	expect.NoError(t, next.Claim(r))
	wantIncomplete("it was killed")
	expect.NoError(t, next.Abandon(r, "The server said <b>no</b> | see www.example.org"))
	wantIncomplete("The server said <b>no</b> | see www.example.org")
	expect.Equal(t, w.text(t, "notes.txt"), "mine")
}

func TestReportThatCannotBeWrittenIsAnError(t *testing.T) {
	w := write(t, sample())
	blocked := &Folder{Path: w.path("review.csv/report")}
	expect.Failure(t, blocked.Claim(sample()), failure.Report, "report_dir", "not a directory")

	// The trouble comes after the claim, and after two files have been given their names.
	next := w.nextRun(nil)
	expect.NoError(t, errors.Join(next.Claim(sample()), os.MkdirAll(w.path("review.csv/x"), 0o700)))
	expect.Failure(t, next.Write(judged(t, sample())), failure.Report, "review.csv")
	expect.Equal(t, w.json(t).Verdict, "incomplete")
	expect.Failure(t, next.Abandon(sample(), "disk"), failure.Report, "review.csv")
	expect.Equal(t, w.names(t), []string{"review.csv", "review.json", "review.junit.xml", "review.md"})
	expect.Equal(t, w.json(t).Error, "disk")
}

func TestTwoReviewsCannotShareAFolder(t *testing.T) {
	w := write(t, sample())
	link := filepath.Join(t.TempDir(), "link")
	expect.NoError(t, os.Symlink(string(w), link))
	first, second := w.nextRun(nil), written(link).nextRun(nil)
	expect.NoError(t, first.Claim(sample()))
	expect.Failure(t, second.Claim(sample()), failure.Report, "Another review")
	expect.NoError(t, first.Write(judged(t, sample())))
	expect.Failure(t, second.Claim(sample()), failure.Report, "Another review")

	// A review in another process may start later, and take the folder in between.
	third := w.nextRun(nil)
	expect.NoError(t, errors.Join(third.Claim(sample()), w.nextRun(nil).Claim(sample())))
	expect.Failure(t, third.Write(judged(t, sample())), failure.Report, "Another review")
}

func TestInputInTheFolderIsLeftUntouched(t *testing.T) {
	for argument, name := range map[string]string{"previous_review": "review.json", "staff_file": "review.xlsx"} {
		w := write(t, sample())
		link := filepath.Join(t.TempDir(), "link")
		expect.NoError(t, os.Symlink(w.path(name), link))
		before := w.text(t, name)
		for _, path := range []string{link, string(w) + "/../report/" + name} {
			next := w.nextRun(map[string]string{argument: path})
			expect.Failure(t, next.Claim(sample()), failure.Report, argument, "would overwrite")
			expect.NoError(t, next.Abandon(sample(), "why"))
			expect.Equal(t, w.text(t, name), before)
			expect.Phrases(t, w.text(t, "review.md"), "incomplete")
		}
	}

	empty := written(t.TempDir())
	expect.Failure(t, empty.nextRun(map[string]string{"previous_review": empty.path("review.json")}).Claim(sample()), failure.Report, "previous_review")
	expect.NoError(t, empty.nextRun(map[string]string{"previous_review": empty.path("last.json"), "staff_file": ""}).Claim(sample()))
}

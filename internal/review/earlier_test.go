package review

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

func TestPreviousReviewThatCannotShowChangesIsRefused(t *testing.T) {
	startedEarlier := newRun("")
	dir := reviewed(t)
	stored := contentOf(t, dir, "review.json")
	file := func(name, content string) string {
		path := filepath.Join(dir, name)
		expect.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		return path
	}
	huge := file("huge.json", stored)
	expect.NoError(t, os.Truncate(huge, 3<<30))
	for path, want := range map[string]string{
		filepath.Join(dir, "none.json"): "no such file",
		huge:                            "limit of 1 GiB",
		file("cut.json", stored[:900]):  "is damaged",
		file("other.json", strings.ReplaceAll(stored, "aaaaaaaa-", "other-")): "no account in common",
	} {
		settings := newRun("")
		settings.PreviousReview = path
		_, err := Run(t.Context(), sampleCompany(t), settings)
		expect.Failure(t, err, failure.PreviousReview, "previous_review", want)
	}

	startedEarlier.PreviousReview = filepath.Join(dir, "review.json")
	_, err := Run(t.Context(), sampleCompany(t), startedEarlier)
	expect.Failure(t, err, failure.PreviousReview, "another block during this run")
}

func TestReviewOfTheLastReleaseShowsRealChangesOnly(t *testing.T) {
	company := sltest.Sample()
	company.Person(sltest.Expiring).ExpireDate = "2026-12-31" // as it was on the day of that review
	company.Person(sltest.Viewer).Groups = append(company.Person(sltest.Viewer).Groups, sltest.GroupUID(sltest.Archive))
	// That review may not have been shown a blocked account's AD link.
	company.Person(sltest.Blocked).Blocked = false
	company.Person(sltest.Blocked).LinkToAD = `EXAMPLE\chernovikov`

	settings := newRun("")
	settings.PreviousReview = "testdata/0.2.0/ru/review.json"
	outcome, err := Run(t.Context(), connect(t, sltest.New(t, sltest.Config{Directory: company}), sltest.AdminLogin), settings)
	expect.NoError(t, err)
	expect.Equal(t, changeLines(outcome.Review), []string{"Пётр Тестов group_joined >Архив", "Фёдор Черновиков unblocked >"})
}

package review

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

// These are the two ways to put a company's history before the product.

// inMemory gives the replay every round whole. Each review still passes through its review.json.
func inMemory() func(company, Settings) record.Finished {
	parsed := map[int]parsedRecord{}
	return func(c company, settings Settings) record.Finished {
		snapshot, err := c.Snapshot(context.Background(), true, false)
		expect.NoError(c.t, err)
		input := rules.Input{Snapshot: snapshot, Policy: settings.Policy, Now: settings.Started}
		if settings.Policy.SignOff != nil {
			var rounds []rules.Round
			for round, plan := range c.rounds {
				if parsed[plan].text != c.records[plan] {
					stored, err := record.Read(strings.NewReader(c.records[plan]))
					expect.NoError(c.t, err)
					parsed[plan] = parsedRecord{c.records[plan], stored.Round}
				}
				rounds = append(rounds, c.withAnswers(parsed[plan].round, round))
			}
			input.Signed = &rules.Signed{Round: rounds[len(rounds)-1], Before: rounds[:len(rounds)-1]}
		}
		result, err := rules.Run(input)
		expect.NoError(c.t, err)
		return record.Finished{Origin: settings.Origin, Input: input, Result: result}
	}
}

type parsedRecord struct {
	text  string
	round rules.Round
}

// withAnswers takes the name of a file for its hash.
func (c company) withAnswers(review rules.Round, round int) rules.Round {
	review.SHA256 = review.ID
	review.Folder = signoff.Folder{
		Files:          []signoff.File{{SHA256: review.SHA256, Use: signoff.SignedReview}},
		ByAccount:      map[string][]signoff.Entry{},
		OnEarlierPlans: map[string][]signoff.Entry{},
	}
	for i, a := range slices.Backward(c.answers) {
		if a.round != round || a.isDeleted {
			continue
		}
		review.Files = append(review.Files, signoff.File{SHA256: fileOf(i), Use: signoff.Decisions})
		switch id := idOf(a.account); {
		case a.plan >= c.rounds[round]:
			review.ByAccount[id] = append(review.ByAccount[id], c.entryOf(i))
		case a.decision != keep:
			review.OnEarlierPlans[id] = append(review.OnEarlierPlans[id], c.entryOf(i))
		}
	}
	return review
}

func (c company) entryOf(answer int) signoff.Entry {
	a := c.answers[answer]
	login := signoff.LoginAllowed
	if c.seen(a).isBlocked {
		login = signoff.LoginBlocked
	}
	return signoff.Entry{
		Decision:   []signoff.Decision{keep: signoff.Keep, change: signoff.Change, revoke: signoff.Revoke}[a.decision],
		Reviewer:   signerOf(a),
		Date:       originOf(a.plan).Started,
		Login:      login,
		Shown:      map[phrase.Phrase]string{signoff.LicenseHeader: licenseOf(c.seen(a))},
		FileSHA256: fileOf(answer),
	}
}

// inFolders lays the rounds out under root as a user has them, and runs the whole review there.
func inFolders(root string) func(company, Settings) record.Finished {
	workbooks := map[string][]byte{}
	return func(c company, settings Settings) record.Finished {
		expect.NoError(c.t, os.RemoveAll(root))
		for round, plan := range c.rounds {
			dir := filepath.Join(root, folderOf(round))
			expect.NoError(c.t, errors.Join(
				os.MkdirAll(filepath.Join(dir, "reviewers"), 0o700),
				os.WriteFile(filepath.Join(dir, "review.json"), []byte(c.records[plan]), 0o600),
			))
		}
		for i, a := range c.answers {
			if !a.isDeleted {
				subfolder := []string{"", "reviewers"}[i%2]
				saveOnce(c.t, filepath.Join(root, folderOf(a.round), subfolder, fileOf(i)), c.rowsOf(a, fileOf(i)), workbooks)
			}
		}
		var where paths
		if len(c.unfiled) > 0 {
			where.reportDir = filepath.Join(root, "report")
			expect.NoError(c.t, os.MkdirAll(where.reportDir, 0o700))
		}
		for i, a := range c.unfiled {
			name := fmt.Sprint("unfiled-", i, ".xlsx")
			saveOnce(c.t, filepath.Join(where.reportDir, name), c.rowsOf(a, name), workbooks)
		}
		if options := settings.Policy.SignOff; options != nil {
			where.signOffDir = filepath.Join(root, options.Dir)
		}
		finished, err := judge(context.Background(), c, settings, where)
		expect.NoError(c.t, err)
		return record.Finished{Origin: settings.Origin, Input: finished.Input, Result: finished.Result}
	}
}

// withEveryRoundWhole judges the folders of another review again, with nothing left unparsed.
func withEveryRoundWhole(root string, review func(company, Settings) record.Finished) func(company, Settings) record.Finished {
	return func(c company, settings Settings) record.Finished {
		finished := review(c, settings)
		signed := *finished.Signed
		signed.Before = slices.Clone(signed.Before)
		for i, loaded := range signed.Before {
			folder := newNeighbour(filepath.Join(root, filepath.Base(loaded.Dir)))
			round, reviewErr := folder.review()
			answers, answersErr := folder.answers(context.Background(), func(string, bool) bool { return false })
			expect.NoError(c.t, errors.Join(reviewErr, answersErr))
			round.Dir, round.Folder = loaded.Dir, answers
			signed.Before[i] = round
		}
		finished.Signed = &signed
		var err error
		finished.Result, err = rules.Run(finished.Input)
		expect.NoError(c.t, err)
		return finished
	}
}

// saveOnce gives the same rows the same bytes, as a file has that nobody touched.
func saveOnce(t expect.T, path string, rows [][]string, saved map[string][]byte) {
	content, isSaved := saved[fmt.Sprint(rows)]
	if isSaved {
		expect.NoError(t, os.WriteFile(path, content, 0o600))
		return
	}
	expect.NoError(t, reviewer.SaveRows(path, rows))
	content, err := os.ReadFile(path)
	expect.NoError(t, err)
	saved[fmt.Sprint(rows)] = content
}

func signerOf(a pastAnswer) string {
	if a.isUnsigned {
		return nameOf(a.account)
	}
	return "Sample Reviewer"
}

// rowsOf has the name of the file as the comment, so that no two files are the same.
func (c company) rowsOf(a pastAnswer, file string) [][]string {
	_, groups := groupsOf(c.seen(a))
	decision := []string{keep: "Keep", change: "Change", revoke: "Revoke"}[a.decision]
	if a.isSpoiled {
		decision += " please"
	}
	mayLogIn := "yes"
	if c.seen(a).isBlocked {
		mayLogIn = "no"
	}
	return [][]string{
		{"Decision", "Reviewer", "Comment", "May log in", "Licence", "Groups", "Account id", "Review id"},
		{decision, signerOf(a), file, mayLogIn, licenseOf(c.seen(a)), strings.Join(groups, ", "), idOf(a.account), originOf(a.plan).RunID()},
	}
}

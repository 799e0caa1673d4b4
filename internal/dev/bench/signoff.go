package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
)

// followsSigned points the sign-off to the latest round that the set-up has made. The earlier ones stay beside it.
const followsSigned = `dynamic "sign_off" {
    for_each = setsubtract([length(fileset(".", "signed/*/review.json"))], [0])
    content { dir = "signed/${sign_off.value}" }
  }`

// roundDir counts from 0.
func roundDir(round int) string { return fmt.Sprint("signed/", round+1) }

const readsOldRound = `"dir": "../`

const withReviewers = `reviewer_column = "Руководитель"` + "\n"

func signOffPlan(people int) *plan {
	return &plan{
		name:    "sign-off in its second round",
		people:  people,
		company: blockEveryTenth,
		hcl:     reviewBlock(staffByEmail, followsSigned),
		setUp:   playTwoRounds,
		check: checkReview(0, map[string]int{
			`"undecided": 0`: 1,
			readsOldRound:    1,
			`"outcome":"done","detail":"the account is blocked"`: people / 10,
		}),
	}
}

func reviewersPlan(people int) *plan {
	return &plan{
		name:   "access review with a workbook for each reviewer",
		people: people,
		hcl:    reviewBlock(staffByEmail, withReviewers),
		setUp:  func(_ context.Context, p *plan) error { return writeStaff(p, true) },
		check:  checkReview(2, map[string]int{`"file": "reviewers/Начальник`: people / peoplePerReviewer}),
	}
}

func reviewersFollowUpPlan(people, oldRounds int) *plan {
	return &plan{
		name:   fmt.Sprintf("follow-up of the reviewers' workbooks, %d old round(s)", oldRounds),
		people: people,
		hcl:    reviewBlock(staffByEmail, withReviewers+followsSigned),
		setUp:  func(ctx context.Context, p *plan) error { return answerRounds(ctx, p, oldRounds+1) },
		check: checkReview(0, map[string]int{
			`"undecided": 0`:              1,
			readsOldRound:                 oldRounds,
			`"name": "returned/Начальник`: people / peoplePerReviewer,
		}),
	}
}

func blockEveryTenth(d sltest.Directory) {
	for i := range d.People {
		d.People[i].Blocked = i%100 >= 10 && i%100 < 20
	}
}

func startRound(ctx context.Context, p *plan, dir string) error {
	if _, err := p.workspace.Succeed(ctx, "plan", "-no-color"); err != nil {
		return err
	}
	return errors.Join(os.MkdirAll(p.pathOf("signed"), 0o700), os.Rename(p.pathOf("report"), p.pathOf(dir)))
}

// playTwoRounds revokes every blocked account in the first, so that those decisions stand through the second.
func playTwoRounds(ctx context.Context, p *plan) error {
	if err := writeStaff(p, true); err != nil {
		return err
	}
	for i, decidesOn := range []string{"нет", "да"} {
		if err := startRound(ctx, p, roundDir(i)); err != nil {
			return err
		}
		if err := returnParts(p.pathOf(roundDir(i)), decidesOn); err != nil {
			return err
		}
	}
	return nil
}

// returnParts divides the rows with this word under "May log in" among 20 workbooks, and leaves the blank one beside them as a user does.
func returnParts(dir, mayLogIn string) error {
	const workbooks = 20
	blank, err := reviewer.Open(filepath.Join(dir, "review.xlsx"))
	if err != nil {
		return err
	}
	defer blank.Close()
	decision, state := blank.Column("Decision", "Решение"), blank.Column("May log in", "Вход разрешён")
	header := blank.Rows[0]
	rows := slices.DeleteFunc(blank.Rows[1:], func(row []string) bool { return row[state] != mayLogIn })
	for i, row := range rows {
		answer := sampleAnswer(i)
		if mayLogIn == "нет" {
			answer = sampleRevoke
		}
		copy(row[decision:], []string{answer.Decision, answer.Reviewer, answer.Comment})
	}
	for i, part := range slices.Collect(slices.Chunk(rows, len(rows)/workbooks)) {
		path := filepath.Join(dir, fmt.Sprintf("part-%d.xlsx", i))
		if err := reviewer.SaveRows(path, append([][]string{header}, part...)); err != nil {
			return err
		}
	}
	return nil
}

func answerRounds(ctx context.Context, p *plan, rounds int) error {
	err := writeStaff(p, true)
	for round := range rounds {
		dir := roundDir(round)
		err = errors.Join(err, startRound(ctx, p, dir), returnEveryWorkbook(p.pathOf(dir)))
	}
	return err
}

func returnEveryWorkbook(dir string) error {
	if err := os.Mkdir(filepath.Join(dir, "returned"), 0o700); err != nil {
		return err
	}
	blanks, err := os.ReadDir(filepath.Join(dir, "reviewers"))
	rows := 0
	answer := func(string) reviewer.Answer {
		rows++
		return sampleAnswer(rows)
	}
	for _, blank := range blanks {
		err = errors.Join(err, reviewer.FillCopy(filepath.Join(dir, "reviewers", blank.Name()), filepath.Join(dir, "returned", blank.Name()), answer))
	}
	return err
}

var sampleRevoke = reviewer.Answer{Decision: "Отозвать", Reviewer: "Условный Проверяющий", Comment: "Пример"}

func sampleAnswer(row int) reviewer.Answer {
	switch row % 100 {
	case 0:
		return sampleRevoke
	case 1:
		return reviewer.Answer{Decision: "Изменить", Reviewer: sampleRevoke.Reviewer, Comment: "Пример"}
	}
	return reviewer.Answer{Decision: "Сохранить", Reviewer: sampleRevoke.Reviewer}
}

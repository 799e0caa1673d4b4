package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
)

// followsSigned switches the sign-off on once the set-up has made its folder.
const followsSigned = `dynamic "sign_off" {
    for_each = fileexists("signed/review.json") ? ["signed"] : []
    content { dir = sign_off.value }
  }`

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

func reviewersFollowUpPlan(people int) *plan {
	return &plan{
		name:   "follow-up of the reviewers' workbooks",
		people: people,
		hcl:    reviewBlock(staffByEmail, withReviewers+followsSigned),
		setUp:  returnEveryWorkbook,
		check:  checkReview(0, map[string]int{`"undecided": 0`: 1, `"name": "returned/Начальник`: people / peoplePerReviewer}),
	}
}

func blockEveryTenth(d sltest.Directory) {
	for i := range d.People {
		d.People[i].Blocked = i%100 >= 10 && i%100 < 20
	}
}

func startRound(ctx context.Context, p *plan) error {
	if _, err := p.workspace.Succeed(ctx, "plan", "-no-color"); err != nil {
		return err
	}
	return errors.Join(os.RemoveAll(p.pathOf("signed")), os.Rename(p.pathOf("report"), p.pathOf("signed")))
}

// playTwoRounds revokes every blocked account in the first, so that those decisions stand through the second.
func playTwoRounds(ctx context.Context, p *plan) error {
	if err := writeStaff(p, true); err != nil {
		return err
	}
	for _, decidesOn := range []string{"нет", "да"} {
		if err := startRound(ctx, p); err != nil {
			return err
		}
		if err := returnParts(p, decidesOn); err != nil {
			return err
		}
	}
	return nil
}

// returnParts divides the rows with this word under "May log in" among 20 workbooks, and leaves the blank one beside them as a user does.
func returnParts(p *plan, mayLogIn string) error {
	const workbooks = 20
	blank, err := reviewer.Open(p.pathOf("signed/review.xlsx"))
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
		path := p.pathOf(fmt.Sprintf("signed/part-%d.xlsx", i))
		if err := reviewer.SaveRows(path, append([][]string{header}, part...)); err != nil {
			return err
		}
	}
	return nil
}

func returnEveryWorkbook(ctx context.Context, p *plan) error {
	if err := errors.Join(writeStaff(p, true), startRound(ctx, p), os.Mkdir(p.pathOf("signed/returned"), 0o700)); err != nil {
		return err
	}
	blanks, err := os.ReadDir(p.pathOf("signed/reviewers"))
	rows := 0
	answer := func(string) reviewer.Answer {
		rows++
		return sampleAnswer(rows)
	}
	for _, blank := range blanks {
		err = errors.Join(err, reviewer.FillCopy(p.pathOf("signed/reviewers/"+blank.Name()), p.pathOf("signed/returned/"+blank.Name()), answer))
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

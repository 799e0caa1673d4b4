package review

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

// These show what the review says of a Change. John Sample starts as an Executor in «Бухгалтерия».

func (d *desk) putJohnIn(groups ...int) {
	d.john().Groups = []string{sltest.GroupUID(sltest.AllUsers)}
	for _, group := range groups {
		d.john().Groups = append(d.john().Groups, sltest.GroupUID(group))
	}
}

// askToChangeJohn keeps everyone else.
func (d *desk) askToChangeJohn(from, to, comment string) {
	d.t.Helper()
	expect.NoError(d.t, reviewer.FillCopy(d.path(from+"/review.xlsx"), d.path(to), func(id string) reviewer.Answer {
		if id == d.john().UID {
			return reviewer.Answer{Decision: "Change", Reviewer: "Demo reviewer", Comment: comment}
		}
		return reviewer.Answer{Decision: "Keep", Reviewer: "Demo reviewer"}
	}))
}

func TestNoReportCallsAChangeDone(t *testing.T) {
	for language, words := range map[phrase.Language]struct{ reduced, done string }{
		phrase.English: {"access reduced", " done"},
		phrase.Russian: {"доступ сокращён", "выполнен"},
	} {
		d := &desk{t: t, dir: t.TempDir(), company: sltest.Sample(), language: language}
		d.nextRound("q1")
		d.askToChangeJohn("signed/q1", "signed/q1/mine.xlsx", "")
		d.putJohnIn()
		wantClean(t, d.plan())
		register := phrase.New("Register", "Реестр").In(language)
		for _, text := range []string{
			contentOf(t, d.path("report/review.html")),
			contentOf(t, d.path("report/review.md")),
			fmt.Sprint(rowsOf(t, d.path("report/review.xlsx"), register)),
		} {
			expect.Phrases(t, text, words.reduced+" — ")
			expect.Equal(t, strings.Contains(text, words.done), false)
		}
		expect.Phrases(t, contentOf(t, d.path("report/review.json")), `"outcome":"done"`)
	}
}

func TestPromotionAfterAChangeShowsBothSidesAndTheAdviceWorks(t *testing.T) {
	d := newDesk(t)
	d.askToChangeJohn("signed/q1", "signed/q1/mine.xlsx", "")
	d.putJohnIn()
	d.john().License = "Director"
	const bothSides = "access grew (licence: Executor → Director), and was reduced too (left a group: Бухгалтерия)"
	finding := d.plan().Findings[0]
	expect.Phrases(t, finding.Detail.String(), bothSides, "any higher licence", "until a reviewer keeps the account")
	expect.Phrases(t, finding.ForReviewer.String(), bothSides)
	expect.Equal(t, strings.Contains(finding.ForReviewer.String(), "not carried out"), false)

	d.john().License = "Executor"
	wantClean(t, d.plan())

	d.john().License = "Director"
	d.nextRound("q2")
	d.answer("signed/q2", "signed/q2/mine.xlsx", "Keep", nil)
	wantClean(t, d.plan())
}

func TestCommentThatNamesWhatTheAccountStillHasIsACaveat(t *testing.T) {
	for comment, stillHeld := range map[string]string{
		"снять права администратора":          "Administrator",
		"No longer one of the ADMINISTRATORS": "Administrator",
		"убрать из группы «архив»":            "Архив",
		"убрать из «Бухгалтерия, расчёты»":    "Бухгалтерия, расчеты",
		"убрать из «Бухгалтерия»":             "",
		"оставить Архив, убрать Бухгалтерия":  "",
		"архивные проекты ему не нужны":       "",
		"оставить только Все пользователи":    "",
		"спросить у директора":                "",
		"":                                    "",
	} {
		t.Run(comment, func(t *testing.T) {
			d := &desk{t: t, dir: t.TempDir(), company: sltest.Sample()}
			d.company.Groups[sltest.Developers-1].Name = "Бухгалтерия, расчеты"
			d.john().License = "Administrator"
			d.putJohnIn(sltest.Finance, sltest.Developers, sltest.Archive)
			d.nextRound("q1")
			d.askToChangeJohn("signed/q1", "signed/q1/mine.xlsx", comment)
			d.putJohnIn(sltest.Developers, sltest.Archive)
			if stillHeld == "" {
				wantClean(t, d.plan())
				return
			}
			wantOneCaveat(t, d.plan(), "John Sample", "left a group: Бухгалтерия)", "still has: "+stillHeld+". Take that away too")

			d.john().License = "Executor"
			d.putJohnIn()
			wantClean(t, d.plan())
		})
	}
}

func TestCaveatOnACommentLastsThroughTheRoundInWhichAccessIsReduced(t *testing.T) {
	d := newDesk(t)
	d.askToChangeJohn("signed/q1", "signed/q1/mine.xlsx", "ему не нужна лицензия исполнителя")
	d.nextRound("q2")
	d.putJohnIn()
	wantOneCaveat(t, d.plan(), "still has: Executor")

	d.john().Blocked = true
	expect.Equal(t, fmt.Sprint(d.plan().Caveats), "[]")

	d.john().Blocked = false
	d.nextRound("q3")
	expect.Equal(t, fmt.Sprint(d.plan().Caveats), "[]")
}

func TestGroupOfARowThatIsNotTiedToOneIDNeverCountsAsLeft(t *testing.T) {
	const created = sltest.Archive + 1
	create := func(d *desk, name string) {
		d.company.Groups = append(d.company.Groups, sltest.Group{UID: sltest.GroupUID(created), Name: name})
	}
	rename := func(d *desk, group int, name string) { d.company.Groups[group-1].Name = name }
	for name, tc := range map[string]struct {
		beforeReminder, afterReminder func(*desk)
		want                          rules.Outcome
	}{
		"a group of the signed review is renamed": {
			func(d *desk) { d.putJohnIn(sltest.Finance, sltest.Archive) },
			func(d *desk) { rename(d, sltest.Archive, "Склад") },
			rules.Open,
		},
		"a new group is renamed": {
			func(d *desk) { create(d, "Проект"); d.putJohnIn(sltest.Finance, created) },
			func(d *desk) { rename(d, created, "Проект 2") },
			rules.Unknown,
		},
		"another group takes the name": {
			func(d *desk) { d.putJohnIn(sltest.Finance, sltest.Archive) },
			func(d *desk) { rename(d, sltest.Archive, "Склад"); create(d, "Архив") },
			rules.Unknown,
		},
		"two names read as a third": {
			func(d *desk) {
				create(d, "Бухгалтерия, Разработка")
				d.putJohnIn(sltest.Finance, sltest.Developers)
			},
			func(*desk) {},
			rules.Open,
		},
		"two names read as a third, and he joins another group": {
			func(d *desk) {
				create(d, "Бухгалтерия, Разработка")
				d.putJohnIn(sltest.Finance, sltest.Developers)
			},
			func(d *desk) { d.putJohnIn(sltest.Finance, sltest.Developers, sltest.Archive) },
			rules.Unknown,
		},
		"a new group is renamed, and he leaves an old one": {
			func(d *desk) { create(d, "Проект"); d.putJohnIn(sltest.Finance, created) },
			func(d *desk) { rename(d, created, "Проект 2"); d.putJohnIn(created) },
			rules.Done,
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			tc.beforeReminder(d)
			d.plan()
			d.askToChangeJohn("report", "signed/q1/reminder.xlsx", "")
			tc.afterReminder(d)
			r := d.plan()
			expect.Equal(t, r.SignOff.Requests()[0].Outcome, tc.want)
			expect.Equal(t, strings.Contains(r.Text(), "access grew"), false)

			d.startRound("report", "q2")
			expect.Equal(t, d.plan().SignOff.Carried[0].Outcome, tc.want)
		})
	}
}

func TestRowThatReadsAsInTheSignedReviewHasItsGroups(t *testing.T) {
	d := &desk{t: t, dir: t.TempDir(), company: sltest.Sample()}
	d.company.Groups[sltest.Archive-1].Name = "Бухгалтерия, Разработка"
	d.putJohnIn(sltest.Finance, sltest.Developers)
	d.nextRound("q1")
	d.plan()
	d.askToChangeJohn("report", "signed/q1/reminder.xlsx", "")
	expect.Equal(t, d.plan().SignOff.Requests()[0].Outcome, rules.Open)

	d.putJohnIn(sltest.Finance)
	wantClean(t, d.plan())
}

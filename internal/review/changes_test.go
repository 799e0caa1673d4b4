package review

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/review/phrase"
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

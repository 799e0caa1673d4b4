package report

import (
	"slices"
	"strings"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

var reportTitle = phrase.New("Streamline access review", "Проверка прав доступа в Streamline")

func (r *Review) verdict() (phrase.Phrase, tone) {
	verdict := phrase.New("The review failed", "Проверка не пройдена")
	if r.Passed() {
		verdict = phrase.New("The review passed", "Проверка пройдена")
	}
	switch caveats := len(r.Caveats); {
	case caveats == 1:
		verdict = phrase.New("%s, with 1 caveat", "%s, есть оговорка").With(verdict)
	case caveats > 1:
		verdict = phrase.New("%s, with %s caveats", "%s, есть оговорки: %s").With(verdict, phrase.Number(caveats))
	}
	switch {
	case !r.Passed():
		return verdict, bad
	case len(r.Caveats) > 0, r.SignOff != nil && r.SignOff.IsSoftenedByDue:
		return verdict, caution
	}
	return verdict, good
}

func (s Settings) judgedAsOf() phrase.Phrase {
	return phrase.New("Judged as of %s, not the time of the run.", "Сроки оценены по состоянию на %s, а не на момент проверки.").
		With(phrase.Text(s.AsOf))
}

// subtitle keeps the where and when next to the verdict, however long the findings run.
func (s Settings) subtitle() []string {
	whereAndWhen := []string{s.Started.Format("2006-01-02 15:04 -07:00")}
	if s.Endpoint != "" {
		whereAndWhen = slices.Insert(whereAndWhen, 0, clean(s.Endpoint))
	}
	lines := []string{strings.Join(whereAndWhen, " — ")}
	if s.AsOf != "" {
		lines = append(lines, s.judgedAsOf().In(s.Language))
	}
	return lines
}

func (r *Review) subtitle() []string {
	lines := r.Settings.subtitle()
	if progress, isShown := r.progressLine(); isShown {
		lines = slices.Insert(lines, 0, progress.In(r.Language))
	}
	if !r.Passed() {
		lines = slices.Insert(lines, 0, r.causeOfFailure().In(r.Language))
	}
	return lines
}

func (r *Review) causeOfFailure() phrase.Phrase {
	var causes []phrase.Phrase
	for _, h := range r.headings() {
		h.findings = slices.DeleteFunc(h.findings, func(f rules.Finding) bool { return !f.Status.Fails() })
		if len(h.findings) > 0 {
			causes = append(causes, h.titleWithCount())
		}
	}
	const mostCauses = 2
	if len(causes) > mostCauses {
		failing := count(r.Findings, func(f rules.Finding) bool { return f.Status.Fails() })
		causes = []phrase.Phrase{phrase.New("%s findings, which the table What to do sums up", "замечания (%s), сведённые в таблицу «Что нужно сделать»").With(phrase.Number(failing))}
	}
	return phrase.New("Why it failed — %s.", "Причина — %s.").With(phrase.Join("; ", causes...))
}

// openingTables stand between the counts and the findings in the page and in the Markdown.
func (r *Review) openingTables() []table {
	return slices.Concat([]table{r.actionsTable()}, r.signOffTables(), []table{r.seatsTable()})
}

// closingTables follow the findings in the page and in the Markdown.
func (r *Review) closingTables() []table {
	return withContent(
		r.reviewersTable(),
		r.waiversTable(),
		r.changesTable(),
		r.unusedTable(),
		r.runTable(),
		r.staffTable(),
		r.signedFilesTable(),
		r.policyTable(),
		r.limitsTable(),
	)
}

func withContent(tables ...table) []table {
	return slices.DeleteFunc(tables, func(t table) bool { return t.isEmpty() })
}

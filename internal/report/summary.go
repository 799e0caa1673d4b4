package report

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/staff"
)

var (
	reportTitle = phrase.New("Streamline access review", "Проверка прав доступа в Streamline")
	ruleHeader  = phrase.New("Rule", "Правило")
	ruleOff     = phrase.New("off", "отключено")
	notShown    = phrase.New("not shown", "нет данных")
	yes, no     = phrase.New("yes", "да"), phrase.New("no", "нет")
	valueHeader = phrase.New("Value", "Значение")
)

func (r *Review) verdict() (phrase.Phrase, tone) {
	if r.Passed() {
		return phrase.New("The review passed", "Проверка пройдена"), good
	}
	return phrase.New("The review failed", "Проверка не пройдена"), bad
}

func (s Settings) judgedAsOf() phrase.Phrase {
	return phrase.New("Judged as of %s, not the time of the run.", "Сроки оценены по состоянию на %s, а не на момент проверки.").With(phrase.Text(s.AsOf))
}

// closingTables follow the findings in the page and in the Markdown.
func (r *Review) closingTables() []table {
	return []table{r.waiversTable(), r.changesTable(), r.unusedTable(), r.runTable(r.Staff), r.policyTable(), r.limitsTable()}
}

// subtitle keeps the where and when next to the verdict, however long the findings run.
func (s Settings) subtitle() (lines []string) {
	lines = append(lines, clean(strings.TrimPrefix(s.Endpoint+" — ", " — "))+s.Started.Format("2006-01-02 15:04 -07:00"))
	if s.AsOf != "" {
		lines = append(lines, s.judgedAsOf().In(s.Language))
	}
	return lines
}

var statusWords = map[review.Status]struct {
	one, many phrase.Phrase
	tone      tone
}{
	review.Violation: {phrase.New("violation", "нарушение"), phrase.New("Violations", "Нарушения"), bad},
	review.Unjudged:  {phrase.New("not judged", "не проверено"), phrase.New("Not judged", "Не проверено"), bad},
	review.Warning:   {phrase.New("warning", "предупреждение"), phrase.New("Warnings", "Предупреждения"), doubtful},
	review.Waived:    {phrase.New("waived", "исключение"), phrase.New("Waived", "Исключения"), muted},
}

func (r *Review) countsTable() table {
	t := r.newTable(phrase.New("At a glance", "Итоги")).column(phrase.New("Measure", "Показатель"), textColumn, 50).column(valueHeader, numberColumn, 14)
	active := r.mayLogIn()
	t.add(plain, phrase.New("Accounts", "Учётные записи"), phrase.Number(len(r.People)))
	t.add(plain, mayLogInHeader, phrase.Number(active))
	t.add(plain, phrase.New("Blocked", "Заблокированы"), phrase.Number(len(r.People)-active))
	for _, status := range statuses {
		n, words := r.count(status), statusWords[status]
		if n == 0 {
			words.tone = plain
		}
		t.add(words.tone, words.many, phrase.Number(n))
	}
	return t.table
}

func (r *Review) actionsTable() table {
	t := r.newTable(phrase.New("What to do", "Что нужно сделать")).column(phrase.New("Problem", "Несоответствие"), textColumn, 46).
		column(phrase.New("Findings", "Замечаний"), numberColumn, 12).column(phrase.New("Action", "Мера"), textColumn, 60)
	for _, status := range []review.Status{review.Violation, review.Unjudged, review.Warning} {
		for _, rule := range review.Rules {
			n, title, remedy := r.countUnder(rule, status), rule.Title, rule.Remedy
			if n == 0 {
				continue
			}
			if status != review.Violation {
				title = phrase.Text("%s (%s)").With(title, statusWords[status].one)
			}
			if status == review.Unjudged {
				remedy = phrase.New("Get the missing data as the finding says, and run the review again.", "Устраните причину, указанную в замечании, и повторите проверку.")
			}
			t.add(statusWords[status].tone, title, phrase.Number(n), remedy)
			t.Rows[len(t.Rows)-1].Target = rule.Name
		}
	}
	if t.Rows == nil {
		on := slices.DeleteFunc(slices.Clone(review.Rules), func(rule review.Rule) bool { return !rule.On(r.Policy) })
		t.note(phrase.New("Nothing, by the rules that are on: %s of %s.", "Принимать меры не требуется. Включено правил: %s из %s.").With(phrase.Number(len(on)), phrase.Number(len(review.Rules))))
	}
	return t.table
}

func (r *Review) seatsTable() table {
	t := r.newTable(phrase.New("Licence seats", "Использование лицензий")).column(licenseHeader, textColumn, 46).
		column(phrase.New("In use", "Занято"), numberColumn, 12).column(phrase.New("Cap", "Лимит"), textColumn, 60)
	for _, seat := range review.Seats(r.People, r.Policy.LicenseSeatCaps) {
		name, used := cmp.Or(review.LicenseName(seat.License), notShown), phrase.Number(seat.Used)
		switch {
		case seat.Cap == nil:
			t.add(plain, name, used, phrase.New("not set", "не задан"))
		case seat.Used > *seat.Cap:
			t.add(bad, name, used, phrase.New("%s, exceeded by %s", "%s, превышен на %s").With(phrase.Number(*seat.Cap), phrase.Number(seat.Used-*seat.Cap)))
		default:
			t.add(plain, name, used, phrase.Number(*seat.Cap))
		}
	}
	return t.table
}

func (s Settings) runTable(roster staff.Roster) table {
	t := s.newTable(phrase.New("The run", "Сведения о проверке")).column(phrase.New("Item", "Реквизит"), textColumn, 30).column(valueHeader, textColumn, 88)
	t.add(plain, phrase.New("Server", "Сервер"), cmp.Or(phrase.Text(s.Endpoint), notShown))
	t.add(plain, phrase.New("Read as", "Учётная запись для чтения"), cmp.Or(phrase.Text(s.Account), phrase.New("not known: no user name was given", "неизвестна: имя пользователя не задано")))
	t.add(plain, phrase.New("Started", "Время начала"), phrase.Text(s.Started.Format(time.RFC3339)+" ("+s.Started.Location().String()+")"))
	t.add(plain, phrase.New("Judged as of", "Сроки оценены на"), cmp.Or(phrase.Text(s.AsOf), phrase.New("the start of the run", "момент начала проверки")))
	t.add(plain, phrase.New("Provider version", "Версия провайдера"), phrase.Text(s.Version))
	if roster.Name != "" {
		t.add(plain, phrase.New("Staff file", "Кадровая выгрузка"), phrase.Text(roster.Name))
		t.add(plain, phrase.New("Its SHA-256", "Контрольная сумма SHA-256"), phrase.Text(roster.SHA256))
		t.add(plain, phrase.New("Its rows", "Строки выгрузки"), phrase.New("%s with an address, of which %s on staff; %s skipped", "с адресом: %s, из них в штате: %s; пропущено: %s").
			With(phrase.Number(roster.Rows), phrase.Number(roster.Current), phrase.Number(roster.Skipped)))
	}
	return t.table
}

func (r *Review) policyTable() table {
	t := r.newTable(phrase.New("The policy", "Применённая политика")).column(ruleHeader, textColumn, 42).column(phrase.New("Name", "Идентификатор"), textColumn, 27).
		column(phrase.New("Result", "Результат"), textColumn, 20).column(phrase.New("Settings", "Параметры"), textColumn, 46)
	for _, rule := range review.Rules {
		outcome, tone := r.outcome(rule)
		var terms []phrase.Phrase
		if rule.On(r.Policy) && rule.Terms != nil {
			terms = rule.Terms(r.Policy)
		}
		if rule.On(r.Policy) && r.Policy.Warns(rule) {
			terms = append(terms, phrase.New("Warns only", "Только предупреждает"))
		}
		if terms == nil {
			terms = []phrase.Phrase{{}}
		}
		t.add(tone, rule.Title, phrase.Text(rule.Name), outcome, terms[0])
		for _, term := range terms[1:] {
			t.add(plain, phrase.Phrase{}, phrase.Phrase{}, phrase.Phrase{}, term)
		}
	}
	if r.Policy.IncludeBlocked {
		t.note(phrase.New("Blocked accounts are judged too on end dates, outside access, shared identities and conflicting groups.",
			"Сроки действия, внешний доступ, совпадение идентификаторов и конфликты полномочий проверялись и у заблокированных учётных записей."))
	} else {
		t.note(phrase.New("Blocked accounts are judged only on the Administrator licence and approved groups.",
			"У заблокированных учётных записей проверялись только лицензия «Администратор» и согласование членства в группах."))
	}
	t.note(phrase.New("review.json has every list in full.", "Полные списки приведены в файле review.json."))
	return t.table
}

func (r *Review) outcome(rule review.Rule) (phrase.Phrase, tone) {
	if !rule.On(r.Policy) {
		return ruleOff, muted
	}
	for _, status := range statuses {
		if words := statusWords[status]; r.countUnder(rule, status) > 0 {
			return words.one, words.tone
		}
	}
	return phrase.New("none found", "не выявлено"), good
}

func (r *Review) limitsTable() table {
	t := r.newTable(phrase.New("What this review cannot show", "Ограничения проверки"))
	t.note(phrase.New("Streamline's API does not give security roles, the nesting of groups or the time of the last login, so none of them was reviewed.",
		"API Streamline не передаёт роли безопасности, вложенность групп и время последнего входа, поэтому они не проверялись."))
	if r.Policy.ForbidSharedADLinks && !slices.ContainsFunc(r.People, func(p directory.Person) bool { return p.LinkToAD != "" }) {
		t.note(phrase.New("No account showed an AD link: either none has one, or the server does not send them. So shared_ad_link had nothing to compare.",
			"Привязка к AD не указана ни у одной учётной записи: она не используется либо сервер её не передаёт. Данных для правила shared_ad_link не было."))
	}
	var unlisted []string
	for _, p := range r.People {
		if p.Unlisted {
			unlisted = append(unlisted, cmp.Or(p.FullName, p.ID))
		}
	}
	if unlisted != nil {
		t.note(phrase.New("These may log in but are missing from the server's main list, so less may be known of them: %s.",
			"Этим пользователям разрешён вход, но в общем списке сервера их нет, и сведения о них могут быть неполными: %s.").With(phrase.Some(unlisted, 30)))
	}
	return t.table
}

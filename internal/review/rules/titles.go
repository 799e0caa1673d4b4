package rules

import (
	"slices"
	"strings"
)

// notNames are the words that people write beside a name, or in place of one. A Russian word stands as its stem.
// A word that is missing here does harm only when it is capitalised, so the list has mostly what starts a title or is English.
var notNames = setOf(`
	директор гендиректор замдиректор руководител начальник нач заместител зам заведующ зав глав главн главбух гл генеральн ген
	старш младш ведущ исполнительн финансов коммерческ техническ системн бухгалтер бухгалтери менеджер инженер специалист
	администратор аналитик разработчик разработк программист экономист юрист юрисконсульт технолог конструктор мастер
	секретар помощник ассистент консультант координатор куратор аудитор оператор президент председател управляющ владелец
	сотрудник врио отдел департамент управлени служб сектор групп цех цеха филиал дирекци подразделени склад офис продаж закупок
	кадр кадров персонал проект проектов безопасност маркетинг финанс ит иб ооо оао пао зао ао по за для от
	подпис подписан проверил проверен проверяющ согласован согласовал согласен согласна утвержда утвержден подтвержда
	сохранит изменит отозват да нет ок сам сама никто все неизвестн отсутствует указан не фио
	январ феврал март апрел мая июн июл август сентябр октябр ноябр декабр год года

	director manager head chief lead leader senior sr junior jr principal executive officer president vice vp ceo cfo cto cio
	coo ciso deputy assistant associate acting general managing owner founder partner supervisor administrator accountant
	engineer developer analyst architect consultant specialist coordinator designer auditor controller counsel secretary
	representative operator technician scientist master scrum contractor employee intern staff team department dept division
	office unit group branch sales marketing finance financial accounting accounts account operations ops engineering
	development research product project program programme business customer client success support service services desk
	human resources hr it qa quality assurance security information technology technical software data systems system legal
	compliance audit risk procurement logistics supply chain public relations regional global corporate commercial
	inc ltd llc corp gmbh mr mrs ms dr ph phd msc mba of the for and by on at
	signed approved reviewed confirmed checked reviewer keep change revoke yes no ok okay done none na nil null nobody
	unknown tbd tba todo self myself me same all not applicable name
	january february march april may june july august september october november december
	jan feb mar apr jun jul aug sep sept oct nov dec`)

// russianEndings leave out «ов» and «ин», which make a surname of a title.
var russianEndings = strings.Fields("а я у ю е ы и ь о й ом ем ам ый ий ая ое ой ого его ых")

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// isNoName takes a word in lower case. A short stem takes no ending, or «Ген» would swallow «Гена».
func isNoName(word string) bool {
	const shortestStem = len("глав")
	return notNames[word] || slices.ContainsFunc(russianEndings, func(ending string) bool {
		stem, found := strings.CutSuffix(word, ending)
		return found && len(stem) >= shortestStem && notNames[stem]
	})
}

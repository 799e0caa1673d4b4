package signoff

import (
	"strings"

	"terraform-provider-streamline/internal/review/phrase"
)

// The reports write these words and this package reads them, in either language. Workbooks that users have stored hold them,
// so none may change.
var (
	NameHeader      = phrase.New("Name", "ФИО")
	EmailHeader     = phrase.New("E-mail", "Электронная почта")
	DecisionHeader  = phrase.New("Decision", "Решение")
	ReviewerHeader  = phrase.New("Reviewer", "Проверяющий")
	CommentHeader   = phrase.New("Comment", "Комментарий")
	AccountIDHeader = phrase.New("Account id", "Идентификатор")
	// RunHeader heads a column of the Accounts sheet, and labels a row of the Summary.
	RunHeader = phrase.New("Review id", "Номер проверки")

	MayLogInHeader = phrase.New("May log in", "Вход разрешён")
	Yes            = phrase.New("yes", "да")
	No             = phrase.New("no", "нет")

	LicenseHeader   = phrase.New("Licence", "Лицензия")
	EndDateHeader   = phrase.New("End date", "Дата окончания")
	GroupsHeader    = phrase.New("Groups", "Группы")
	ADLinkHeader    = phrase.New("AD link", "Привязка к AD")
	OIDCLinksHeader = phrase.New("OIDC links", "Привязки OIDC")
	// NotShown stands for a value that the server hid.
	NotShown = phrase.New("not shown", "нет данных")

	// InstructionsSheet is the first sheet of a reviewer's workbook.
	InstructionsSheet = phrase.New("Start here", "Инструкция")

	ServerLabel  = phrase.New("Server", "Сервер")
	StartedLabel = phrase.New("Started", "Время начала")

	// EarlierDecisionHeader marks the register and the other reports on the last sign-off, whose decisions are not this one's.
	EarlierDecisionHeader = phrase.New("Signed decision", "Принятое решение")
)

// Decision is what a reviewer wants done with an account. A later one outweighs an earlier one.
type Decision uint8

// The decisions.
const (
	Undecided Decision = iota
	Keep
	Change
	Revoke
)

// Choices are the decisions that a reviewer can type.
var Choices = []Decision{Keep, Change, Revoke}

var decisionWords = map[Decision]phrase.Phrase{
	Keep:   phrase.New("Keep", "Сохранить"),
	Change: phrase.New("Change", "Изменить"),
	Revoke: phrase.New("Revoke", "Отозвать"),
}

// Word gives the decision as it stands in a workbook.
func (d Decision) Word() phrase.Phrase { return decisionWords[d] }

// DecisionOf gives the decision that a text names in either language, and Undecided for any other text.
func DecisionOf(text string) Decision {
	for _, d := range Choices {
		if says(text, d.Word()) {
			return d
		}
	}
	return Undecided
}

func says(text string, word phrase.Phrase) bool {
	return strings.EqualFold(text, word.In(phrase.English)) || strings.EqualFold(text, word.In(phrase.Russian))
}

func isHeader(text string, header phrase.Phrase) bool {
	return says(strings.TrimRight(text, " :*"), header)
}

package staff

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/sheet"
)

// everyPhrase reads the table of words from its source, so that a new list cannot be left out.
func everyPhrase(t *testing.T) []string {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), "words.go", nil, 0)
	expect.NoError(t, err)
	all := map[string]bool{}
	for node := range ast.Preorder(file) {
		if literal, isLiteral := node.(*ast.BasicLit); isLiteral {
			list, err := strconv.Unquote(literal.Value)
			expect.NoError(t, err)
			for entry := range strings.SplitSeq(list, ",") {
				all[strings.Join(strings.Fields(entry), " ")] = true
			}
		}
	}
	delete(all, "")
	return slices.Sorted(maps.Keys(all))
}

// turningPhrases change the meaning of a heading of leavers on purpose, so that the people below it are staff.
var turningPhrases = map[string]string{
	"the leavers are left out, as in «кроме уволенных»": "без, кроме, исключ*, не включ*, не показ*, не вывод*, не учит*, скрыть, скрыты, " +
		"without, except, exclud*, not included, not including, hide, hidden",
	"a filter denies them, as in «Состояние не равно Уволен»": "не равно, не в списке, не в группе, не уволен*, нет, ложь, " +
		"not equal*, not in, is not, not terminated, non, false",
}

// mixingPhrases say that staff and leavers both stand below. A column in use then tells them apart, and without one all are doubtful.
var mixingPhrases = map[string]string{
	"the leavers are mixed in, as in «включая уволенных»": "включая, в том числе, в т ч, с учетом, с уволенными, и уволенн*, " +
		"include, includes, including, incl, with former, and former, and terminated",
	"the staff are named too, as in «работающие и уволенные»": "работает, работают, работающ*, действующ*, штатные, активен, активна, активные, текущие, " +
		"действующий, active, current, employed, still employed, n a still employed",
	"with the heading's first word they make one of those": "и, no longer with",
}

func phrasesOf(byReason ...map[string]string) []string {
	var all []string
	for _, reasons := range byReason {
		for _, list := range reasons {
			all = append(all, strings.Split(list, ", ")...)
		}
	}
	return sortedOnce(all)
}

func sortedOnce(texts []string) []string {
	slices.Sort(texts)
	return slices.Compact(texts)
}

func passesClean(t *testing.T, header, heading string) bool {
	t.Helper()
	content := header + "\nЁлкина Анна;a@example.com\n" + heading + "\nЛаптев Глеб;b@example.com\n"
	roster, err := parse(sheet.FromBytes([]byte(content)), Options{CurrentStaffOnly: true}, "2026-06-15")
	expect.NoError(t, err)
	return roster.ByEmail["b@example.com"].State == Current && len(roster.ShapeCaveats(Advice{})) == 0
}

func TestNoWordOfAnyListLetsThoseBelowAHeadingOfLeaversPassClean(t *testing.T) {
	for header, want := range map[string][]string{
		"ФИО;E-mail": phrasesOf(turningPhrases),
		"ФИО;E-mail;Дата увольнения": phrasesOf(turningPhrases, mixingPhrases),
	} {
		var silencing []string
		for _, phrase := range everyPhrase(t) {
			text := strings.ReplaceAll(phrase, "*", "")
			for _, leavers := range []string{"Уволенные", "Бывшие сотрудники", "Leavers", "Former employees"} {
				if passesClean(t, header, text+" "+leavers) || passesClean(t, header, leavers+" "+text) {
					silencing = append(silencing, phrase)
				}
			}
		}
		expect.Equal(t, sortedOnce(silencing), want)
	}
}

func TestHeadingOfStaffAndLeaversStaysMixedBesideAStrayNot(t *testing.T) {
	expect.Equal(t, passesClean(t, "ФИО;E-mail;Дата увольнения", "Active or inactive, do not forward"), true)
}

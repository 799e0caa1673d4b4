package rules

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

func named(fullName string) option { return func(p *directory.Person) { p.FullName = fullName } }

func TestHolderIsKnownHoweverTheySign(t *testing.T) {
	both := snapshot(people{
		account("anna", named("Ёлкина Анна Сергеевна"), email("anna.elkina@example.com"), ad(`EXAMPLE\ae`)),
		account("irina", named("Ирина Гоголь")),
		account("john", named("John Sample"), email("john@example.com")),
		account("long", named("Примеров Али Гусейн оглы")),
		account("maria", named("Ёлкина Мария Ивановна")),
		account("numbered", named("Сотрудник Тестовый 5"), email("user5@example.com")),
		account("numbered7", named("Сотрудник Тестовый 7"), email("user7@example.com")),
		account("olga", named("Ольга Макетова"), email("maketova@example.com")),
		account("petr", named("Пётр Тестов"), email("testov@example.com")),
		account("sergey", named("Иванов Сергей Александрович")),
	})
	for id, cells := range map[string]map[Signature]string{
		"anna": {
			ByHolder: "Анна Ёлкина|ЕЛКИНА АННА СЕРГЕЕВНА|Ёлкина А.С.|А. Ёлкина|Ёлкина|Ёлкина, Анна|Ёлкина АС|Ёлкина A.C.|ёлкина а.с., бухгалтер|" +
				"Ёлкина А.С., главный бухгалтер|Ёлкина А.С. 15.01.2027|Главный Бухгалтер Ёлкина|И.о. начальника цеха литья Ёлкина А.С.|" +
				"Литейщик Анна Ёлкина|Ёлкина А. 15 января 2027 г.|/Ёлкина А.С./|Анна Ёлкина (сама)|" +
				`Anna Elkina|A. Elkina|Анна <Anna.Elkina@example.com>|anna.elkina|example\ae|ae|Ёлкина А.С., тел. 123`,
			MaybeByHolder: "Ёлкина А.С. (за Богданову Т.П.)|Аня Ёлкина|Ёлкина П.|Ёлкина А.П.|Ёлкина, Галина|Ёлкина А.С. Литейщик|Ёлкина А.С., г. Тверь|" +
				"Ёлкина А.С., ООО «Пример»|Анна Ёлкина; Пётр Тестов|Ёлкина А.С., Сидоров К.К.|Ёлкина А.С. Сидоров К.К.|Ёлкина А.С. и Тестов|" +
				"anna.elkina@example.com, testov@example.com|Ёлкина Мария; Сидоров К.К.|Anna Elkina Jane Doe",
			ByAnother: "Пётр Тестов|Анна Тестова|Ёлкина Мария|Ёлкина М.И., главный бухгалтер|Тестов А.|Анна Сергеевна Образцова|elkina@other.example|" +
				"Условный проверяющий|сидоров|бухгалтер тестов|Директоров|admin|Сидоров К., главный бухгалтер, 15.01.2027",
			ByNobody: "n/a|н/д|нет|Согласовано|главный бухгалтер|начальник цеха литья|15 января 2027 г.|x",
		},
		"john": {
			ByHolder:      "John Sample, Sales Director|John Sample (Head of IT)|Sample, John|J. Sample 2027-01-15|John Q. Sample, Ph.D.|Mr John Sample|john",
			MaybeByHolder: "John Sample, Jane Doe|John Sample, Grand Wizard|John Sample; jane@other.example|Jack Sample|Sample, Jane|John Sample & J. Doe",
			ByAnother:     "John Doe|Demo reviewer|Jane Doe, Sales Director|王芳",
			ByNobody:      "N/A|TBD|Sales Director|OK",
		},
		"numbered": {ByHolder: "Сотрудник Тестовый 5|user5", ByAnother: "Сотрудник Тестовый 7|user7", MaybeByHolder: "Сотрудник Тестовый 8"},
		"long":     {ByHolder: "Примеров Али Гусейн оглы", MaybeByHolder: "Примеров Али Гусейн оглы Тестов Пётр"},
		"irina":    {MaybeByHolder: "Ира Гоголь"},
		"olga":     {ByHolder: "Olga Maketova|Макетова Ольга Ивановна|Макетова О.И.", ByAnother: "Olga Sidorova|Ольга Сидорова", MaybeByHolder: "Оля Макетова"},
		"sergey":   {ByHolder: "Иванов С.А.|С. Иванов|Сергей Иванов", MaybeByHolder: "Иванов А.П.|Иванов А.С.|Иванов Сергей Петрович"},
	} {
		for want, list := range cells {
			for cell := range strings.SplitSeq(list, "|") {
				result := run(t, signedInput(both, both, decided{id: by(cell, signoff.Keep)}))
				i := slices.IndexFunc(result.SignOff.Register, func(row Row) bool { return row.Account.ID == id })
				isFound := slices.Contains(findingLines(result), "violation not_signed_off "+id)
				hasCaveat := len(result.Caveats) > 0
				if got := result.SignOff.Register[i].Signature; got != want || isFound == want.Counts() || hasCaveat != (want == MaybeByHolder) {
					t.Errorf("%s signed as %q: got %d, want %d; found %t; %v", id, cell, got, want, isFound, result.Caveats)
				}
			}
		}
	}
}

func TestAssignedReviewerMayShareTheHoldersSurname(t *testing.T) {
	both := snapshot(people{account("a", named("Robert Sample"))})
	in := signedInput(both, both, decided{"a": by("J. Sample, Head of Sales", signoff.Keep)})
	expect.Phrases(t, fmt.Sprint(run(t, in).Caveats), `the signature "J. Sample, Head of Sales"`, "sales.xlsx, Accounts!C2", "their e-mail alone")

	in.Signed.ReviewerOf = map[string]*Reviewer{"a": {Name: "Jane Sample"}}
	expect.Equal(t, fmt.Sprint(run(t, in).Caveats), "[]")

	in = signedInput(both, both, decided{"a": by("jane.sample@other.example", signoff.Keep)})
	expect.Equal(t, fmt.Sprint(run(t, in).Caveats, run(t, in).Findings), "[] []")
}

func TestCellWithNoNameIsQuoted(t *testing.T) {
	both := snapshot(people{account("a")})
	for typed, entry := range map[string]signoff.Entry{
		"Главный бухгалтер": {Decision: signoff.Keep, Reviewer: "Главный бухгалтер"},
		"15.01.2027":        {Decision: signoff.Keep, NoName: "15.01.2027"},
	} {
		detail := run(t, signedInput(both, both, decided{"a": {entry}})).Findings[0].Detail
		expect.Phrases(t, detail.String(), `has a decision with no reviewer: "`+typed+`" is not a name`, "type their surname")
		expect.Phrases(t, detail.In(phrase.Russian), "«"+typed+"» нет имени")
	}
}

package rules

import (
	"slices"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/signoff"
)

func named(fullName string) option { return func(p *directory.Person) { p.FullName = fullName } }

func TestHolderIsKnownHoweverTheySign(t *testing.T) {
	both := snapshot(people{
		account("anna", named("Ёлкина Анна Сергеевна"), email("anna.elkina@example.com"), ad(`EXAMPLE\ae`)),
		account("john", named("John Sample"), email("john@example.com")),
		account("numbered", named("Сотрудник Тестовый 5"), email("user5@example.com")),
		account("olga", named("Ольга Макетова"), email("maketova@example.com")),
		account("petr", named("Пётр Тестов"), email("testov@example.com")),
		account("sergey", named("Иванов Сергей Александрович")),
	})
	for id, cells := range map[string]map[Signature]string{
		"anna": {
			ByHolder: "Анна Ёлкина|ЕЛКИНА АННА СЕРГЕЕВНА|Ёлкина А.С.|А. Ёлкина|Ёлкина|Ёлкина, Анна|Ёлкина АС|Ёлкина A.C.|ёлкина а.с., бухгалтер|" +
				"Ёлкина А.С., главный бухгалтер|Ёлкина А.С. 15.01.2027|Главный Бухгалтер Ёлкина|И.о. начальника цеха литья Ёлкина А.С.|" +
				"Литейщик Анна Ёлкина|Ёлкина А.С. Литейщик|Ёлкина А.С., г. Тверь|Ёлкина А. 15 января 2027 г.|/Ёлкина А.С./|Анна Ёлкина (сама)|" +
				`Anna Elkina|A. Elkina|Анна <Anna.Elkina@example.com>|anna.elkina|example\ae|ae|Ёлкина А.С., ООО «Пример»|Ёлкина А.С., тел. 123`,
			ByAnother: "Пётр Тестов|Анна Тестова|Ёлкина П.|Ёлкина А.П.|Ёлкина Мария|Ёлкина, Мария|Тестов А.|Анна Сергеевна Образцова|elkina@other.example|" +
				"Анна Ёлкина; Пётр Тестов|Ёлкина А.С., Сидоров К.К.|Ёлкина А.С. Сидоров К.К.|Ёлкина А.С. и Тестов|anna.elkina@example.com, testov@example.com|" +
				"Условный проверяющий|сидоров|бухгалтер тестов|Директоров|admin|Сидоров К., главный бухгалтер, 15.01.2027",
			ByNobody: "n/a|н/д|нет|Согласовано|главный бухгалтер|начальник цеха литья|15 января 2027 г.|x",
		},
		"john": {
			ByHolder:            "John Sample, Sales Director|John Sample (Head of IT)|Sample, John|J. Sample 2027-01-15|John Q. Sample, Ph.D.|Mr John Sample|john",
			ByHolderAndStranger: "John Sample, Jane Doe|John Sample, Grand Wizard|John Sample; jane@other.example",
			ByAnother:           "John Doe|Sample, Jane|Demo reviewer|Jane Doe, Sales Director|John Sample & J. Doe|王芳",
			ByNobody:            "N/A|TBD|Sales Director|OK",
		},
		"numbered": {ByHolder: "Сотрудник Тестовый 5|user5", ByAnother: "Сотрудник Тестовый 7|user7"},
		"olga":     {ByHolder: "Olga Maketova|Макетова Ольга Ивановна|Макетова О.И.", ByAnother: "Olga Sidorova"},
		"sergey":   {ByHolder: "Иванов С.А.|С. Иванов|Сергей Иванов", ByAnother: "Иванов А.П.|Иванов А.С.|Иванов Сергей Петрович"},
	} {
		for want, list := range cells {
			for cell := range strings.SplitSeq(list, "|") {
				result := run(t, signedInput(both, both, decided{id: by(cell, signoff.Keep)}))
				i := slices.IndexFunc(result.SignOff.Register, func(row Row) bool { return row.Account.ID == id })
				isFound := slices.Contains(findingLines(result), "violation not_signed_off "+id)
				hasCaveat := len(result.Caveats) > 0
				if got := result.SignOff.Register[i].Signature; got != want || isFound == want.Counts() || hasCaveat != (want == ByHolderAndStranger) {
					t.Errorf("%s signed as %q: got %d, want %d; found %t; %v", id, cell, got, want, isFound, result.Caveats)
				}
			}
		}
	}
}

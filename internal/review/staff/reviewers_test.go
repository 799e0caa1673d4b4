package staff

import (
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

func TestReviewerComesFromACurrentRowAndIsNobodysAddress(t *testing.T) {
	content := spelledOut("Начальник;Почта;Дата увольнения;Статус / old@example.com;A;01.01.2020; / new@example.com;A;; / other@example.com;A;;Уволен / " +
		"old@example.com;B;01.01.2020; / —;B;; / ;C;; / new@example.com;C;;")
	roster := wantPeople(t, content, Options{ReviewerColumn: " начальник"},
		standings{"a@example.com": "doubtful", "b@example.com": "current", "c@example.com": "current"})
	reviewerOf := func(name string) string { return roster.ByEmail[name+"@example.com"].Reviewer }
	expect.Equal(t, []string{reviewerOf("a"), reviewerOf("b"), reviewerOf("c")}, []string{"new@example.com", "", "new@example.com"})
	expect.Equal(t, roster.Columns[0].Role, Shown)
}

func TestNamesakesAreNotSentToEachOthersManager(t *testing.T) {
	roster, err := read(t, "ФИО;Отдел\nИванов Иван;ИТ\nИванов Иван;Склад\nТестов Пётр;ИТ", Options{NameColumn: "ФИО", ReviewerColumn: "Отдел"})
	expect.NoError(t, err)
	var reviewers []string
	for _, entry := range roster.Match([]Account{{"a", "Иван Иванов", true}, {"b", "Иван Иванов", true}, {"c", "Пётр Тестов", true}}) {
		reviewers = append(reviewers, entry.Reviewer)
	}
	expect.Equal(t, reviewers, []string{"", "", "ИТ"})
}

func TestReviewerColumnThatCannotBeUsed(t *testing.T) {
	wantProblem(t, clean, Options{ReviewerColumn: "Руководитель"}, `A ("ФИО"), B ("E-mail"), C ("Дата увольнения")`, "Correct reviewer_column")
	wantProblem(t, clean, Options{ReviewerColumn: "E-mail", EmailColumn: "e-mail"}, "both the email_column and the reviewer_column")
	wantProblem(t, "Отдел;Почта;Отдел\nИТ;a@example.com;Склад", Options{ReviewerColumn: "Отдел"}, "could each be")
}

package rules

import (
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/staff"
)

const (
	headerRow = "Сотрудники: ФИО;E-mail"
	annasRow  = " / Ёлкина Анна;a@example.com"
	glebsRow  = " / Лаптев Глеб;b@example.com"
)

func reviewOfCurrentStaff(t *testing.T, sheets ...string) Result {
	t.Helper()
	return reviewOfSheets(t, Policy{StaffFile: &staff.Options{CurrentStaffOnly: true}}, sheets...)
}

func TestHeadingThatCountsLeaversIsAHeading(t *testing.T) {
	for _, heading := range []string{"Количество уволенных: 1", "Кол-во уволенных: 1", "Count of leavers", "Количество уволенных;1"} {
		expect.Equal(t, brief(reviewOfCurrentStaff(t, headerRow+annasRow+" / "+heading+glebsRow)), list{"unjudged b"})
	}
	expect.Equal(t, brief(reviewOfCurrentStaff(t, headerRow+" / Уволенные"+annasRow+" / Количество работающих: 1"+glebsRow)), list{"unjudged a"})
}

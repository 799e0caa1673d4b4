package staff

import (
	"regexp"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

// spelledOut takes rows divided by " / ", in which A, B and C stand for addresses.
func spelledOut(rows string) string {
	rows = regexp.MustCompile(`(^|[ ;,])([ABC])($|[ ;,])`).ReplaceAllString(rows, "$1$2@example.com$3")
	return strings.ReplaceAll(rows, " / ", "\n")
}

// In each, B has left, and A and C have not. The sign must say every phrase.
var leaversUnmarked = map[string]struct {
	rows    string
	phrases []string
}{
	"AD":                          {"mail,Enabled / A,True / B,False / C,True", []string{`cell B3 is "False"`, `status_column = "Enabled", employed_statuses = ["True"]`, `("False")`, "ignore_columns"}},
	"AD's flags":                  {"mail,userAccountControl / A,512 / B,514 / C,66048", []string{`"514"`}},
	"AD's other flags":            {"#TYPE Selected.ADUser / Name,UserPrincipalName,userAccountControl / x,A,512 / y,B,66050 / z,C,544", nil},
	"AD's end":                    {"mail,accountExpires / A,0 / B,133549344000000000 / C,9223372036854775807", nil},
	"AD's end as a date":          {"mail,AccountExpirationDate / A, / B,3/15/2024 12:00:00 AM / C,12/31/2030 12:00:00 AM", nil},
	"AD's unit":                   {`mail;DistinguishedName / A;CN=a,OU=Staff / B;CN=b,OU=Disabled Users,DC=x / C;CN=c,OU=IT`, nil},
	"AD's Russian unit":           {`mail;CanonicalName / A;x/Штат/a / B;x/Уволенные/b / C;x/ИТ/c`, nil},
	"AD's description":            {"mail;Description / A;Manager / B;Disabled 2024-03-15, ticket 17 / C;", nil},
	"Entra":                       {"userPrincipalName,accountEnabled / A,True / B,False / C,True", nil},
	"Entra's leave date":          {"mail,employeeLeaveDateTime / A, / B,2024-03-15T00:00:00Z / C,", []string{`dismissal_column = "employeeLeaveDateTime"`}},
	"Microsoft 365":               {"User principal name,Block credential / A,False / B,True / C,False", nil},
	"Google":                      {"Email Address [Required],Status [READ ONLY] / A,Active / B,Suspended / C,Active", nil},
	"Google's unit":               {"Email,Org Unit Path / A,/Sales / B,/Former / C,/", nil},
	"Bitrix24":                    {"Почта;Активность / A;Да / B;Нет / C;Да", []string{`status_column = "Активность"`}},
	"Bitrix24's API":              {"EMAIL;ACTIVE / A;Y / B;N / C;Y", nil},
	"1C's state":                  {"Почта;Состояние / A;Работа / B;Увольнение / C;Отпуск по уходу за ребёнком", nil},
	"1C's archive":                {"Почта;В архиве / A;Нет / B;Да / C;Нет", nil},
	"SAP":                         {"E-mail;Employment Status / A;Active / B;Withdrawn / C;Paid leave", nil},
	"SAP's code":                  {"E-mail;STAT2 / A;3 / B;0 / C;3", nil},
	"SAP's end":                   {"E-mail;ENDDA / A;99991231 / B;20240315 / C;31.12.9999", nil},
	"a status":                    {"Email,Status / A,Active / B,Inactive / C,On leave", nil},
	"a Russian status":            {"Почта;Статус / A;Работает / B;Не работает / C;В декрете", nil},
	"a status with a date":        {"Почта;Статус / A;Работает / B;Уволена 01.02.2024 / C;", nil},
	"a departure date":            {"Email;Departure Date / A; / B;2024-03-15 / C;2030-01-01", []string{`B3 has the past date "2024-03-15"`}},
	"an end date":                 {"Email;End Date / A;- / B;15 Mar 2024 / C;", nil},
	"a last working date":         {"Email;LastWorkingDate / A; / B;03/04/2024 / C;", nil},
	"the end of work":             {"Почта;Дата окончания работы / A; / B;15.03.2024 / C;", nil},
	"the end of a contract":       {"Почта;Дата расторжения договора / A; / B;15.03.2024 / C;", nil},
	"attrition":                   {"Email;Attrition;Attrition Risk / A;No;High / B;Yes;Low / C;No;Yes", []string{`employed_statuses = ["No"]`}},
	"a flag of termination":       {"Email;Termd / A;0 / B;1 / C;0", nil},
	"a relieving date":            {"Email;Relieving Date;Relief Driver / A;;Yes / B;2024-03-15; / C;2030-01-01;", nil},
	"a dismissal with its reason": {"Почта;Прочее / A;увольнение сотрудников цеха / B;увольнение по собственному желанию / C;отпуск по собственному желанию", nil},
	"a resignation":               {"Email;Other / A;drafts resignation letters / B;Voluntary resignation / C;left for lunch", nil},
	"an order":                    {"Почта;Приказ об увольнении / A;нет / B;17-к / C;", nil},
	"a header in 2 levels":        {"ФИО;Почта;Дата / ;;увольнения / Ёлкина Анна;A; / Макетова Ольга;B;15.03.2024 / Тестов Пётр;C;", nil},
	"a header over 2":             {";Увольнение; / Почта;Дата;Отдел / A;;ИТ / B;15.03.2024;ИТ / C;;ИТ", nil},
	"a second table":              {"Почта;Отдел / A;ИТ / C;ИТ / Почта;Уволен / B;Да", nil},
	"a flag and no date":          {"Почта;Дата увольнения;Уволен / A;;Нет / B;;Да / C;;", []string{"C3"}},
	"a remark":                    {"Почта;Дата увольнения;Прочее / A;; / B;;15.03.2024 уволена / C;;", []string{`says "15.03.2024 уволена"`, "waiver with an end date"}},
	"an English remark":           {"Email;Notes / A;left-handed / B;Left in March 2024 / C;", nil},
	"a mark in a name":            {"ФИО;Почта / Ёлкина А.;A / Образцова В. (ув.);B / Тестов П. (осн.);C", nil},
	"a switch in a name":          {"Name;Email / Anna (Sales);A / Olga (disabled);B / Peter;C", nil},
	"a mark on an address":        {"A / B (уволена) / C", nil},
	"a mark before it":            {"A / Ольга (уволена) <b@example.com> / C", nil},
	"a date on an address":        {"A / B (до 15.03.2024) / C", []string{"more than an address"}},
	"text in the cell":            {"ФИО;Почта / x;A / z;C / y;раньше B", []string{"B4"}},
	"a section":                   {"Почта;Дата увольнения / A; / C; / Уволенные; / B;", []string{`under "Уволенные" in cell A4`}},
	"a section of a list":         {"A / C / Уволенные: / B", nil},
	"a section at the top":        {"Бывшие сотрудники / B / Работающие / A / C", nil},
	"a section that ends":         {"ФИО;Почта / Отдел кадров; / x;A / Уволенные (2); / Макетова Ольга; / y;B / Разработка; / z;C", nil},
	"subsections":                 {"Email / A / C / Former employees / Sales / Nobody / 2024 / Finance / B", nil},
	"a section by years":          {"ФИО;Почта / x;A / z;C / Уволенные; / 2023 год; / Макетова Ольга;нет / 2024 год; / y;B", nil},
	"words for a date":            {"Почта;Дата увольнения / A; / B;в марте / C;", []string{`"в марте", which is not a date`}},
	"a date on both sides":        {"Почта;Дата увольнения / A; / B;03/09/2026 / C;", []string{"may be past or still to come"}},
	"a separator too many":        {"Почта;Должность;Телефон;Дата увольнения / A;;; / B;Инженер; наладчик;;15.03.2024 / C;;;", []string{"line up", "E3"}},
	"shifted into a remark":       {"Почта;Должность;Телефон;Дата увольнения;Прочее / A;;;; / B;Инженер; наладчик;;15.03.2024; / C;;;;", []string{"line up"}},
	"a shifted address":           {"Должность;Почта;Дата увольнения / x;A; / Инженер; наладчик;B;15.03.2024 / z;C;", []string{"line up"}},
	"a separator too few":         {"Почта;Должность;Телефон;Дата увольнения / A;;; / B;Инженер;15.03.2024 / C;;;", []string{"line up"}},
	"the address below":           {"Сотрудник;Дата увольнения / Ёлкина А.; / A / Образцова В.;15.03.2024 / B / Тестов П.; / C", []string{"several rows", "B4"}},
	"below, in its column":        {"ФИО;Почта;Дата увольнения / Ёлкина А.;; / ;A; / Образцова В.;;15.03.2024 / ;B; / Тестов П.;; / ;C;", nil},
	"the address above":           {"Сотрудник;Дата увольнения / A / Ёлкина А.; / B / Образцова В.;15.03.2024 / C / Тестов П.;", nil},
	"the date below":              {"ФИО;Почта;Дата увольнения / x;A; / y;B; / ;;15.03.2024 / z;C;", nil},
	"accounts with no mail":       {"mail,Enabled / ,False / A,True / ,False / C,True / B,False", nil},
	"a status with no mail":       {"Почта;Статус / ;Уволен / A;Отпуск / C;Работает / B;Уволен", nil},
	"a word for no mail":          {"Почта;Активность / нет почты;Да / A;Да / B;Нет / C;Да", nil},
	"a successor":                 {"Почта;Прочее / A; / B;уволена, на место принят Тестов / C;", nil},
	"run together":                {"mail;termdate / A; / B;2026-03-15 / C;", []string{`dismissal_column = "termdate"`}},
	"run together in capitals":    {"mail;LASTWORKINGDAY / A; / B;2026-03-15 / C;", nil},
	"a status run together":       {"mail;employmentstatus / A;Active / B;Suspended / C;Active", nil},
	"a role":                      {"Почта;Роль / A;Участник / B;Удален / C;Гость", nil},
	"in the manager's column":     {"Почта;Руководитель / A;Петров (уволен) / B;уволена / C;", nil},
	"a real reason":               {"Email;Exit Date;Termination Type / A;;Unk / B;2026-03-15;Voluntary / C;;N/A-StillEmployed", nil},
	"no placeholder":              {"Email;Termination Date;Termination Type / A;;Zzz / B;;Moved / C;;Zzz", nil},
	"a deleted account":           {"Email;Notes / A; / B;Account deleted / C;", nil},
	"the same in Russian":         {"Почта;Статус / A;Работает / B;Учётная запись удалена / C;", nil},
	"a header that splits":        {"Почта;Неактивен / A;Нет / B;Да / C;Нет", nil},
	"a current row too":           {"Почта;Статус / A;Работает / B;Уволен / B;Работает / C;Работает", nil},
}

func TestLeaverWhomNoColumnInUseMarksIsDoubted(t *testing.T) {
	for name, tc := range leaversUnmarked {
		t.Run(name, func(t *testing.T) {
			roster := wantPeople(t, spelledOut(tc.rows), Options{}, standings{"a@example.com": "current", "b@example.com": "doubtful", "c@example.com": "current"})
			expect.Phrases(t, whyOf(roster, "b@example.com"), tc.phrases...)
		})
	}
}

func TestTitleCanDoubtEveryRow(t *testing.T) {
	for _, title := range []string{
		"Бывшие сотрудники", "Список уволенных за 2024 год", "Former employees", "Работники, включая уволенных", `Отбор:;Состояние Равно "Увольнение"`,
	} {
		wantPeople(t, spelledOut(title+" / ФИО;Почта / Бухгалтерия; / x;B"), Options{}, standings{"b@example.com": "doubtful"})
	}
}

func TestWrongCodePageOfAMacStillDoubts(t *testing.T) {
	roster, err := read(t, expect.Encoded(t, "x-mac-cyrillic", spelledOut("Почта;Дата увольнения / A; / B;15.03.2024")), Options{})
	expect.NoError(t, err)
	expect.Equal(t, standingOf(roster.ByEmail["b@example.com"]), "doubtful")
}

func TestOrdinaryCellsRaiseNoAlarm(t *testing.T) {
	for header, values := range map[string]string{
		"ФИО":            "Уволенко Анна|Петрова (бывш. Иванова) Анна|Иванов У.В.|Умеров Умер|Елкина Анна (осн.)|Left Anna|Архипов Архип",
		"Должность":      "Специалист по приёму и увольнению|Специалист (приём/увольнение)|Специалист по работе с бывшими сотрудниками|Заведующий архивом",
		"Title":          "Gas-fired plant engineer|Metal former|Terminal operator|Termination specialist|Exit interview coordinator|Disabled access adviser",
		"Отдел":          "Архив|Отдел приёма и увольнения|Alumni relations|Удалённая поддержка",
		"Статус":         "Работает|Активен|Отпуск|В отпуске по уходу за ребёнком|Болезнь|Командировка|Удалённо|Испытательный срок|Совместитель",
		"Status":         "Active|On leave|Maternity leave|Full-time|Fixed term contract|Contractor|Pending",
		"Примечание":     "замещает уволенного|принят вместо Петрова (уволен)|не работает по пятницам|не уволен|работает удалённо|пенсионер|до 31.12.2030",
		"Notes":          "replaces J. Doe, who resigned|left a voicemail|parking left of the gate|former name Smith|long term project",
		"Руководитель":   "Петров (уволен)|CN=x,OU=Уволенные",
		"Manager status": "Terminated",
		"датаокончанияотпуска": "31.01.2020",
		"probationenddate":     "2020-01-31",
		"maritalstatus":        "Separated",
		"Manager":              "J. Doe (terminated)",

		"Marital status":       "Separated|Single|Divorced",
		"Семейное положение":   "Разведена",
		"Probation end date":   "2020-01-31",
		"Leave end date":       "2020-01-31",
		"Passport expiry date": "2020-01-31",
		"PasswordExpired":      "True",
		"LastLogonDate":        "2020-01-31",
		"Hire date":            "2020-01-31",
		"Дата приёма":          "31.01.2020",
		"Дата окончания испытательного срока": "31.01.2020",
		"Дата окончания отпуска":              "31.01.2020",
		"Дата окончания вуза":                 "30.06.2010",
		"Дата окончания договора":             "31.12.2030|бессрочно|-",
		"Дата увольнения с прежнего места":    "31.01.2020",
		"Termination notice period":           "30 days",
		"Уволен":                              "Нет|0|FALSE|-",
		"Последняя активность":                "нет|31.01.2020",
		"Active Directory":                    "Нет",
		"MFA enabled":                         "False",
		"2sv Status":                          "Inactive",
		"Training status":                     "Expired",
		"LockedOut":                           "True",
		"Vacation days left":                  "1|0",
		"State":                               "NY|Texas",
		"Удалённая работа":                    "Да",
		"Совместитель":                        "Нет|Да",
		"userAccountControl":                  "512|66048|544",
	} {
		for value := range strings.SplitSeq(values, "|") {
			t.Run(header+" "+value, func(t *testing.T) {
				wantPeople(t, "E-mail;"+header+"\nfired@example.com;"+value+"\n", Options{}, standings{"fired@example.com": "current"})
			})
		}
	}
}

func TestOrdinaryLayoutsRaiseNoAlarm(t *testing.T) {
	for name, rows := range map[string]string{
		"1C's filter":                 `Отбор: Состояние Не равно "Увольнение" / ФИО;Почта / x;A / z;C`,
		"1C's filter in cells":        `Отбор:;Уволен Равно "Нет" / ФИО;Почта / x;A / z;C`,
		"a title without leavers":     "Сотрудники (без уволенных) / ФИО;Почта / x;A / z;C",
		"an English one":              "Headcount excluding terminated employees / Name;Email / x;A / z;C",
		"leavers marked by a date":    "Работающие и уволенные / Почта;Дата увольнения / A; / C;",
		"departments and totals":      "ФИО;Почта / Отдел приёма и увольнения; / x;A / Итого уволенных: 0; / Бухгалтерия; / z;C",
		"a leaver with no address":    "ФИО;Почта;Дата увольнения / Ёлкина Анна;A; / Макетова Ольга;;15.03.2024 / Тестов Пётр;C;",
		"the same, by number":         "№;Почта;Дата увольнения / 1;A; / 2;;15.03.2024 / 3;C;",
		"the same, in two columns":    "Почта;Дата увольнения / A; / нет;15.03.2024 / C;",
		"the same, by a remark":       "ФИО;Почта / Ёлкина Анна;A / Макетова Ольга (уволена); / Тестов Пётр;C",
		"the same, in a department":   "ФИО;Почта;Отдел / Ёлкина Анна;A;ИТ / Макетова Ольга;;Уволенные / Тестов Пётр;C;ИТ",
		"the same, address first":     "Почта;ФИО;Дата увольнения / A;Ёлкина Анна; / ;Макетова Ольга;15.03.2024 / C;Тестов Пётр;",
		"a separator after every row": "Почта;Дата увольнения;Дата приёма / A;;31.01.2020; / C;;31.01.2020;",
		"a separator after one":       "Почта;Дата увольнения;Отдел / A;;ИТ; / C;;ИТ",
		"empty cells left off":        "Почта;Дата приёма;Дата увольнения / A;31.01.2020 / C;31.01.2020; / нет;;",
		"probation in two levels":     "ФИО;Почта;Испытательный срок; / ;;Начало;Окончание / Ёлкина Анна;A;01.01.2020;31.03.2020 / Тестов Пётр;C;;",
		"probation over two":          ";;Испытательный срок; / ФИО;Почта;Начало;Окончание / Ёлкина Анна;A;01.01.2020;31.03.2020 / Тестов Пётр;C;;",
		"under notice":                "Почта;Дата увольнения;Причина увольнения;Примечание / A;31.12.2026;по собственному;уволен с января / C;;;",
	} {
		t.Run(name, func(t *testing.T) {
			wantPeople(t, spelledOut(rows), Options{}, standings{"a@example.com": "current", "c@example.com": "current"})
		})
	}
}

func TestArgumentThatADoubtNamesSettlesIt(t *testing.T) {
	content := spelledOut("mail;Enabled;End Date / A;True; / B;False; / C;True;2024-03-15")
	wantPeople(t, content, Options{StatusColumn: "Enabled", EmployedStatuses: []string{"True"}, DismissalColumn: "End Date"},
		standings{"a@example.com": "current", "b@example.com": "left False", "c@example.com": "left 2024-03-15"})
	wantPeople(t, content, Options{IgnoreColumns: []string{"Enabled", "End Date"}},
		standings{"a@example.com": "current", "b@example.com": "current", "c@example.com": "current"})
	wantPeople(t, content, Options{ShowColumns: []string{"Enabled", "End Date"}},
		standings{"a@example.com": "current", "b@example.com": "doubtful", "c@example.com": "doubtful"})
}

func TestLeaverWithNoAddressDoesNotEndTheSection(t *testing.T) {
	for _, row := range []string{"4;Петров;", ";petrov;", ";;Нет", ";Петров Пётр;", ";;—"} {
		content := spelledOut("№;Логин;Почта / 1;a;A / Уволенные;; / 3;c;C / " + row + " / 5;b;B")
		wantPeople(t, content, Options{}, standings{"a@example.com": "current", "b@example.com": "doubtful", "c@example.com": "doubtful"})
	}
}

package rules

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	ctyjson "github.com/zclconf/go-cty/cty/json"
	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/staff"
)

// sampleColumn is a column of a file of current staff, with the values that it may have.
type sampleColumn struct{ headers, values string }

var ordinaryColumns = []sampleColumn{
	{"Отдел|Department", "ИТ|Склад|Архив"},
	{"Должность|job_title", "Инженер|Специалист по приёму и увольнению"},
	{"Руководитель|Manager", "Тестов Пётр|Петров (уволен)|"},
	{"Статус|Status|EmploymentStatus", "Работает|Active|Отпуск по уходу за ребёнком|On leave"},
	{"Состояние", "Отпуск|"},
	{"Дата рождения|DOB", "01.01.1990|"},
	{"Kostenstelle|Eintritt", "03.06.2019"},
	{"Enabled|Активность", "True|Да"},
	{"Примечание|Notes", "|уволен в запас|уволен из армии по выслуге лет|resigned as union delegate|не работает по пятницам"},
	{"Дата приёма|hiredate", "31.01.2020"},
	{"Дата увольнения|termination_date|termdate", "|-"},
	{"Дата окончания договора|Contract end date", "31.12.2035|бессрочно"},
	{"Termination Type", "Unk|N/A-StillEmployed"},
	{"Уволен", "Нет"},
}

var (
	sampleNames   = []list{{"Ёлкина", "Анна"}, {"Тестов", "Пётр"}, {"Макетова", "Ольга"}, {"Образцов", "Игорь"}}
	marksOfLeaver = list{"уволена", "Уволен 15.03.2030", "Terminated", "Inactive", "Удален", "False", "Да", "15.03.2030", "Voluntary",
		"уволен по собственному желанию", "Disabled", "уволен в запас, уволен"}
)

// sampleFile has the header first, and then a row for each of sampleNames.
type sampleFile struct {
	rows [][]string
	// headings stand above the row at each position.
	headings  map[int]string
	separator string
}

func drawSampleFile(t *rapid.T) sampleFile {
	oneOf := func(choices, label string) string {
		return rapid.SampledFrom(strings.Split(choices, "|")).Draw(t, label)
	}
	identity := oneOf("E-mail|ФИО;E-mail|ФИО|Фамилия;Имя", "identity")
	file := sampleFile{rows: [][]string{strings.Split(identity, ";")}, headings: map[int]string{}, separator: oneOf(";|\t", "separator")}
	for i, name := range sampleNames {
		cells := strings.NewReplacer("E-mail", fmt.Sprintf("p%d@example.com", i), "ФИО", name[0]+" "+name[1], "Фамилия", name[0], "Имя", name[1])
		file.rows = append(file.rows, strings.Split(cells.Replace(identity), ";"))
	}
	for _, column := range rapid.Permutation(ordinaryColumns).Draw(t, "columns")[:rapid.IntRange(1, 6).Draw(t, "how many")] {
		file.rows[0] = append(file.rows[0], oneOf(column.headers, "header"))
		for i := range sampleNames {
			file.rows[i+1] = append(file.rows[i+1], oneOf(column.values, "value"))
		}
	}
	file.headings[0] = oneOf("|Список работников|Сотрудники (без уволенных)", "title")
	file.headings[3] = oneOf("||Отдел продаж|Архив", "heading")
	return file
}

func (f sampleFile) String() string {
	var text strings.Builder
	for i, row := range f.rows {
		if heading := f.headings[i]; heading != "" {
			text.WriteString(heading + "\n")
		}
		text.WriteString(strings.Join(row, f.separator) + "\n")
	}
	return text.String()
}

// drawLeaver marks one person in one cell, or with a heading.
func (f sampleFile) drawLeaver(t *rapid.T) (marked sampleFile, id string) {
	marked = sampleFile{headings: maps.Clone(f.headings), separator: f.separator}
	for _, row := range f.rows {
		marked.rows = append(marked.rows, slices.Clone(row))
	}
	person := rapid.IntRange(1, len(sampleNames)).Draw(t, "leaver")
	cell := &marked.rows[person][rapid.IntRange(0, len(f.rows[0])-1).Draw(t, "column")]
	switch mark := rapid.SampledFrom(marksOfLeaver).Draw(t, "mark"); rapid.IntRange(0, 4).Draw(t, "way") {
	case 0:
		marked.headings[person] = "Уволенные"
	case 1:
		*cell += " (" + mark + ")"
	default:
		*cell = mark
	}
	return marked, fmt.Sprint("p", person-1)
}

// planWith gives the messages by the id of their person, and the others under "".
func planWith(t expect.T, file sampleFile, options staff.Options) map[string]string {
	expect.NoError(t, os.WriteFile(options.Path, []byte(file.String()), 0o600))
	var accounts people
	for i, name := range sampleNames {
		accounts = append(accounts, account(fmt.Sprint("p", i), named(name[1]+" "+name[0])))
	}
	in := input(Policy{StaffFile: &options}, accounts)
	var err error
	in.Staff, err = staff.Read(options, in.Now)
	if err != nil {
		failed, _ := failure.As(err, failure.StaffFile)
		return map[string]string{"": failed.NextStep}
	}
	result := run(t, in)
	messages := map[string]string{}
	for _, f := range result.Findings {
		messages[f.PersonID] += f.Detail.String() + "\n"
	}
	for _, caveat := range result.Caveats {
		messages[""] += caveat.String() + "\n"
	}
	return messages
}

// innocentTexts only look like signs. A user who reads the findings adds them to ignore_texts, as those say in words.
var innocentTexts = list{"Архив", "уволен в запас", "уволен из армии по выслуге лет", "resigned as union delegate"}

var lineToPaste = regexp.MustCompile(`\w+ = (true|"[^"]*"|\[[^\]]*\])`)

// paste puts each line in the place of any that sets the same name. Two different values for one name could not both be pasted.
func paste(t expect.T, options staff.Options, messages map[string]string) staff.Options {
	pasted := map[string]string{}
	for _, line := range lineToPaste.FindAllString(fmt.Sprint(messages), -1) {
		name, _, _ := strings.Cut(line, " ")
		expect.Equal(t, cmp.Or(pasted[name], line), line)
		pasted[name] = line
		object, diags := hclsyntax.ParseExpression([]byte("{"+line+"}"), "", hcl.InitialPos)
		expect.Equal(t, diags.HasErrors(), false)
		value, _ := object.Value(nil)
		encoded, err := ctyjson.Marshal(value, value.Type())
		expect.NoError(t, errors.Join(err, json.Unmarshal(encoded, &options)))
	}
	return options
}

func TestUserWhoPastesEveryLineGetsACleanPlanAndStillCatchesLeavers(outer *testing.T) {
	path := filepath.Join(outer.TempDir(), "staff.csv")
	rapid.Check(outer, func(t *rapid.T) {
		file := drawSampleFile(t)
		// A file with no addresses can be read only once its names are pointed to.
		first := staff.Options{Path: path}
		options := paste(t, first, planWith(t, file, first))
		first.NameColumn = options.NameColumn
		second := planWith(t, file, options)
		options = paste(t, options, second)
		if strings.Contains(fmt.Sprint(second), "add it to ignore_texts") {
			options.IgnoreTexts = innocentTexts
		}
		if messages := planWith(t, file, options); len(messages) > 0 {
			t.Fatalf("the third plan is not clean:\n%s%v", file, messages)
		}

		before := planWith(t, file, first)
		for range 10 {
			marked, id := file.drawLeaver(t)
			noticed := planWith(t, marked, first)[id]
			if noticed != "" && before[id] == "" && planWith(t, marked, options)[id] == "" {
				t.Fatalf("%+v excuses %s:\n%s", options, id, marked)
			}
		}

		for column := range file.rows[0] {
			kept := file.rows[2][column]
			file.rows[2][column] = "уволена"
			if planWith(t, file, options)["p1"] == "" {
				t.Fatalf("%+v excuses p1:\n%s", options, file)
			}
			file.rows[2][column] = kept
		}
	})
}

// drawRemark words a dismissal as HR might. The wordings are model-written.
func drawRemark(t *rapid.T) string {
	parts := rapid.SampledFrom([][3]string{
		{"|к сожалению, |прим.: |сотрудник ", "уволена|уволен|уволилась|увольнение|больше не работает|договор расторгнут|ув.",
			"| в мае 2026| по СЖ| по собственному желанию| за прогул| в связи с переездом| после декрета|, пропуск сдан| (ушёл к конкурентам)| с 15.03.2030"},
		{"|FYI: |Sadly |Employee ", "Resigned|terminated|left the company|was laid off|no longer works here|offboarded|dismissed",
			"| for personal reasons| in May| to go back to school| after probation|, laptop returned| (moved abroad)| on 2030-03-15| without notice"},
	}).Draw(t, "language")
	remark := ""
	for _, choices := range parts {
		remark += rapid.SampledFrom(strings.Split(choices, "|")).Draw(t, "words")
	}
	return remark
}

func TestNothingThatAPlanOffersExcusesALeaverWhomItNoticed(outer *testing.T) {
	path := filepath.Join(outer.TempDir(), "staff.csv")
	noticed := 0
	rapid.Check(outer, func(t *rapid.T) {
		file := drawSampleFile(t)
		file.rows[0] = append(file.rows[0], rapid.SampledFrom(list{"Комментарий", "Remarks", "Прочее"}).Draw(t, "header"))
		for i := range sampleNames {
			file.rows[i+1] = append(file.rows[i+1], drawRemark(t))
		}
		options := staff.Options{Path: path}
		messages := planWith(t, file, options)
		for range 3 {
			options = paste(t, options, messages)
			next := planWith(t, file, options)
			for id := range messages {
				if id != "" && next[id] == "" {
					t.Fatalf("%+v excuses %s:\n%s", options, id, file)
				}
			}
			messages = next
		}
		noticed += len(messages)
	})
	if noticed == 0 {
		outer.Error("no leaver was noticed at all")
	}
}

// The histories are rows of "hire date, day of the event, whether it is a dismissal".
var (
	historiesOfStaff = list{
		"2019-06-03,2019-06-03,",
		"2019-06-03,2019-06-03, 2019-06-03,2022-01-10,",
		"2019-06-03,2019-06-03, 2019-06-03,2020-02-01,left 2021-09-01,2021-09-01,",
		"2019-06-03,2019-06-03, 2021-09-01,2021-09-01, 2021-09-01,2024-03-15,left",
	}
	historiesOfLeavers = list{
		"2019-06-03,2019-06-03, 2019-06-03,2024-03-15,left",
		"2019-06-03,2019-06-03, 2019-06-03,2022-01-10, 2019-06-03,2024-03-15,left",
		"2019-06-03,2019-06-03, 2019-06-03,2020-02-01,left 2021-09-01,2021-09-01, 2021-09-01,2024-03-15,left",
	}
)

// eventColumns word an event in the cells after its hire date.
var eventColumns = []struct{ header, ordinary, dismissal string }{
	{"Дата приема;Дата увольнения", "", "DAY"},
	{"Hire date;Last working day", "", "DAY"},
	{"Hire Date;Effective Date;Status", "DAY;Active", "DAY;Terminated"},
	{"Принят;Stichtag;Enabled", "DAY;True", "DAY;False"},
	{"Дата приёма;Дата;Событие", "DAY;Перевод", "DAY;Увольнение"},
}

// drawHistories gives a file with a row for each event, in any order, and the ids of those who have left.
func drawHistories(t *rapid.T) (file sampleFile, leavers list) {
	columns := rapid.SampledFrom(eventColumns).Draw(t, "columns")
	var rows [][]string
	for i := range sampleNames {
		histories := historiesOfStaff
		if i > 0 && rapid.Bool().Draw(t, "has left") {
			histories = historiesOfLeavers
			leavers = append(leavers, fmt.Sprint("p", i))
		}
		for event := range strings.FieldsSeq(rapid.SampledFrom(histories).Draw(t, "history")) {
			parts := strings.Split(event, ",")
			cells := map[string]string{"": columns.ordinary, "left": columns.dismissal}[parts[2]]
			rows = append(rows, []string{fmt.Sprintf("p%d@example.com", i), parts[0], strings.ReplaceAll(cells, "DAY", parts[1])})
		}
	}
	rows = rapid.Permutation(rows).Draw(t, "order")
	return sampleFile{rows: slices.Insert(rows, 0, []string{"E-mail", columns.header}), separator: ";"}, leavers
}

func TestJobHistoriesGiveFindingsOnExactlyTheLeaversBeforeAndAfterPasting(outer *testing.T) {
	path := filepath.Join(outer.TempDir(), "staff.csv")
	rapid.Check(outer, func(t *rapid.T) {
		file, leavers := drawHistories(t)
		options := staff.Options{Path: path}
		for range 3 {
			messages := planWith(t, file, options)
			options = paste(t, options, messages)
			delete(messages, "")
			if found := slices.Sorted(maps.Keys(messages)); !slices.Equal(found, leavers) {
				t.Fatalf("want findings on %v, got %v in:\n%s", leavers, messages, file)
			}
		}
	})
}

// columnsWithNoKnownWords have the value of everyone else first, and then the leaver's.
var columnsWithNoKnownWords = []sampleColumn{
	{"Дата ув.|fire_date|Quit Date|Austritt|Fecha de baja|", "|15.03.2030"},
	{"Austritt|X1", "NULL|2030-03-15"},
	{"Active Status|Status|Работает", "Yes|"},
	{"Работает|Active", "+|-"},
	{"Status Code|Status", "A|T"},
	{"OU|Abteilung", "Sales|OU=?????????"},
}

func TestPastingNeverSilencesALeaverInAColumnWithNoKnownWords(outer *testing.T) {
	path := filepath.Join(outer.TempDir(), "staff.csv")
	rapid.Check(outer, func(t *rapid.T) {
		column := rapid.SampledFrom(columnsWithNoKnownWords).Draw(t, "column")
		usual, leavers, _ := strings.Cut(column.values, "|")
		file := sampleFile{rows: [][]string{{"E-mail", rapid.SampledFrom(strings.Split(column.headers, "|")).Draw(t, "header"), "Отдел"}}, separator: ";"}
		for i := range sampleNames {
			file.rows = append(file.rows, []string{fmt.Sprintf("p%d@example.com", i), usual, "ИТ"})
		}
		// The lines may have been pasted a month before anyone left.
		monthOfLeaving := rapid.IntRange(0, 3).Draw(t, "month of leaving")
		options := staff.Options{Path: path}
		for month := range 6 {
			if month == monthOfLeaving {
				file.rows[2][1] = leavers
			}
			messages := planWith(t, file, options)
			if month >= monthOfLeaving && messages["p1"]+messages[""] == "" {
				t.Fatalf("%+v gives a clean pass:\n%s", options, file)
			}
			options = paste(t, options, messages)
		}
	})
}

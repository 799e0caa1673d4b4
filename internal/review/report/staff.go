package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/staff"
)

// staffTable says how the staff file was read. It is empty without one.
func (r *Review) staffTable() table {
	t := r.factsTable(phrase.New("How the staff file was read", "Сведения о кадровой выгрузке"))
	if r.Policy.StaffFile == nil {
		return t
	}
	t.add(plain, phrase.New("Staff file", "Кадровая выгрузка"), phrase.Text(r.Staff.Name))
	t.add(plain, phrase.New("Its SHA-256", "Контрольная сумма SHA-256"), phrase.Text(r.Staff.SHA256))
	t.add(plain, phrase.New("Exported on", "Дата выгрузки"), r.staffFileDate())
	if r.Staff.Sheet != "" {
		t.add(plain, phrase.New("Sheet", "Лист"), phrase.Text(r.Staff.Sheet))
	}
	if others := r.Staff.OtherSheets; others != nil {
		t.add(plain, phrase.New("Sheets searched for leavers only", "Листы, проверенные только на уволенных"), phrase.Some(others, 100))
	}
	t.add(plain, phrase.New("Its rows", "Строки выгрузки"), r.staffRowCounts())
	for _, role := range columnRoles {
		switch names := r.staffColumnsIn(role.role); {
		case role.role == staff.NameRole && len(names) > 1:
			t.add(plain, role.title, phrase.New("%s, joined into one name", "%s — объединены в одно ФИО").With(phrase.Some(names, len(names))))
		case names != nil:
			t.add(plain, role.title, phrase.Some(names, 100))
		case role.ifNone != phrase.Phrase{}:
			t.add(plain, role.title, role.ifNone)
		}
	}
	r.addWhatWasSetAside(&t)
	return t
}

func (r *Review) addWhatWasSetAside(t *table) {
	if r.Policy.StaffFile.CurrentStaffOnly {
		t.add(plain, phrase.New("Current staff only", "Только работающие"), phrase.New(
			"the policy says so (current_staff_only); the columns were searched for signs of leaving all the same",
			"так указано в политике (current_staff_only); столбцы всё равно проверены на признаки увольнения"))
	}
	for _, ignored := range r.Staff.IgnoredTexts {
		t.add(plain, phrase.New("Not taken for a sign of leaving", "Не считалось признаком увольнения"),
			phrase.New("%s (ignore_texts); rows: %s", "%s (ignore_texts); строк: %s").With(phrase.Quoted(ignored.Text), phrase.Number(ignored.Rows)))
	}
}

func (r *Review) staffFileDate() phrase.Phrase {
	source := phrase.New("the file's modification time", "время изменения файла")
	if r.Policy.StaffFile.ExportedOn != "" {
		source = phrase.Text("exported_on")
	}
	age := phrase.New("age not checked", "давность не проверялась")
	if limit := r.Policy.StaffFile.MaxAgeDays; limit != nil {
		age = phrase.New("may be at most %s days old", "допустимая давность: %s дн.").With(phrase.Number(*limit))
	}
	return phrase.Text("%s (%s); %s").With(phrase.Text(r.Staff.ExportedOn), source, age)
}

func (r *Review) staffRowCounts() phrase.Phrase {
	counts := phrase.New(
		"%s current, %s former, %s doubtful; %s skipped",
		"работающих: %s, уволенных: %s, под вопросом: %s; пропущено: %s",
	).With(
		phrase.Number(r.Staff.Rows[staff.Current]),
		phrase.Number(r.Staff.Rows[staff.Former]),
		phrase.Number(r.Staff.Rows[staff.Doubtful]),
		phrase.Number(r.Staff.Skipped),
	)
	if len(r.Staff.SkippedRows) == 0 {
		return counts
	}
	numbers := phrase.SomeOf(convert.Each(r.Staff.SkippedRows, strconv.Itoa), r.Staff.Skipped)
	return phrase.New("%s (rows %s)", "%s (строки %s)").With(counts, numbers)
}

var noColumn = phrase.New("none", "нет")

var columnRoles = []struct {
	role  staff.Role
	title phrase.Phrase
	// ifNone is set for the roles whose absence a reader should notice.
	ifNone phrase.Phrase
}{
	{role: staff.EmailRole, title: phrase.New("Column of e-mails", "Столбец с адресами")},
	{role: staff.NameRole, title: phrase.New("Column of names", "Столбец с ФИО")},
	{role: staff.DismissalRole, title: phrase.New("Column of dismissal dates", "Столбец с датой увольнения"), ifNone: noColumn},
	{role: staff.StatusRole, title: phrase.New("Column of statuses", "Столбец со статусом"), ifNone: noColumn},
	{role: staff.Shown, title: phrase.New("Copied to the Accounts sheet", "Перенесены на лист учётных записей")},
	{role: staff.Unused, title: phrase.New("Only searched for signs of leaving", "Проверены только на признаки увольнения")},
	{role: staff.Ignored, title: phrase.New("Ignored", "Не учитывались")},
}

func (r *Review) staffColumnsIn(role staff.Role) []string {
	var names []string
	for _, c := range r.Staff.Columns {
		if c.Role == role {
			names = append(names, strings.TrimSuffix(fmt.Sprintf("%s: %.100s", c.Letter, c.Header), ": "))
		}
	}
	return names
}

// staffColumns say on the Accounts sheet what HR has on each account.
func (r *Review) staffColumns() []accountColumn {
	if r.Policy.StaffFile == nil {
		return nil
	}
	standing := func(a directory.Account) phrase.Phrase { return staffState(r.StaffEntries[a.ID], a) }
	rowNumber := func(a directory.Account) phrase.Phrase {
		if entry := r.StaffEntries[a.ID]; entry.State != staff.NotListed {
			return phrase.Number(entry.Row)
		}
		return phrase.Phrase{}
	}
	return []accountColumn{
		{column{phrase.New("In the staff file", "В кадровой выгрузке"), textColumn, 22}, standing},
		{column{phrase.New("Its row", "Строка выгрузки"), numberColumn, 9}, rowNumber},
	}
}

// staffState starts with the same word for every leaver, so that one filter finds them all.
func staffState(entry staff.Entry, account directory.Account) phrase.Phrase {
	var standing phrase.Phrase
	switch reason := cmp.Or(entry.LastDay, entry.Status); {
	case entry.State == staff.Current:
		standing = phrase.New("on staff", "в штате")
	case entry.State == staff.Doubtful:
		standing = phrase.New("doubtful", "под вопросом")
	case entry.State == staff.Former && reason != "":
		standing = phrase.New("left: %s", "уволен: %s").With(phrase.Text(reason))
	case entry.State == staff.Former:
		standing = phrase.New("left: no status", "уволен: статус не указан")
	case account.Hides(directory.Email):
		return notShown
	default:
		return phrase.New("not listed", "не числится")
	}
	if entry.ByName {
		return phrase.New("%s (by name)", "%s (по ФИО)").With(standing)
	}
	return standing
}

// shownColumns are copied from the staff file. One whose header the sheet has already is marked as HR's,
// or its «Комментарий» would be read back as the reviewer's.
func (r *Review) shownColumns(others []accountColumn, leftOut string) []accountColumn {
	var columns []accountColumn
	for i, text := range r.Staff.ShownHeaders {
		if key.Header(text) == key.Header(leftOut) {
			continue
		}
		header := phrase.Text(text)
		isTaken := func(c accountColumn) bool {
			return key.Header(text) == key.Header(c.header.In(phrase.English)) ||
				key.Header(text) == key.Header(c.header.In(phrase.Russian))
		}
		if slices.ContainsFunc(others, isTaken) {
			header = phrase.New("%s (HR)", "%s (кадры)").With(header)
		}
		cell := func(a directory.Account) string {
			if shown := r.StaffEntries[a.ID].Shown; shown != nil {
				return shown[i]
			}
			return ""
		}
		columns = append(columns, accountColumn{column{header, textColumn, 22}, textCell(cell)})
	}
	return columns
}

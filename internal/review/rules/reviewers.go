package rules

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/staff"
)

// These find out who a reviewer is. One who is not found, such as a department, is ordinary.

// accountsOf gives the people's accounts that the reviewer's name fits. A blocked one is left out if any of them may log in.
func (j *judge) accountsOf(reviewer *Reviewer) []directory.Account {
	isNoPerson := func(a directory.Account) bool {
		return j.result.StaffEntries[a.ID].State == staff.NotListed && !key.LooksLikeName(a.FullName) && !isEmail(reviewer.Name)
	}
	named := slices.DeleteFunc(slices.Clone(j.names.accountsNamed(reviewer.Name)), isNoPerson)
	if !slices.ContainsFunc(named, directory.Account.MayLogIn) {
		return named
	}
	return slices.DeleteFunc(named, func(a directory.Account) bool { return !a.MayLogIn() })
}

// emailOf gives "" unless the reviewer is one account.
func (j *judge) emailOf(reviewer *Reviewer) string {
	if accounts := j.accountsOf(reviewer); len(accounts) == 1 {
		return accounts[0].Email
	}
	return ""
}

func (j *judge) caveatsOnReviewers(reviewers []*Reviewer) {
	former, current := j.namesInStaffFile(true), j.namesInStaffFile(false)
	var ambiguous, gone []string
	for _, reviewer := range reviewers {
		accounts := j.accountsOf(reviewer)
		var hasLeft bool
		switch {
		case reviewer.Name == "":
		case len(accounts) > 1 && accounts[0].MayLogIn() && !isToldByPatronymic(reviewer.Name, accounts, current):
			ambiguous = append(ambiguous, reviewer.Label().String())
		case len(accounts) == 1 && j.result.StaffEntries[accounts[0].ID].State != staff.NotListed:
			hasLeft = j.result.StaffEntries[accounts[0].ID].State == staff.Former
		default:
			hasLeft = former.accountsNamed(reviewer.Name) != nil && current.accountsNamed(reviewer.Name) == nil
		}
		if hasLeft {
			gone = append(gone, reviewer.Label().String())
		}
	}
	j.addCaveatOn(gone, phrase.New(
		"These reviewers get workbooks, although by the staff file they no longer work here: %s. "+
			"Have HR name another reviewer for their people, and send that one the workbook of the next plan.",
		"Файлы для согласования сформированы для проверяющих, которые, судя по кадровой выгрузке, уже не работают: %s. "+
			"Попросите кадровую службу указать другого руководителя, повторите проверку и отправьте ему новый файл."))
	j.addCaveatOn(ambiguous, phrase.New(
		"Each of these values of reviewer_column fits several people who may log in, so its one workbook may mix their teams: %s. "+
			"Ask HR for a column of the reviewers' e-mails, and name that in reviewer_column.",
		"Под каждое из этих значений столбца reviewer_column подходят несколько пользователей, и в один файл могли попасть подчинённые разных руководителей: %s. "+
			"Запросите в кадровой службе столбец с адресами почты руководителей и укажите его в reviewer_column."))
}

// isToldByPatronymic reports whether a name has a patronymic in full, and at most one of the people whom it fits is known to have it too.
func isToldByPatronymic(reviewer string, accounts []directory.Account, staffRows signatureReader) bool {
	isInFull := func(fullName string) bool { return slices.ContainsFunc(key.NameParts(fullName), isPatronymic) }
	emails := map[string]bool{}
	for _, person := range slices.Concat(accounts, staffRows.accountsNamed(reviewer)) {
		if isInFull(person.FullName) {
			emails[cmp.Or(key.Email(person.Email), person.ID)] = true
		}
	}
	return isInFull(reviewer) && len(emails) <= 1
}

// namesInStaffFile looks names up among the former rows, or among the others.
func (j *judge) namesInStaffFile(haveLeft bool) signatureReader {
	var rows []directory.Account
	for i, row := range j.Staff.Listed {
		if row.HasLeft == haveLeft {
			rows = append(rows, directory.UnseenAccount(strconv.Itoa(i), row.Name, strings.Join(row.Emails, " ")))
		}
	}
	return newSignatureReader(rows)
}

package rules

import (
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
)

// assume records a caveat.
func (j *judge) assume(caveat phrase.Phrase) {
	if !slices.Contains(j.result.Caveats, caveat) {
		j.result.Caveats = append(j.result.Caveats, caveat)
	}
}

func (j *judge) doubtListOfPeople() {
	if len(j.StrangerIDs) == 0 {
		return
	}
	j.assume(phrase.New(
		"The list of people may be short: groups have members that are neither people nor groups in any listing (%s), and they were not reviewed. "+
			"Use an account that may view everyone, or remove these ids from their groups if the accounts no longer exist.",
		"Список пользователей может быть неполным: в группах есть участники, которых нет ни среди пользователей, ни среди групп (%s), и они не проверялись. "+
			"Используйте учётную запись, которой видны все пользователи, либо исключите эти идентификаторы из групп, если учётных записей больше нет.",
	).With(phrase.Some(j.StrangerIDs, namesInASentence)))
}

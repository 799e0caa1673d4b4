package rules

import (
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
)

// addCaveat records a caveat.
func (j *judge) addCaveat(caveat phrase.Phrase) {
	if !slices.Contains(j.result.Caveats, caveat) {
		j.result.Caveats = append(j.result.Caveats, caveat)
	}
}

// addCaveatOn fills the names into the caveat, and records none when there are none.
func (j *judge) addCaveatOn(names []string, caveat phrase.Phrase) {
	if len(names) > 0 {
		j.addCaveat(caveat.With(someOf(names)))
	}
}

// addCaveats records caveats of one kind, and keeps them from burying the others.
func (j *judge) addCaveats(caveats []phrase.Phrase) {
	const most = 20
	for _, caveat := range caveats[:min(len(caveats), most)] {
		j.addCaveat(caveat)
	}
	if len(caveats) > most {
		j.result.Caveats = append(j.result.Caveats, phrase.New(
			"There are %s more caveats like the last one. They will be shown as these are cleared.",
			"Аналогичных оговорок ещё %s. Они появятся в отчёте по мере устранения перечисленных.",
		).With(phrase.Number(len(caveats)-most)))
	}
}

func (j *judge) caveatOnUnknownMembers() {
	if len(j.UnknownMemberIDs) == 0 {
		return
	}
	j.addCaveat(phrase.New(
		"The list of people may be short: groups have members that are neither people nor groups in any listing (%s), and they were not reviewed. "+
			"Use an account that may view everyone, or remove these ids from their groups if the accounts no longer exist.",
		"Список пользователей может быть неполным: в группах есть участники, которых нет ни среди пользователей, ни среди групп (%s), и они не проверялись. "+
			"Используйте учётную запись, которой видны все пользователи, либо исключите эти идентификаторы из групп, если учётных записей больше нет.",
	).With(phrase.Some(j.UnknownMemberIDs, namesInASentence)))
}

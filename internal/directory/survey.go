package directory

import (
	"terraform-provider-streamline/internal/once"
	"terraform-provider-streamline/internal/slclient"
)

// mostSurveys keeps a server whose answers never agree from being asked for every listing again in each read.
const mostSurveys = 4

// survey is one answer of the server to each question, fetched when it is first needed.
// A run has one, unless the answers about a person disagree.
type survey struct {
	*source
	// number counts from 1.
	number int

	persons  once.Value[*personIndex]
	groups   once.Value[*groupIndex]
	members  once.Value[*membership]
	allowed  once.Value[[]Person]
	everyone once.Value[*personIndex]
	details  once.Value[detailsIndex]

	// profiles are the answers of GetPerson, by uid.
	profiles once.Map[string, slclient.Person]
}

func (d *Directory) latest() *survey {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.current
}

// surveyAfter gives a newer survey than the one used, and begins one if it may. Reads that ask at the same time share it.
func (d *Directory) surveyAfter(used *survey) (next *survey, isNewer bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.current == used && used.number < mostSurveys {
		d.current = &survey{source: used.source, number: used.number + 1}
	}
	return d.current, d.current != used
}

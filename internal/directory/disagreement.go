package directory

import (
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

// mostToListAgain is how many people are still listed again for each blocked one whom the server is known to leave out.
// That only tells them from an account which was created during the run, and a larger listing takes seconds.
const mostToListAgain = 10_000

// search is a read under way, in one survey.
type search struct {
	*survey
	// isLastTry is set when no newer survey can explain a disagreement.
	isLastTry bool
}

// untilAnswersAgree runs a read. Answers that disagree about a person are not used: the directory may have changed between them,
// so the read is repeated in newer surveys, until one that began after the disagreement.
func untilAnswersAgree[T any](d *Directory, read func(*search) (T, error)) (T, error) {
	s := &search{survey: d.latest()}
	result, err := read(s)
	lastOlderSurvey := d.latest().number
	for isDisagreement(err) && !s.isLastTry {
		next, isNewer := d.surveyAfter(s.survey)
		// Each blocked person whom a server leaves out is a disagreement, and a team may have more of them than a run has surveys.
		if !isNewer && !s.leavesBlockedOut.Load() {
			break
		}
		s = &search{survey: next, isLastTry: !isNewer || next.number > lastOlderSurvey}
		result, err = read(s)
	}
	return result, err
}

func isDisagreement(err error) bool {
	_, isOfTheKind := failure.As(err, failure.Disagreement)
	return isOfTheKind
}

// takeForBlocked fails on someone whom GetPerson gives and both listings lack, but for one case:
// a server whose GetPersons shows no blocked account at all may leave them out.
func (s *search) takeForBlocked(index *personIndex, p Person) error {
	isNotWorthASurvey := s.leavesBlockedOut.Load() && len(index.people) > mostToListAgain
	if !index.showsBlocked && (s.isLastTry || isNotWorthASurvey) {
		s.leavesBlockedOut.Store(true)
		return nil
	}
	return failure.New(failure.Disagreement, "GetPerson gives %s, whom neither GetPersons nor GetAllowedPersons (%d listed) has", p, len(index.people))
}

// areTwoAddresses is false if either is blank, since a server may hide one.
func areTwoAddresses(a, b string) bool {
	if a == b {
		return false
	}
	a, b = key.Email(a), key.Email(b)
	return a != "" && b != "" && a != b
}

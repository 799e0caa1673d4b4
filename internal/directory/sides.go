package directory

import (
	"context"
	"errors"

	"terraform-provider-streamline/internal/failure"
)

// The two sides of a membership are the lists in GetGroups and the profiles in GetPersons.

const (
	whyGroups   = "A group may list members whose profiles do not name it, so a filter on groups needs GetGroups too."
	whyProfiles = "A profile may name a group that does not list the person, so the members of a group need GetPersons too."
)

// listMembers joins the two sides, or lets the one that was given decide.
func (s *survey) listMembers(ctx context.Context) (*membership, error) {
	return s.members.Get(ctx, func(ctx context.Context) (*membership, error) {
		groups, groupsErr := s.listGroups(ctx)
		persons, personsErr := s.listPersons(ctx)
		switch {
		case groupsErr != nil && personsErr != nil:
			return nil, groupsErr
		case groupsErr != nil:
			members := newMembership(persons.people, newGroupIndex(nil))
			members.groupsRefusal = groupsErr
			confirm := func() error { return s.client.ConfirmRefusedGroups(ctx, pickWitnesses(persons.people)[0]) }
			return members.without(groupsErr, whyGroups, confirm)
		case isTooLarge(personsErr):
			return newMembership(nil, groups), nil // No later run and no right would give it, so a warning would never end.
		case personsErr != nil:
			confirm := func() error { return s.client.ConfirmRefusedPersons(ctx) }
			return newMembership(nil, groups).without(personsErr, whyProfiles, confirm)
		}
		return newMembership(persons.people, groups), nil
	})
}

// without weighs the failure of the other side. confirm shows whether the session that refused it works.
func (m *membership) without(err error, why string, confirm func() error) (*membership, error) {
	failed, isFailure := errors.AsType[*failure.Error](err)
	if !isFailure {
		return nil, err
	}
	failed = failed.After(why)
	// A front that turns the login away too is no missing right.
	if !isRefusal(failed) || failed.Hint == failure.LimitAfterSuccess {
		return nil, failed
	}
	if err := confirm(); err != nil {
		if _, hasEnded := failure.AsMeaning(err, failure.EndedSession); hasEnded {
			return nil, failed // The refusal's own advice is for that.
		}
		return nil, err
	}
	// Any other refusal means that the reader has no right to more.
	if mayPass := failed.IsFault || failed.HadFewRetries; mayPass {
		m.warnings = append(m.warnings, failure.New(failure.OneSided, "%s", failed.Cause).Quoting(failed.Quote))
	}
	return m, nil
}

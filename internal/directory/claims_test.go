package directory

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

// The other four data sources are modelled by what their answers claim. Each claim is compared with the one company,
// so no two reads can disagree about a person who did not change.

// claim is one thing that an answer says, or implies by leaving someone out.
type claim struct {
	text     string
	isTrueOf func(company []sltest.Person) bool
	// leavesOutOfAGroup is set for the claim that someone is no member.
	leavesOutOfAGroup bool
}

// bulkAnswer is what a read gave.
type bulkAnswer struct {
	claims   []claim
	warnings []*failure.Error
	// nulls names the values that are null, and so claim nothing.
	nulls []string
}

// bulkRead is a read of streamline_persons, streamline_group, streamline_groups or streamline_access_review.
type bulkRead struct {
	name string
	run  func(context.Context, *Directory) (bulkAnswer, error)
	// mustFail is set where the server shows too little for any answer.
	mustFail bool
}

func claimOf(uid, what string, answer bool, holds func(sltest.Person) bool) claim {
	return claim{text: fmt.Sprintf("%s %s: %t", uid, what, answer), isTrueOf: func(company []sltest.Person) bool {
		return answer == slices.ContainsFunc(company, func(p sltest.Person) bool { return p.UID == uid && !p.Deleted && holds(p) })
	}}
}

func exists(uid string) claim {
	return claimOf(uid, "exists", true, func(sltest.Person) bool { return true })
}

func mayLogIn(uid string, answer bool) claim {
	return claimOf(uid, "may log in", answer, func(p sltest.Person) bool { return !p.Blocked })
}

func isBlocked(uid string, answer bool) claim {
	return claimOf(uid, "is blocked", answer, func(p sltest.Person) bool { return p.Blocked })
}

func isMember(uid, group string, answer bool) claim {
	c := claimOf(uid, "is in "+group, answer, func(p sltest.Person) bool {
		return slices.Contains(p.Groups, group) || slices.Contains(p.GroupsByList, group)
	})
	c.leavesOutOfAGroup = !answer
	return c
}

func claimsOn(people []Person) (claims []claim) {
	for _, p := range people {
		claims = append(claims, exists(p.ID))
		if p.LoginAllowed != slclient.Unsaid {
			claims = append(claims, isBlocked(p.ID, p.LoginAllowed == slclient.No))
		}
	}
	return claims
}

func (w *world) drawBulkRead() bulkRead {
	return pick(w.dice, w.bulkReads()...)()
}

func (w *world) bulkReads() []func() bulkRead {
	return []func() bulkRead{w.drawListByKeys, w.drawListByLogin, w.drawListByGroup, w.drawGroupRead, w.drawGroupNames, w.drawReview}
}

func (w *world) drawListByKeys() bulkRead {
	query := Query{IgnoreMissing: true, Extras: Extras{LoginAllowed: w.dice.IntN(2) == 0}}
	lookups := map[string]Lookup{}
	for range 1 + w.dice.IntN(4) {
		lookup := w.drawLookup(pick(w.dice, w.server.Directory.People...), false)
		lookups[lookup.UID+lookup.Email+lookup.Username] = Lookup{UID: lookup.UID, Email: lookup.Email, Username: lookup.Username, IgnoreMissing: true}
		one := lookup.asQuery()
		query.UIDs = append(query.UIDs, one.UIDs...)
		query.Emails = append(query.Emails, one.Emails...)
		query.Usernames = append(query.Usernames, one.Usernames...)
	}
	return bulkRead{name: fmt.Sprintf("persons %+v", query), run: func(ctx context.Context, dir *Directory) (bulkAnswer, error) {
		got, err := dir.Persons(ctx, query)
		claims := claimsOn(got.People)
		for text, lookup := range lookups {
			isMissing := slices.Contains(got.Missing, text)
			claims = append(claims, claim{text: fmt.Sprintf("%s is missing: %t", text, isMissing), isTrueOf: func(company []sltest.Person) bool {
				want := w.truth(company, lookup)
				return isMissing == (want == verdict{}) && (want.ID == "" || slices.Contains(idsOf(got.People), want.ID))
			}})
		}
		return bulkAnswer{claims: claims, warnings: got.Warnings}, err
	}}
}

func (w *world) drawListByLogin() bulkRead {
	query := Query{LoginAllowed: pick(w.dice, slclient.Yes, slclient.No)}
	return bulkRead{name: fmt.Sprintf("persons %+v", query), run: func(ctx context.Context, dir *Directory) (bulkAnswer, error) {
		got, err := dir.Persons(ctx, query)
		var claims []claim
		for _, uid := range w.uids {
			isSelected := slices.Contains(idsOf(got.People), uid)
			// No list has the blocked accounts of a server that leaves them out. keys.md says so.
			if query.LoginAllowed == slclient.Yes {
				claims = append(claims, mayLogIn(uid, isSelected))
			} else if isSelected || !w.server.LeavesBlockedOut {
				claims = append(claims, isBlocked(uid, isSelected))
			}
		}
		return bulkAnswer{claims: claims, warnings: got.Warnings}, err
	}}
}

func (w *world) drawListByGroup() bulkRead {
	group := pick(w.dice, departments...)
	query := Query{GroupIDs: []string{group}, Extras: Extras{LoginAllowed: w.dice.IntN(2) == 0}}
	return bulkRead{
		name:     fmt.Sprintf("persons %+v", query),
		mustFail: !w.listsShowMembers() && w.server.Version == sltest.V2019,
		run: func(ctx context.Context, dir *Directory) (bulkAnswer, error) {
			got, err := dir.Persons(ctx, query)
			claims := claimsOn(got.People)
			for _, uid := range w.uids {
				isSelected := slices.Contains(idsOf(got.People), uid)
				isWarnedOf := slices.ContainsFunc(got.Warnings, func(e *failure.Error) bool { return strings.Contains(e.Cause, uid) })
				neitherSideHas := w.leftOut[uid] && !w.listsShowMembers()
				if isSelected || !isWarnedOf && !neitherSideHas {
					claims = append(claims, isMember(uid, group, isSelected))
				}
			}
			return bulkAnswer{claims: claims, warnings: got.Warnings}, err
		},
	}
}

func (w *world) drawGroupRead() bulkRead {
	uid := pick(w.dice, "", pick(w.dice, departments...))
	return bulkRead{name: "groups " + uid, mustFail: w.groupsCome == refused, run: func(ctx context.Context, dir *Directory) (bulkAnswer, error) {
		var answer bulkAnswer
		var err error
		groups := make([]slclient.Group, 1)
		if uid == "" {
			groups, answer.warnings, err = dir.Groups(ctx)
		} else {
			groups[0], answer.warnings, err = dir.Group(ctx, uid, "")
		}
		for _, g := range groups {
			if g.MemberIDs == nil {
				answer.nulls = append(answer.nulls, "the members of "+g.ID)
				continue
			}
			for _, uid := range w.uids {
				answer.claims = append(answer.claims, isMember(uid, g.ID, slices.Contains(g.MemberIDs, uid)))
			}
		}
		return answer, err
	}}
}

func (w *world) drawGroupNames() bulkRead {
	company := w.server.Directory
	p, groups := *company.Person(sltest.Viewer), company.Groups
	return bulkRead{
		name:     "the group names of " + p.UID,
		mustFail: w.groupsCome == refused || w.server.Version == sltest.V2019 || p.Groups == nil,
		run: func(ctx context.Context, dir *Directory) (bulkAnswer, error) {
			got, err := dir.Person(ctx, Lookup{UID: p.UID, Extras: Extras{GroupNames: true}})
			answer := bulkAnswer{warnings: got.Warnings}
			for _, g := range groups {
				answer.claims = append(answer.claims, isMember(p.UID, g.UID, slices.Contains(got.Person.GroupNames, g.Name)))
			}
			return answer, err
		},
	}
}

func (w *world) drawReview() bulkRead {
	return bulkRead{name: "a review", mustFail: w.groupsCome == refused, run: func(ctx context.Context, dir *Directory) (bulkAnswer, error) {
		snapshot, err := dir.Snapshot(ctx, true, false)
		var claims []claim
		for _, uid := range w.uids {
			account, isListed := snapshot.Account(uid)
			if !isListed {
				claims = append(claims, mayLogIn(uid, false))
				continue
			}
			claims = append(claims, claimsOn([]Person{*account.Person})...)
			for _, group := range departments {
				if account.Groups != nil {
					claims = append(claims, isMember(uid, group, slices.ContainsFunc(account.Groups, func(g GroupRef) bool { return g.ID == group })))
				}
			}
		}
		return bulkAnswer{claims: claims, warnings: snapshot.Warnings}, err
	}}
}

package record

import (
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/rules"
)

// jsonListedAccount is an item of accounts.
type jsonListedAccount struct {
	jsonAccount
	// Reviewer is null for the administrator's accounts too.
	Reviewer *string `json:"reviewer"`
}

type jsonReviewer struct {
	Name *string `json:"name"`
	File string  `json:"file"`
}

type jsonProgress struct {
	jsonReviewer
	Email    *string `json:"email"`
	Assigned int     `json:"assigned"`
	Decided  int     `json:"decided"`
	Waiting  int     `json:"waiting"`
}

func (r Finished) listedAccountToJSON(account directory.Account) jsonListedAccount {
	return jsonListedAccount{accountToJSON(account), reviewerName(r.ReviewerOf[account.ID])}
}

func reviewerName(reviewer *rules.Reviewer) *string {
	if reviewer == nil {
		return nil
	}
	return orNull(reviewer.Name)
}

func reviewerToJSON(reviewer *rules.Reviewer) jsonReviewer {
	return jsonReviewer{reviewerName(reviewer), reviewer.File}
}

func progressToJSON(p rules.Progress) jsonProgress {
	return jsonProgress{reviewerToJSON(p.Reviewer), orNull(p.Email), p.Assigned, p.Decided, p.Waiting}
}

func (d *storedDocument) assignment() (rules.Assignment, error) {
	if d.reviewers == nil {
		return rules.Assignment{}, nil
	}
	assignment := rules.Assignment{ReviewerOf: map[string]*rules.Reviewer{}}
	byName := map[string]*rules.Reviewer{}
	for _, stored := range d.reviewers {
		reviewer := &rules.Reviewer{Name: orEmpty(stored.Name), File: stored.File}
		byName[reviewer.Name] = reviewer
		assignment.Reviewers = append(assignment.Reviewers, reviewer)
	}
	for _, account := range d.accounts {
		if !account.MayLogIn() {
			continue
		}
		reviewer, isListed := byName[d.reviewerOf[account.ID]]
		if !isListed {
			return rules.Assignment{}, damagedAt(account.ID)
		}
		assignment.ReviewerOf[account.ID] = reviewer
	}
	return assignment, nil
}

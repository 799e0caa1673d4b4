package record

import (
	"strings"
	"time"

	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

type jsonSignOff struct {
	SignedAt       string           `json:"signed_review_started_at"`
	SignedEndpoint *string          `json:"signed_review_endpoint"`
	Files          []jsonSignedFile `json:"files"`
	ToReview       int              `json:"to_review"`
	Kept           int              `json:"kept"`
	ToChange       int              `json:"to_change"`
	ToRevoke       int              `json:"to_revoke"`
	Undecided      int              `json:"undecided"`
	Decisions      []jsonRequest    `json:"decisions"`
	NextReview     []jsonChange     `json:"next_review"`
}

type jsonSignedFile struct {
	Name      string      `json:"name"`
	SHA256    *string     `json:"sha256"`
	Use       signoff.Use `json:"use"`
	Decisions int         `json:"decisions"`
}

type jsonRequest struct {
	PersonID string        `json:"person_id"`
	FullName *string       `json:"full_name"`
	Decision string        `json:"decision"`
	Reviewer *string       `json:"reviewer"`
	Comment  *string       `json:"comment"`
	Outcome  rules.Outcome `json:"outcome"`
	Detail   string        `json:"detail"`
}

func (r Finished) signOffToJSON() *jsonSignOff {
	if r.SignOff == nil {
		return nil
	}
	return &jsonSignOff{
		SignedAt:       r.Signed.Started.UTC().Format(time.RFC3339),
		SignedEndpoint: orNull(r.Signed.Endpoint),
		Files:          convert(r.Signed.Files, signedFileToJSON),
		ToReview:       r.SignOff.ToReview(),
		Kept:           r.SignOff.Counts[signoff.Keep],
		ToChange:       r.SignOff.Counts[signoff.Change],
		ToRevoke:       r.SignOff.Counts[signoff.Revoke],
		Undecided:      r.SignOff.Counts[signoff.Undecided],
		Decisions:      append([]jsonRequest{}, convert(r.SignOff.Requests, requestToJSON)...),
		NextReview:     append([]jsonChange{}, convert(r.SignOff.Newcomers, changeToJSON)...),
	}
}

func signedFileToJSON(file signoff.File) jsonSignedFile {
	return jsonSignedFile{Name: file.Name, SHA256: orNull(file.SHA256), Use: file.Use, Decisions: file.Decisions}
}

func requestToJSON(request rules.Request) jsonRequest {
	return jsonRequest{
		PersonID: request.Account.ID,
		FullName: orNull(request.Account.FullName),
		Decision: strings.ToLower(request.Decision.Word().String()),
		Reviewer: orNull(request.Reviewer),
		Comment:  orNull(request.Comment),
		Outcome:  request.Outcome,
		Detail:   request.Explanation.String(),
	}
}

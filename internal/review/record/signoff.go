package record

import (
	"time"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

type jsonSignedFile struct {
	Name      string      `json:"name"`
	SHA256    *string     `json:"sha256"`
	Use       signoff.Use `json:"use"`
	Decisions int         `json:"decisions"`
}

type jsonRoundBefore struct {
	Dir       string           `json:"dir"`
	StartedAt time.Time        `json:"started_at"`
	Files     []jsonSignedFile `json:"files"`
}

// jsonRequest is a Change or a Revoke, of this round or of an earlier one.
type jsonRequest struct {
	PersonID string        `json:"person_id"`
	FullName *string       `json:"full_name"`
	Decision string        `json:"decision"`
	Reviewer *string       `json:"reviewer"`
	Comment  *string       `json:"comment"`
	Outcome  rules.Outcome `json:"outcome"`
	Detail   string        `json:"detail"`
	// These are missing from a file of 0.3.0.
	Round   time.Time       `json:"round_started_at"`
	Places  []signoff.Place `json:"places"`
	Account *jsonAccount    `json:"account"`
	// These are missing before 0.6.0.
	Plan       time.Time `json:"plan_started_at"`
	SuspectIDs []string  `json:"suspect_ids"`
}

type jsonRegisterRow struct {
	PersonID    string         `json:"person_id"`
	FullName    *string        `json:"full_name"`
	AssignedTo  *string        `json:"assigned_to"`
	Result      string         `json:"result"`
	Outcome     *string        `json:"outcome"`
	WhyUnsigned *string        `json:"why_unsigned"`
	Waiting     bool           `json:"waiting"`
	Decisions   []jsonEntry    `json:"decisions"`
	Overruled   []jsonReplaced `json:"overruled"`
}

type jsonEntry struct {
	Decision string  `json:"decision"`
	Reviewer *string `json:"reviewer"`
	Comment  *string `json:"comment"`
	signoff.Place
}

type jsonReplaced struct {
	Decision string    `json:"decision"`
	Reviewer *string   `json:"reviewer"`
	Comment  *string   `json:"comment"`
	Round    time.Time `json:"round_started_at"`
}

type jsonSigner struct {
	Name     *string `json:"name"`
	Kept     int     `json:"kept"`
	ToChange int     `json:"to_change"`
	ToRevoke int     `json:"to_revoke"`
}

var decisionNames = map[signoff.Decision]string{
	signoff.Undecided: "undecided",
	signoff.Keep:      "keep",
	signoff.Change:    "change",
	signoff.Revoke:    "revoke",
}

func (r Finished) writeSignOff(out *jsonWriter) {
	if r.SignOff == nil {
		out.writeNullField("sign_off")
		return
	}
	counts := r.SignOff.Counts()
	out.openObject("sign_off")
	writeField(out, "signed_review_started_at", r.Signed.Started.UTC().Format(time.RFC3339))
	writeField(out, "signed_review_endpoint", orNull(r.Signed.Endpoint))
	writeField(out, "signed_review_id", orNull(r.Signed.ID))
	writeField(out, "files", convert.Each(r.Signed.Files, signedFileToJSON))
	writeField(out, "rounds_before", convertOrEmpty(r.Signed.Before, roundBeforeToJSON))
	writeField(out, "read_sha256", r.SignOff.ReadSHA256)
	writeField(out, "to_review", len(r.SignOff.Register))
	writeField(out, "kept", counts[signoff.Keep])
	writeField(out, "to_change", counts[signoff.Change])
	writeField(out, "to_revoke", counts[signoff.Revoke])
	writeField(out, "undecided", counts[signoff.Undecided])
	writeField(out, "decisions", convert.Each(r.SignOff.Requests(), requestToJSON))
	writeField(out, "next_review", convertOrEmpty(r.SignOff.Newcomers, changeToJSON))
	writeField(out, "grown", convertOrEmpty(r.SignOff.Grown, changeToJSON))
	writeField(out, "signers", convert.Each(r.SignOff.Signers, signerToJSON))
	writeField(out, "reviewers", convert.Each(r.SignOff.Progress, progressToJSON))
	writeLongList(out, "carried", r.SignOff.Carried, requestToJSON)
	writeLongList(out, "register", r.SignOff.Register, rowToJSON)
	out.closeObject()
}

func signedFileToJSON(file signoff.File) jsonSignedFile {
	return jsonSignedFile{Name: file.Name, SHA256: orNull(file.SHA256), Use: file.Use, Decisions: file.Decisions}
}

func roundBeforeToJSON(round rules.Round) jsonRoundBefore {
	return jsonRoundBefore{Dir: round.Dir, StartedAt: round.Started.UTC(), Files: convertOrEmpty(round.Files, signedFileToJSON)}
}

func requestToJSON(request rules.Request) jsonRequest {
	return jsonRequest{
		PersonID:   request.Account.ID,
		FullName:   orNull(request.Account.FullName),
		Decision:   decisionNames[request.Decision],
		Reviewer:   orNull(request.Reviewer),
		Comment:    orNull(request.Comment),
		Outcome:    request.Outcome,
		Detail:     request.Explanation.String(),
		Round:      request.Round.UTC(),
		Places:     request.Places,
		Account:    new(accountToJSON(request.Account)),
		Plan:       request.Plan.UTC(),
		SuspectIDs: request.ComebackIDs(),
	}
}

func rowToJSON(row rules.Row) jsonRegisterRow {
	stored := jsonRegisterRow{
		PersonID:    row.Account.ID,
		FullName:    orNull(row.Account.FullName),
		AssignedTo:  reviewerName(row.AssignedTo),
		Result:      decisionNames[row.Decision],
		WhyUnsigned: orNull(row.WhyUnsigned().String()),
		Waiting:     row.IsWaiting(),
		Decisions:   convertOrEmpty(row.Entries, entryToJSON),
		Overruled:   convertOrEmpty(row.Replaced, replacedToJSON),
	}
	if row.Request != nil {
		stored.Outcome = new(string(row.Request.Outcome))
	}
	return stored
}

func entryToJSON(e signoff.Entry) jsonEntry {
	return jsonEntry{decisionNames[e.Decision], orNull(e.Reviewer), orNull(e.Comment), e.Place}
}

func replacedToJSON(request rules.Request) jsonReplaced {
	return jsonReplaced{decisionNames[request.Decision], orNull(request.Reviewer), orNull(request.Comment), request.Round.UTC()}
}

func signerToJSON(s rules.Signer) jsonSigner {
	return jsonSigner{orNull(s.Name), s.Counts[signoff.Keep], s.Counts[signoff.Change], s.Counts[signoff.Revoke]}
}

package record

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

// The limits of a review.json that is read back. A directory of 200,000 people takes about 150 MiB.
const (
	MaxBytes     = 1 << 30
	maxListItems = 1_000_000
)

// The errors of this file continue a sentence that starts with the file's name.
var (
	// ErrNewerFormat is the one trouble that an upgrade of the provider cures.
	ErrNewerFormat = fmt.Errorf("this provider reads up to %d", formatVersion)

	errDamaged    = errors.New("is damaged, or is not a review.json")
	errIncomplete = errors.New("is from a run that was incomplete")
	errTooMany    = errors.New("has more than the limit of a million accounts or groups")
)

// Header is what a review.json says of its own run.
type Header struct {
	Run signoff.Run
	// The Stamp is empty in a file of 0.2.0.
	Stamp
	// Error is empty when the run finished.
	Error string
}

// IsWrittenSince reports whether the file was written at or after a moment. A time in the future, which only a wrong clock gives, is not believed.
func (h Header) IsWrittenSince(since time.Time) bool {
	return !h.WrittenAt.Before(since) && !h.WrittenAt.After(time.Now())
}

// Stored is a finished review, read from its review.json.
type Stored struct {
	Header Header
	// Round is the review with no decisions yet.
	rules.Round
}

// storedDocument is the part of review.json that is read back.
type storedDocument struct {
	formatVersion          int
	verdict, whyIncomplete string
	run                    jsonRun
	groups                 []jsonListedGroup
	unknownMemberIDs       []string
	accounts               []directory.Account
	signOff                storedSignOff
	waivers                []rules.Waiver
	reviewers              []jsonReviewer
	reviewerOf             map[string]string
	// lacksHidden is set for a file of 0.2.0, which did not say what the server hid.
	lacksHidden bool
}

// ReadHeader reads a review.json of any verdict, and no further than it must.
func ReadHeader(r io.Reader) (Header, error) {
	var d storedDocument
	in := newJSONReader(r)
	for name := range in.fields() {
		d.readField(in, name)
		if name == "run" {
			break
		}
	}
	return d.header(), in.err
}

// Read reads a finished review. It refuses whatever could make a change look like none.
func Read(r io.Reader) (Stored, error) {
	var d storedDocument
	in := newJSONReader(r)
	for name := range in.fields() {
		d.readField(in, name)
	}
	in.wantEnd()
	header := d.header()
	isFinished := d.verdict == verdictPassed || d.verdict == verdictFailed
	switch {
	case d.formatVersion > formatVersion:
		return Stored{}, fmt.Errorf("has the format version %d, and %w", d.formatVersion, ErrNewerFormat)
	case in.err != nil:
		return Stored{}, in.err
	case d.verdict == verdictIncomplete:
		return Stored{}, errIncomplete
	case d.formatVersion < 1, !isFinished, len(d.accounts) == 0, header.Run.Started.IsZero():
		return Stored{}, errDamaged
	}
	snapshot, err := d.snapshot()
	if err != nil {
		return Stored{}, err
	}
	standing, standingErr := d.signOff.standing(snapshot, header.Run)
	assignment, assignmentErr := d.assignment()
	return Stored{
		Header: header,
		Round: rules.Round{
			Earlier:        rules.Earlier{Snapshot: snapshot, Run: header.Run},
			Standing:       standing,
			Assignment:     assignment,
			OwnWaivers:     d.waivers,
			FollowedSHA256: d.signOff.followedSHA256,
			HadRead:        d.signOff.hadRead,
		},
	}, cmp.Or(standingErr, assignmentErr)
}

func (d *storedDocument) readField(in *jsonReader, name string) {
	switch name {
	case "format_version":
		readValue(in, &d.formatVersion)
	case "verdict":
		readValue(in, &d.verdict)
	case "error":
		readValue(in, &d.whyIncomplete)
	case "run":
		readValue(in, &d.run)
	case "policy":
		d.readWaivers(in)
	case "findings":
		in.skipObjects()
	case "sign_off":
		d.signOff = readSignOff(in)
	case "reviewers":
		d.reviewers = slices.Collect(readItems[jsonReviewer](in))
	case "groups":
		d.groups = slices.Collect(readItems[jsonListedGroup](in))
	case "unknown_member_ids":
		d.unknownMemberIDs = slices.Collect(readItems[string](in))
	case "accounts":
		d.readAccounts(in)
	default:
		in.skipValue()
	}
}

// readWaivers walks the policy, whose lists may be too long to be read as one value.
func (d *storedDocument) readWaivers(in *jsonReader) {
	for name := range in.fields() {
		if name == "waivers" {
			d.waivers = slices.Collect(readItems[rules.Waiver](in))
		} else {
			in.skipValue()
		}
	}
}

func (d *storedDocument) readAccounts(in *jsonReader) {
	// Thousands of accounts name the same few groups, which are then kept once.
	groups := map[directory.GroupRef]directory.GroupRef{}
	d.reviewerOf = map[string]string{}
	for stored := range readItems[jsonListedAccount](in) {
		account, isWhole := stored.account()
		if !isWhole {
			in.fail(damagedAt(stored.ID))
		}
		for i, g := range account.Groups {
			if _, known := groups[g]; !known {
				groups[g] = g
			}
			account.Groups[i] = groups[g]
		}
		if stored.Reviewer != nil {
			d.reviewerOf[account.ID] = *stored.Reviewer
		}
		d.lacksHidden = d.lacksHidden || stored.Hidden == nil
		d.accounts = append(d.accounts, account)
	}
}

func damagedAt(id string) error { return fmt.Errorf("is damaged at the account %q", id) }

func (d *storedDocument) header() Header {
	started, _ := time.Parse(time.RFC3339, d.run.StartedAt) // The zero time stands for one that is missing.
	run := signoff.Run{ID: d.run.ID, Endpoint: orEmpty(d.run.Endpoint), Started: started}
	return Header{Run: run, Stamp: d.run.Stamp, Error: d.whyIncomplete}
}

func (d *storedDocument) snapshot() (directory.Snapshot, error) {
	slices.SortFunc(d.accounts, func(a, b directory.Account) int { return cmp.Compare(a.ID, b.ID) })
	for i := 1; i < len(d.accounts); i++ {
		if d.accounts[i].ID == d.accounts[i-1].ID {
			return directory.Snapshot{}, damagedAt(d.accounts[i].ID)
		}
	}
	if d.lacksHidden {
		inferHidden(d.accounts)
	}
	slices.Sort(d.unknownMemberIDs)
	return directory.Snapshot{
		Accounts:         d.accounts,
		Groups:           convert.Each(d.groups, jsonListedGroup.group),
		UnknownMemberIDs: d.unknownMemberIDs,
		ShowsADLinks:     slices.ContainsFunc(d.accounts, func(a directory.Account) bool { return a.LinkToAD != "" }),
	}, nil
}

// inferHidden does for a file of 0.2.0 what the run would have done. It is not known which listing gave a value,
// so the blocked accounts, which only GetPersons has, are taken as a listing of their own.
func inferHidden(accounts []directory.Account) {
	var everyone, allowed, blocked []directory.Person
	for _, account := range accounts {
		p := *account.Person
		p.GroupIDs = convert.Each(account.Groups, func(g directory.GroupRef) string { return g.ID })
		everyone = append(everyone, p)
		if account.MayLogIn() {
			allowed = append(allowed, p)
		} else {
			blocked = append(blocked, p)
		}
	}
	for i, hidden := range directory.HiddenValues(everyone, [][]directory.Person{allowed, blocked}) {
		accounts[i].Hidden = hidden
	}
}

package record

import (
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/staff"
)

// formatVersion changes when a reader of the old format would misread the new. Every released one stays readable.
const formatVersion = 1

const (
	verdictPassed     = "passed"
	verdictFailed     = "failed"
	verdictIncomplete = "incomplete"
)

// These are the parts of review.json. What is not known is null, never empty.

type jsonRun struct {
	ID              string     `json:"id"`
	Endpoint        *string    `json:"endpoint"`
	Account         *string    `json:"account"`
	StartedAt       string     `json:"started_at"`
	AsOf            *string    `json:"as_of"`
	ServerTimeZone  string     `json:"server_time_zone"`
	ProviderVersion string     `json:"provider_version"`
	StaffFile       *jsonStaff `json:"staff_file"`
	Stamp
}

type jsonStaff struct {
	Name             string              `json:"name"`
	SHA256           string              `json:"sha256"`
	Rows             int                 `json:"rows"`
	RowsOnStaff      int                 `json:"rows_on_staff"`
	RowsSkipped      int                 `json:"rows_skipped"`
	RowsFormer       int                 `json:"rows_former"`
	RowsDoubtful     int                 `json:"rows_doubtful"`
	ExportedOn       string              `json:"exported_on"`
	ExportedOnSource string              `json:"exported_on_source"`
	Sheet            *string             `json:"sheet"`
	Columns          []jsonStaffColumn   `json:"columns"`
	IgnoredTexts     []staff.IgnoredText `json:"ignored_texts"`
}

type jsonStaffColumn struct {
	Letter string     `json:"letter"`
	Header *string    `json:"header"`
	Role   staff.Role `json:"role"`
}

type jsonFinding struct {
	Rule     string       `json:"rule"`
	Status   rules.Status `json:"status"`
	PersonID *string      `json:"person_id"`
	FullName *string      `json:"full_name"`
	Email    *string      `json:"email"`
	Detail   string       `json:"detail"`
}

type jsonChange struct {
	PersonID string  `json:"person_id"`
	FullName *string `json:"full_name"`
	Change   string  `json:"change"`
	Before   *string `json:"before"`
	After    *string `json:"after"`
}

// jsonListedGroup is a group of GetGroups.
type jsonListedGroup struct {
	jsonGroup
	MembersShown bool `json:"members_shown"`
}

func (g jsonListedGroup) group() directory.Group {
	return directory.Group{GroupRef: g.ref(), ListShown: g.MembersShown}
}

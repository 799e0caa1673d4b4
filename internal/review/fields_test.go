package review

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/review/staff"
)

const requestFields = "person_id full_name decision reviewer comment outcome detail round_started_at places account plan_started_at suspect_ids"

// fieldsOfVersion1 has the names in each object of review.json. Programs read them, so a name may be added here and never removed.
var fieldsOfVersion1 = map[string]string{
	"": "format_version verdict run policy findings caveats changes not_compared unused_approvals sign_off groups " +
		"unknown_member_ids accounts reviewers",
	"run": "id endpoint account started_at as_of server_time_zone provider_version staff_file written_at workbook_sha256 " +
		"reviewer_workbooks_sha256",
	"run.staff_file": "name sha256 rows rows_on_staff rows_skipped rows_former rows_doubtful exported_on exported_on_source " +
		"sheet columns ignored_texts",
	"run.staff_file.ignored_texts": "text rows",
	"run.staff_file.columns":       "letter header role",
	"policy": "allowed_administrators license_seat_caps forbid_expired_logins expiry_warning_days internal_email_domains " +
		"outsider_max_days require_identity_link staff_emails staff_file forbid_shared_emails forbid_shared_oidc_identities " +
		"forbid_shared_ad_links approved_group_members exclusive_groups sign_off include_blocked warn_only waivers " +
		"reviewer_column",
	"policy.staff_file": "path sheet email_column name_column dismissal_column status_column employed_statuses ignore_columns " +
		"show_columns max_age_days exported_on ignore_texts current_staff_only",
	"policy.sign_off": "dir due max_age_days",
	"policy.waivers":  "rule person reason until group",
	"findings":        "rule status person_id full_name email detail",
	"changes":         "person_id full_name change before after",
	"sign_off": "signed_review_started_at signed_review_endpoint files to_review kept to_change to_revoke undecided decisions " +
		"next_review signers carried register reviewers signed_review_id rounds_before grown read_sha256",
	"sign_off.rounds_before":       "dir started_at files",
	"sign_off.rounds_before.files": "name sha256 use decisions",
	"sign_off.files":               "name sha256 use decisions",
	"sign_off.decisions":           requestFields,
	"sign_off.decisions.places":    "file sheet cell",
	"sign_off.carried":             requestFields,
	"sign_off.carried.places":      "file sheet cell",
	"sign_off.reviewers":           "name file assigned decided waiting email",
	"sign_off.grown":               "person_id full_name change before after",
	"reviewers":                    "name file",
	"sign_off.signers":             "name kept to_change to_revoke",
	"sign_off.register":            "person_id full_name assigned_to result outcome why_unsigned waiting decisions overruled",
	"sign_off.register.decisions":  "decision reviewer comment file sheet cell",
	"sign_off.register.overruled":  "decision reviewer comment round_started_at",
	"sign_off.next_review":         "person_id full_name change before after",
	"groups":                       "id name members_shown",
	"accounts": "id full_name email license_type login_allowed expire_date never_expires link_to_ad openid_connect_links groups " +
		"username company position hidden reviewer",
	"accounts.groups":               "id name",
	"accounts.openid_connect_links": "authentication_type name_identifier",
}

// fieldsIn gives the path of every name in a JSON value. The items of a list share its path.
func fieldsIn(path string, value json.RawMessage) (paths []string) {
	var items []json.RawMessage
	var fields map[string]json.RawMessage
	// A value is at most one of the two.
	_, _ = json.Unmarshal(value, &items), json.Unmarshal(value, &fields)
	for _, item := range items {
		paths = append(paths, fieldsIn(path, item)...)
	}
	for name, inner := range fields {
		paths = append(paths, path+"."+name)
		if name != "account" && name != "reviewer_workbooks_sha256" { // The first is like an item of accounts, and the second has names of files.
			paths = append(paths, fieldsIn(strings.TrimPrefix(path+"."+name, "."), inner)...)
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// withEveryArgument gives a review in which every list of review.json has an item.
func withEveryArgument(t *testing.T, dir string) (Server, Settings) {
	t.Helper()
	staffFile := filepath.Join(t.TempDir(), "staff.xlsx")
	expect.NoError(t, reviewer.SaveRows(staffFile, [][]string{
		{"Name", "Mail", "Left", "Status", "Pay", "Unit"},
		{"Пётр Тестов", "testov@example.com", "", "Active", "1", "Sales"},
	}))
	signed := t.TempDir()
	before := releasedFollowUp(t, "en")
	first := following(before, signed)
	first.Policy.StaffFile = &staff.Options{Path: staffFile}
	first.Policy.ReviewerColumn = "Unit"
	mustRun(t, sampleCompany(t), first)
	fillIn(t, before, "late.xlsx", map[int]string{sltest.Employee: "Revoke"})
	fillIn(t, signed, "mine.xlsx", map[int]string{sltest.Contractor: "Keep", sltest.Viewer: "Revoke"})
	settings := following(signed, dir)
	settings.Policy.ReviewerColumn = "Unit"
	settings.PreviousReview = filepath.Join(signed, "review.json")
	settings.Policy.SignOff = &signoff.Options{Dir: signed, Due: "2099-01-01", MaxAgeDays: new(30000)}
	settings.Policy.Waivers = []rules.Waiver{{Rule: "unapproved_member", Person: "a@example.com", Reason: "r", Until: "2099-01-01", Group: "g"}}
	settings.Policy.StaffFile = &staff.Options{
		Path: staffFile, Sheet: "Sheet1", EmailColumn: "Mail", NameColumn: "Name", DismissalColumn: "Left", StatusColumn: "Status",
		EmployedStatuses: []string{"Active"}, IgnoreColumns: []string{"Pay"}, ShowColumns: []string{"Unit"},
		MaxAgeDays: new(30000), ExportedOn: "2026-01-01", IgnoreTexts: []string{"x"}, CurrentStaffOnly: true,
	}
	company := sltest.Sample()
	company.Person(sltest.Blocked).Blocked = false
	company.Person(sltest.Contractor).License = "Director"
	return connect(t, sltest.New(t, sltest.Config{Directory: company}), sltest.AdminLogin), settings
}

func TestEveryFieldOfTheRecordKeepsItsName(t *testing.T) {
	dir := t.TempDir()
	server, settings := withEveryArgument(t, dir)
	_, err := Run(t.Context(), server, settings)
	expect.NoError(t, err)

	var want []string
	for object, names := range fieldsOfVersion1 {
		for name := range strings.FieldsSeq(names) {
			want = append(want, object+"."+name)
		}
	}
	slices.Sort(want)
	expect.Equal(t, fieldsIn("", json.RawMessage(contentOf(t, dir, "review.json"))), want)
}

package provider

import (
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/review/staff"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

// No argument has its default here, and no two have the same value.
const everyReviewArgument = `{
	"allowed_administrators": ["admin"], "license_seat_caps": {"Director": 1}, "forbid_expired_logins": false,
	"expiry_warning_days": 2, "internal_email_domains": ["example.com"], "outsider_max_days": 3, "require_identity_link": true,
	"staff_emails": ["contractor"], "forbid_shared_emails": false, "forbid_shared_oidc_identities": false,
	"forbid_shared_ad_links": false, "approved_group_members": {"Finance": ["member"]}, "exclusive_groups": [["A", "B"]],
	"include_blocked": true, "warn_only": ["expiring_soon"], "on_findings": "none", "as_of": "2030-01-31T00:00:00Z",
	"report_dir": "report", "reviewer_column": "Manager", "report_language": "ru", "previous_review": "old.json",
	"include_details": true, "csv_separator": ",",
	"waivers": [{"rule": "unapproved_member", "person": "waived", "reason": "why", "until": "2030-02-28", "group": "Sales"}],
	"staff_file": {
		"path": "staff.xlsx", "sheet": "Staff", "email_column": "Mail", "name_column": "Name", "dismissal_column": "Left",
		"status_column": "Status", "employed_statuses": ["Active"], "ignore_columns": ["Pay"], "ignore_texts": ["Archive"],
		"current_staff_only": true, "show_columns": ["Unit"], "max_age_days": 4, "exported_on": "2030-01-01"
	},
	"sign_off": {"dir": "signed", "due": "2030-03-31", "max_age_days": 5}
}`

func reviewConfig(t *testing.T, text string) object {
	t.Helper()
	return attributesOf(valueFromJSON(t, text, reviewSchema().Type().TerraformType(t.Context())))
}

func valueFromJSON(t *testing.T, text string, typ tftypes.Type) tftypes.Value {
	t.Helper()
	return must(tftypes.ValueFromJSONWithOpts([]byte(text), typ, tftypes.ValueFromJSONOpts{}))(t)
}

func nullsIn(config object) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(config)) {
		if config[name].IsNull() {
			names = append(names, name)
		}
	}
	return names
}

func TestEveryArgumentOfTheReviewArrives(t *testing.T) {
	t.Parallel()
	config := reviewConfig(t, everyReviewArgument)
	waiver := attributesOf(elementsOf(config["waivers"])[0])
	unset := slices.Concat(nullsIn(config), nullsIn(waiver), nullsIn(attributesOf(config["staff_file"])), nullsIn(attributesOf(config["sign_off"])))
	expect.Equal(t, unset, slices.Sorted(maps.Keys(reviewModel.attributes())))

	got := reviewSettings(connection{zone: time.UTC}, config)
	got.Started, got.Explain = time.Time{}, nil
	expect.Equal(t, got, review.Settings{
		Settings:       report.Settings{Origin: record.Origin{AsOf: "2030-01-31T00:00:00Z"}, CSVSeparator: ",", Language: phrase.Russian, Details: true},
		ReportDir:      "report",
		PreviousReview: "old.json",
		Policy: rules.Policy{
			AllowedAdministrators: []string{"admin"},
			LicenseSeatCaps:       map[string]int{"Director": 1},
			ExpiryWarningDays:     new(2),
			InternalEmailDomains:  []string{"example.com"},
			OutsiderMaxDays:       new(3),
			RequireIdentityLink:   true,
			StaffEmails:           []string{"contractor"},
			ApprovedGroupMembers:  map[string][]string{"Finance": {"member"}},
			ExclusiveGroups:       [][]string{{"A", "B"}},
			ReviewerColumn:        "Manager",
			IncludeBlocked:        true,
			WarnOnly:              []string{"expiring_soon"},
			Waivers:               []rules.Waiver{{Rule: "unapproved_member", Person: "waived", Reason: "why", Until: "2030-02-28", Group: "Sales"}},
			SignOff:               &signoff.Options{Dir: "signed", Due: "2030-03-31", MaxAgeDays: new(5)},
			StaffFile: &staff.Options{
				Path:             "staff.xlsx",
				Sheet:            "Staff",
				EmailColumn:      "Mail",
				NameColumn:       "Name",
				DismissalColumn:  "Left",
				StatusColumn:     "Status",
				EmployedStatuses: []string{"Active"},
				IgnoreColumns:    []string{"Pay"},
				IgnoreTexts:      []string{"Archive"},
				CurrentStaffOnly: true,
				ShowColumns:      []string{"Unit"},
				MaxAgeDays:       new(4),
				ExportedOn:       "2030-01-01",
			},
		},
	})

	var diags diag.Diagnostics
	gate(&report.Review{Result: rules.Result{Findings: []rules.Finding{{Status: rules.Violation}}}}, config, &diags)
	expect.Equal(t, len(diags), 0)
}

// Flags have only two values, so two that were swapped would pass the test above.
func TestEachFlagOfThePolicySetsItsOwnField(t *testing.T) {
	t.Parallel()
	fieldsOf := func(text string) (fields map[string]json.RawMessage) {
		expect.NoError(t, json.Unmarshal(must(json.Marshal(policyOf(reviewConfig(t, text))))(t), &fields))
		return fields
	}
	for name, byDefault := range fieldsOf("{}") {
		opposite, isFlag := map[string]string{"true": "false", "false": "true"}[string(byDefault)]
		if isFlag {
			want := fieldsOf("{}")
			want[name] = json.RawMessage(opposite)
			expect.Equal(t, fieldsOf(fmt.Sprintf(`{%q: %s}`, name, opposite)), want)
		}
	}
}

func TestEveryArgumentOfTheProviderArrives(t *testing.T) {
	t.Parallel()
	inPEM, inFile := sltest.NewAuthority(t), sltest.NewAuthority(t)
	client, caFile := inPEM.Issue(t), filepath.Join(t.TempDir(), "ca.pem")
	expect.NoError(t, os.WriteFile(caFile, []byte(inFile.CertPEM), 0o600))
	parse := func(login string) (clientConfig, object) {
		raw := valueFromJSON(t, fmt.Sprintf(`{%s, "endpoint": "https://pm.example.com", "ca_cert_pem": %q, "ca_cert_file": %q,
			"client_cert_pem": %q, "client_key_pem": %q, "insecure": true, "max_tls_version": "1.2", "headers": {"X-Gate": "open"},
			"request_timeout": "7s", "max_retries": 8, "allow_hidden_licenses": true, "server_time_zone": "Europe/Moscow"}`,
			login, inPEM.CertPEM, caFile, client.CertPEM, client.KeyPEM), providerSchema().Type().TerraformType(t.Context()))
		var diags diag.Diagnostics
		config := readSettings(tfsdk.Config{Raw: raw}, func(string) string { return "" }, &diags).complete()
		expect.Equal(t, diags.Errors(), diag.Diagnostics{})
		return config, attributesOf(raw)
	}

	want := clientConfig{
		Config: soap.Config{
			Endpoint:          must(soap.ParseEndpoint("https://pm.example.com"))(t),
			Headers:           http.Header{"X-Gate": {"open"}},
			ClientCertificate: must(soap.ParseClientCertificate(client.CertPEM, client.KeyPEM))(t),
			Insecure:          true,
			MaxTLSVersion:     tls.VersionTLS12,
			Timeout:           7 * time.Second,
			MaxRetries:        8,
		},
		login:               slclient.Config{Username: "auditor", Password: "secret", Zone: must(time.LoadLocation("Europe/Moscow"))(t)},
		allowHiddenLicenses: true,
	}
	expect.NoError(t, errors.Join(want.ExtraRoots.Add([]byte(inPEM.CertPEM)), want.ExtraRoots.Add([]byte(inFile.CertPEM))))
	got, config := parse(`"username": "auditor", "password": "secret"`)
	expect.Equal(t, nullsIn(config), []string{"session_id"})
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}

	got, _ = parse(`"session_id": "issued"`)
	expect.Equal(t, got.login.SessionID, "issued")
}

func TestMisspeltArgumentPanics(t *testing.T) {
	t.Parallel()
	config := reviewConfig(t, "{}")
	for name, read := range map[string]func(){
		"text":    func() { config.text("report_dri") },
		"flag":    func() { config.flag("include_bloked") },
		"number":  func() { config.number("outsider_days") },
		"list":    func() { config.list("allowed_admins") },
		"setting": func() { settings{}.has("end_point") },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() { expect.Phrases(t, fmt.Sprint(recover()), "no argument is named") }()
			read()
		})
	}
}

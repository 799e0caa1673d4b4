package slclient

import (
	"testing"

	"terraform-provider-streamline/internal/dev/sltest"
)

func TestNotSetIsBelievedOnlyWithAReason(t *testing.T) {
	const admin = "<Persons><SlPerson><UID>a</UID><LicenseType>Administrator</LicenseType></SlPerson></Persons>"
	const director = "<Persons><SlPerson><UID>a</UID><LicenseType>Director</LicenseType></SlPerson></Persons>"
	for name, tc := range map[string]struct {
		license, expiry, listing string
		wantLicense              string
		wantNever                Flag
		wantListings             int
	}{
		"a real licence vouches":     {"Executor", "NOT_SET", director, "Executor", Yes, 0},
		"a date vouches":             {"NOT_SET", "2030-01-01", director, "NOT_SET", No, 0},
		"absent needs no listing":    {"", "", admin, "", Unsaid, 0},
		"an Administrator is shown":  {"NOT_SET", "NOT_SET", admin, "NOT_SET", Yes, 1},
		"no Administrator is shown":  {"NOT_SET", "NOT_SET", director, "", Unsaid, 1},
		"only the expiry is NOT_SET": {"", "NOT_SET", director, "", Unsaid, 1},
		"year 1 does not vouch":      {"NOT_SET", "0001-01-01", director, "", Unsaid, 1},
		"the listing is refused":     {"NOT_SET", "NOT_SET", "<Errors><string>Нет</string></Errors>", "", Unsaid, 2},
		"the listing is empty":       {"NOT_SET", "NOT_SET", "", "", Unsaid, 2},
	} {
		t.Run(name, func(t *testing.T) {
			directory := sltest.Sample()
			subject := directory.Person(sltest.Contractor)
			subject.License, subject.ExpireDate = tc.license, tc.expiry
			server := sltest.New(t, sltest.Config{Directory: directory, Intercept: sltest.On("GetPersons", xmlAnswer(soap("GetPersons", tc.listing)))})
			got, err := connect(t, server.URL).PersonByUID(t.Context(), subject.UID, Extras{})
			wantNoError(t, err)
			wantEqual(t, got.License, tc.wantLicense)
			wantEqual(t, got.NeverExpires, tc.wantNever)
			wantEqual(t, server.Counts()["GetPersons"], tc.wantListings)
		})
	}
}

func TestOutageIsNotTakenForHiddenLicenses(t *testing.T) {
	client, _ := answering(t, "GetPersons", sltest.Page(503, "Busy"))
	_, err := client.PersonByUID(t.Context(), sltest.PersonUID(sltest.NoEmail), Extras{})
	wantError(t, err, KindUnavailable)
}

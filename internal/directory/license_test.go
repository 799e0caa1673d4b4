package directory

import (
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

func TestNotSetIsBelievedOnlyWithAReason(t *testing.T) {
	const admin = "<Persons><SlPerson><UID>a</UID><LicenseType>Administrator</LicenseType></SlPerson></Persons>"
	const director = "<Persons><SlPerson><UID>a</UID><LicenseType>Director</LicenseType></SlPerson></Persons>"
	for name, tc := range map[string]struct {
		license, expiry, listing string
		wantLicense              string
		wantNever                slclient.Flag
		wantListings             int
	}{
		"a real licence vouches":     {"Executor", "NOT_SET", director, "Executor", slclient.Yes, 0},
		"a date vouches":             {"NOT_SET", "2030-01-01", director, "NOT_SET", slclient.No, 0},
		"absent needs no listing":    {"", "", admin, "", slclient.Unsaid, 0},
		"an Administrator is shown":  {"NOT_SET", "NOT_SET", admin, "NOT_SET", slclient.Yes, 1},
		"no Administrator is shown":  {"NOT_SET", "NOT_SET", director, "", slclient.Unsaid, 1},
		"only the expiry is NOT_SET": {"", "NOT_SET", director, "", slclient.Unsaid, 1},
		"year 1 does not vouch":      {"NOT_SET", "0001-01-01", director, "", slclient.Unsaid, 1},
		"the listing is refused":     {"NOT_SET", "NOT_SET", "<Errors><string>Нет</string></Errors>", "", slclient.Unsaid, 2},
		"the listing is empty":       {"NOT_SET", "NOT_SET", "", "", slclient.Unsaid, 2},
	} {
		t.Run(name, func(t *testing.T) {
			sample := sltest.Sample()
			subject := sample.Person(sltest.Contractor)
			subject.License, subject.ExpireDate = tc.license, tc.expiry
			server := sltest.New(t, sltest.Config{Directory: sample, Intercept: sltest.On("GetPersons", sltest.Result("GetPersons", tc.listing))})
			got, err := connect(t, server.URL).Person(t.Context(), Lookup{UID: subject.UID})
			expect.NoError(t, err)
			expect.Equal(t, got.Person.License, tc.wantLicense)
			expect.Equal(t, got.Person.NeverExpires, tc.wantNever)
			expect.Equal(t, server.Counts()["GetPersons"], tc.wantListings)
		})
	}
}

func TestOutageIsNotTakenForHiddenLicenses(t *testing.T) {
	client, _ := answering(t, "GetPersons", sltest.Page(503, "Busy"))
	_, err := client.Person(t.Context(), Lookup{UID: sltest.PersonUID(sltest.NoEmail)})
	expect.Failure(t, err, failure.Unavailable)
}

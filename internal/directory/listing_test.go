package directory

import (
	"net/http"
	"sync"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

// BenchmarkListing is the client's whole share of a large plan, for profiling.
func BenchmarkListing(b *testing.B) {
	var (
		once     sync.Once
		rendered sltest.Answer
	)
	source := sltest.New(b, sltest.Config{Directory: sltest.Generate(5000), Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "GetPersons" {
			once.Do(func() { rendered = answer })
		}
		return answer
	}})
	_, err := connect(b, source.URL).Persons(b.Context(), Query{})
	expect.NoError(b, err)

	// A server that only replays keeps the stand-in's rendering out of the figures.
	replay := sltest.New(b, sltest.Config{Intercept: sltest.On("GetPersons", rendered)})
	b.SetBytes(int64(len(rendered.Body)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := connect(b, replay.URL).Persons(b.Context(), Query{})
		expect.NoError(b, err)
	}
}

func TestOnlyTheUIDOfAnAllowedPersonIsReliedOn(t *testing.T) {
	const uid = "aaaaaaaa-0000-4000-8000-000000000001"
	for row, want := range map[string]slclient.Flag{
		"<UID>AAAAAAAA-0000-4000-8000-000000000001</UID><ChangedAt>dateTime</ChangedAt>": slclient.Yes,
		"<UID>someone-else</UID>":   slclient.No,
		"<FullName>Анна</FullName>": slclient.Unsaid,
	} {
		client, _ := answering(t, "GetAllowedPersons", sltest.Result("GetAllowedPersons", "<Persons><SlPerson>"+row+"</SlPerson></Persons>"))
		got, err := client.Person(t.Context(), Lookup{UID: uid, Extras: Extras{LoginAllowed: true}})
		expect.Equal(t, got.Person.LoginAllowed, want)
		if want == slclient.Unsaid {
			expect.Failure(t, err, failure.BadData, "no UID")
		}
	}
}

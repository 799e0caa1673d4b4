package slclient

import (
	"net/http"
	"sync"
	"testing"

	"terraform-provider-streamline/internal/dev/sltest"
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
	wantNoError(b, err)

	// A server that only replays keeps the stand-in's rendering out of the figures.
	replay := sltest.New(b, sltest.Config{Intercept: sltest.On("GetPersons", rendered)})
	b.SetBytes(int64(len(rendered.Body)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := connect(b, replay.URL).Persons(b.Context(), Query{})
		wantNoError(b, err)
	}
}

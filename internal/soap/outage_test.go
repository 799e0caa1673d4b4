package soap

import (
	"net/http"
	"testing"
	"time"

	"golang.org/x/time/rate"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

// budget is the most attempts of a call, with the usual max_retries.
const budget = 4

var gatewayTimeout = sltest.Page(504, "")

func after(wait time.Duration, answer http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		time.Sleep(wait)
		answer.ServeHTTP(w, r)
	})
}

func TestFailureIsBelievedAtOnceOnlyUntilACallGetsThrough(t *testing.T) {
	for name, endOutage := range map[string]func(*script){
		"a read":       func(s *script) { s.read(0, nil) },
		"a SOAP fault": func(s *script) { _ = s.fail(1, sltest.Fault("Нет")) },
		"a login":      func(s *script) { expect.NoError(s.t, logIn(s.t.Context(), s.Client, sltest.Password)) },
		"time":         func(*script) { time.Sleep(outageLasts) },
	} {
		t.Run(name, func(t *testing.T) {
			runScript(t, func(s *script) {
				_ = s.fail(budget, forbidden)
				_ = s.fail(1, forbidden)
				endOutage(s)
				_ = s.fail(budget, forbidden)

				_ = s.fail(budget, sltest.Page(404, ""))

				_ = s.fail(budget, gatewayTimeout)
				_ = s.fail(1, sltest.Dropped)
				_ = s.fail(1, gatewayTimeout)
				endOutage(s)
				_ = s.fail(budget, gatewayTimeout)
				s.wantPace(rate.Inf)
			})
		})
	}
}

func TestHundredsOfReadsWaitOnce(t *testing.T) {
	const reads = 300
	wantOneWait := func(s *script, answer http.Handler) {
		s.queue(cap(s.answers), answer)
		start := time.Now()
		expect.Equal(s.t, s.readInTens(reads), reads)
		expect.Equal(s.t, time.Since(start) < 7*time.Second, true)
	}
	forEveryRefusal(t, wantOneWait)
	runScript(t, func(s *script) { wantOneWait(s, gatewayTimeout) })
}

func TestServerThatHangsIsNotAskedForEveryRead(t *testing.T) {
	hanging := after(40*time.Second, gatewayTimeout)
	runScript(t, func(s *script) {
		_ = s.fail(budget, hanging)
		_ = s.fail(1, hanging)
		_ = s.fail(1, hanging)
		expect.Failure(s.t, s.fail(0, nil), failure.Unavailable, "was not sent", "HTTP 504")
		time.Sleep(outageLasts)
		s.read(0, nil)
		_ = s.fail(budget, hanging)
		s.read(0, nil)
	})
}

func TestReadsAreStillSentWhileThatCostsLittleOrTheServerIsAlive(t *testing.T) {
	for name, answer := range map[string]http.Handler{"a quick failure": gatewayTimeout, "a slow crash": after(time.Second, sltest.Page(500, "")), "a slow refusal": after(time.Second, forbidden)} {
		t.Run(name, func(t *testing.T) {
			runScript(t, func(s *script) {
				_ = s.fail(budget, answer)
				for range slowReadsToStop {
					_ = s.fail(1, answer)
				}
				s.read(0, nil)
			})
		})
	}
}

func TestReadsAreSentAgainOnceTheServerAnswersWithARefusal(t *testing.T) {
	runScript(t, func(s *script) {
		for range slowReadsToStop {
			s.queue(1, after(time.Second, gatewayTimeout))
			_ = s.fail(budget-1, forbidden)
			time.Sleep(outageLasts)
		}
		_ = s.fail(budget, forbidden)
		s.read(0, nil)
	})
}

package soap

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/time/rate"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

// script is a client with its real waits, and a server that gives the queued answers and then Anna. It runs on a test's own clock.
type script struct {
	*Client
	t       *testing.T
	answers chan http.Handler

	mu       sync.Mutex
	arrivals []time.Time
}

func runScript(t *testing.T, test func(*script)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		s := &script{t: t, answers: make(chan http.Handler, 2000)}
		server := sltest.New(t, sltest.Config{InMemory: true, Intercept: s.answer})
		s.Client = connect(t, server.URL, func(c *Config) { c.Dial, c.RetryWait = server.Dial, defaultRetryWait })
		test(s)
	})
}

func (s *script) answer(call sltest.Call, own sltest.Answer) http.Handler {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.arrivals = append(s.arrivals, time.Now())
	if call.Operation == "Authenticate" {
		return own
	}
	select {
	case answer := <-s.answers:
		return answer
	default:
		return sltest.XML(annaAnswer)
	}
}

func (s *script) queue(times int, answer http.Handler) {
	for range times {
		s.answers <- answer
	}
}

// takeArrivals gives the moments at which calls have come since it was last asked.
func (s *script) takeArrivals() []time.Time {
	s.mu.Lock()
	defer s.mu.Unlock()
	arrivals := s.arrivals
	s.arrivals = nil
	return arrivals
}

// read wants Anna, after this answer so many times.
func (s *script) read(times int, answer http.Handler) {
	s.t.Helper()
	s.queue(times, answer)
	_, err := getAnna(s.t.Context(), s.Client)
	expect.NoError(s.t, err)
	expect.Equal(s.t, len(s.answers), 0)
}

// fail wants a read to give up after exactly so many attempts with this answer.
func (s *script) fail(attempts int, answer http.Handler) error {
	s.t.Helper()
	s.queue(attempts, answer)
	_, err := getAnna(s.t.Context(), s.Client)
	if err == nil || len(s.answers) > 0 {
		s.t.Fatalf("want a failure after %d attempts, got %v with %d left", attempts, err, len(s.answers))
	}
	return err
}

// readInTens reads as Terraform does, and counts the failures.
func (s *script) readInTens(reads int) (failures int) {
	var all sync.WaitGroup
	for range 10 {
		all.Go(func() {
			for range reads / 10 {
				if _, err := getAnna(s.t.Context(), s.Client); err != nil {
					s.mu.Lock()
					failures++
					s.mu.Unlock()
				}
			}
		})
	}
	all.Wait()
	return failures
}

func (s *script) wantPace(want rate.Limit) {
	s.t.Helper()
	expect.Equal(s.t, s.pace.limiter.Limit(), want)
}

func forEveryRefusal(t *testing.T, test func(s *script, turnAway http.Handler)) {
	t.Helper()
	for name, turnAway := range sltest.FrontAnswers {
		t.Run(name, func(t *testing.T) { runScript(t, func(s *script) { test(s, turnAway) }) })
	}
}

var forbidden = sltest.Page(403, "")

func TestOneRefusalInTenSlowsNobodyDown(t *testing.T) {
	forEveryRefusal(t, func(s *script, turnAway http.Handler) {
		for range 10 {
			s.read(1, turnAway)
			for range 9 {
				s.read(0, nil)
			}
		}
		s.wantPace(rate.Inf)
	})
}

func TestOtherReadsGoOnDuringAHiccup(t *testing.T) {
	forEveryRefusal(t, func(s *script, turnAway http.Handler) {
		s.read(0, nil)
		var hit sync.WaitGroup
		hit.Go(func() { s.read(1, turnAway) })
		synctest.Wait()
		start := time.Now()
		s.read(0, nil)
		expect.Equal(s.t, time.Since(start), 0)
		hit.Wait()
	})
}

func TestPaceHalvesWhenARetryIsTurnedAwayAndThenRecovers(t *testing.T) {
	forEveryRefusal(t, func(s *script, turnAway http.Handler) {
		s.read(0, nil)
		s.read(2, turnAway)
		s.wantPace(firstPace)
		s.read(2, turnAway)
		s.wantPace(firstPace / 2)
		s.read(0, nil)
		s.wantPace(firstPace/2 + paceStep)
	})
}

func TestPaceFallsWhenHalfOfTheRecentReadsAreTurnedAway(t *testing.T) {
	forEveryRefusal(t, func(s *script, turnAway http.Handler) {
		s.read(0, nil)
		for range 4 {
			s.read(1, turnAway)
		}
		s.wantPace(rate.Inf)
		s.read(1, turnAway)
		s.wantPace(firstPace)
		s.read(1, turnAway)
		s.wantPace(firstPace + paceStep)
	})
}

func TestReadsKeepToThePaceWhichHasAFloor(t *testing.T) {
	runScript(t, func(s *script) {
		s.read(0, nil)
		for range 20 {
			s.read(2, forbidden)
		}
		s.wantPace(0.5)
		s.read(0, nil)
		start := time.Now()
		s.read(0, nil)
		expect.Equal(s.t, time.Since(start).Round(100*time.Millisecond), 1300*time.Millisecond)

		lone := getPerson
		lone.GoesAlone = true
		start = time.Now()
		_, err := Call(s.t.Context(), s.Client, lone, (*leaves).read)
		expect.NoError(s.t, err)
		expect.Equal(s.t, time.Since(start).Round(100*time.Millisecond), time.Second)
	})
}

func TestSilencesBetweenProbesGrow(t *testing.T) {
	runScript(t, func(s *script) {
		s.read(3, forbidden)
		at := s.takeArrivals()
		silences := []time.Duration{at[1].Sub(at[0]), at[2].Sub(at[1]), at[3].Sub(at[2])}
		expect.Equal(s.t, silences, []time.Duration{250 * time.Millisecond, 750 * time.Millisecond, 1500 * time.Millisecond})
	})
}

func TestStrayErrorIsNotTheLastWordOfAProbe(t *testing.T) {
	for _, status := range []int{http.StatusServiceUnavailable, http.StatusNotFound} {
		runScript(t, func(s *script) {
			s.queue(budget-1, forbidden)
			expect.Failure(s.t, s.fail(1, sltest.Page(status, "")), failure.Refused)
		})
	}
}

func TestLastRetryComesAloneAfterTheLongestSilence(t *testing.T) {
	runScript(t, func(s *script) {
		s.read(0, nil)
		s.takeArrivals()
		s.read(3, forbidden)
		at := s.takeArrivals()
		silences := []time.Duration{at[1].Sub(at[0]), at[2].Sub(at[1]), at[3].Sub(at[2])}
		expect.Equal(s.t, silences, []time.Duration{250 * time.Millisecond, 250 * time.Millisecond, 1500 * time.Millisecond})

		s.config.MaxRetries = 1
		s.read(1, forbidden)
		s.wantPace(firstPace / 2)
	})
}

// refuseTwoAtOnce has two reads with one retry each turned away together, and counts their failures.
func (s *script) refuseTwoAtOnce(then ...http.Handler) (failures int32) {
	s.config.MaxRetries = 1
	s.queue(2, after(time.Millisecond, forbidden))
	for _, answer := range then {
		s.queue(1, answer)
	}
	var reads sync.WaitGroup
	var failed atomic.Int32
	for range 2 {
		reads.Go(func() {
			if _, err := getAnna(s.t.Context(), s.Client); err != nil {
				failed.Add(1)
			}
		})
	}
	reads.Wait()
	return failed.Load()
}

func TestTwoProbesOfOneBurstSlowThePaceOnce(t *testing.T) {
	runScript(t, func(s *script) {
		expect.Equal(s.t, s.refuseTwoAtOnce(), 0)
		s.wantPace(firstPace)
	})
}

func TestAnotherReadsRealRefusalDoesNotTakeTheLastRetry(t *testing.T) {
	runScript(t, func(s *script) { expect.Equal(s.t, s.refuseTwoAtOnce(forbidden), 1) })
}

func TestRealRefusalIsNotRetriedForAsLongAsMaxRetriesAllows(t *testing.T) {
	runScript(t, func(s *script) {
		s.config.MaxRetries = 20
		_ = s.fail(1+len(refusalWaits), forbidden)
	})
}

func TestAnyMixOfFailuresKeepsToOneBudget(t *testing.T) {
	mishaps := []http.Handler{sltest.Page(500, ""), sltest.Page(502, ""), gatewayTimeout, cookieCheck}
	for _, name := range slices.Sorted(maps.Keys(sltest.FrontAnswers)) {
		mishaps = append(mishaps, sltest.FrontAnswers[name])
	}
	for seed := range uint64(60) {
		dice := rand.New(rand.NewPCG(seed, 0)) //nolint:gosec // The cases must repeat.
		runScript(t, func(s *script) {
			s.config.MaxRetries = dice.IntN(6)
			s.config.Log = func(_ context.Context, attempt Attempt) {
				if attempt.Number > 1+s.config.MaxRetries {
					s.t.Errorf("seed %d: attempt %d with max_retries = %d", seed, attempt.Number, s.config.MaxRetries)
				}
			}
			for range 200 {
				s.queue(1, pick(dice, pick(dice, mishaps...), pick(dice, mishaps...), http.Handler(sltest.XML(annaAnswer))))
			}
			s.readInTens(30)
			expect.Equal(s.t, len(s.takeArrivals()) >= 30, true)
		})
	}
}

func pick[T any](dice *rand.Rand, choices ...T) T { return choices[dice.IntN(len(choices))] }

func TestGatewayAndApplicationThatFailInTurnGetOneBudget(t *testing.T) {
	runScript(t, func(s *script) {
		s.queue(budget-1, sltest.Page(503, ""))
		expect.Failure(s.t, s.fail(1, sltest.Page(502, "")), failure.Unavailable, "after 4 attempts")
	})
}

var cookieCheck = sltest.Page(307, "").With("Set-Cookie", "checked=yes").With("Location", "persons.asmx?checked")

func TestCookieCheckIsPassedAtOnceOrNamed(t *testing.T) {
	runScript(t, func(s *script) {
		start := time.Now()
		expect.Failure(s.t, s.fail(budget, cookieCheck), failure.CookieCheck)
		s.read(1, sltest.XML(annaAnswer))
		s.read(1, cookieCheck)
		expect.Equal(s.t, time.Since(start), 0)
		expect.Failure(s.t, s.fail(1, sltest.Page(307, "").With("Location", "persons.asmx")), failure.Redirect)
		expect.Failure(s.t, s.fail(budget, cookieCheck), failure.Redirect)
		expect.Failure(s.t, s.fail(1, cookieCheck.With("Location", "http://elsewhere.example/components/services/persons.asmx")), failure.Moved)
	})
}

func TestCookieCheckThatGotNoRetryIsStillNamedAfterReadsThatWorked(t *testing.T) {
	runScript(t, func(s *script) {
		s.config.MaxRetries = 0
		s.read(0, nil)
		expect.Failure(s.t, s.fail(1, cookieCheck), failure.CookieCheck)
	})
}

func TestCookieCheckIsNotTakenForTheDenialOfAUID(t *testing.T) {
	runScript(t, func(s *script) {
		question := getPerson
		question.TakesAnyAnswer = true
		s.queue(1, cookieCheck)
		got, err := Call(s.t.Context(), s.Client, question, (*leaves).read)
		expect.NoError(s.t, err)
		expect.Equal(s.t, got, anna)
	})
}

func TestCookieCheckMaySpellTheAddressInAnotherWay(t *testing.T) {
	const service = "/components/services/persons.asmx"
	for _, tc := range []struct {
		asked, target string
		want          failure.Kind
	}{
		{"https://pm.example.com", "https://pm.example.com:443", failure.CookieCheck},
		{"https://pm.example.com:443", "HTTPS://PM.Example.com", failure.CookieCheck},
		{"http://PM.example.com", "http://pm.example.com:80", failure.CookieCheck},
		{"https://pm.example.com", "https://pm.example.com:8443", failure.Moved},
		{"http://pm.example.com", "https://pm.example.com", failure.Moved},
		{"https://pm.example.com", "https://pm.example.com/other", failure.Moved},
	} {
		resp := &http.Response{
			StatusCode: http.StatusFound,
			Header:     cookieCheck.With("Location", tc.target+service).Header,
			Request:    httptest.NewRequestWithContext(t.Context(), http.MethodPost, tc.asked+service, nil),
		}
		expect.Failure(t, readResponse(resp, getPerson, nil), tc.want)
	}
}

func TestRetryAfterOfZeroStillWaits(t *testing.T) {
	runScript(t, func(s *script) {
		s.read(3, sltest.Page(429, "").With("Retry-After", "0"))
		at := s.takeArrivals()
		for i, least := range []time.Duration{time.Second / 2, time.Second, 2 * time.Second} {
			expect.Equal(s.t, at[i+1].Sub(at[i]) >= least, true)
		}
	})
}

func TestLoginThatTheFrontForbidsIsNotSentAgain(t *testing.T) {
	for _, status := range []int{401, 403} {
		client, server := answering(t, "Authenticate", sltest.Page(status, ""))
		expect.Failure(t, logIn(t.Context(), client, sltest.Password), failure.Refused)
		expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 1})
	}
}

func TestLoginWaitsUntilAFrontHasForgottenTheReads(t *testing.T) {
	runScript(t, func(s *script) {
		wantLoginAfter := func(want time.Duration) {
			start := time.Now()
			expect.NoError(s.t, logIn(s.t.Context(), s.Client, sltest.Password))
			expect.Equal(s.t, time.Since(start), want)
		}
		wantLoginAfter(0)
		s.readInTens(10)
		wantLoginAfter(250 * time.Millisecond)
		s.read(1, forbidden)
		wantLoginAfter(time.Second)
	})
}

func TestRefusalIsNotProbedWhenThereIsANewerSession(t *testing.T) {
	runScript(t, func(s *script) {
		outdated := getPerson
		outdated.HasNewerSession = func() bool { return true }
		s.queue(1, forbidden)
		_, err := Call(s.t.Context(), s.Client, outdated, (*leaves).read)
		expect.Failure(s.t, err, failure.Refused)

		// Nor does it hold the other reads up.
		s.queue(2, forbidden)
		_, err = Call(s.t.Context(), s.Client, outdated, (*leaves).read)
		expect.Failure(s.t, err, failure.Refused)
		expect.Equal(s.t, s.pace.probesSoFar(), 0)

		// Nobody repeats a read in a new session for a 404.
		s.queue(2, sltest.Page(404, ""))
		_, err = Call(s.t.Context(), s.Client, outdated, (*leaves).read)
		expect.NoError(s.t, err)
	})
}

func TestCancellationEndsAProbeAndTheReadsBehindIt(t *testing.T) {
	runScript(t, func(s *script) {
		ctx, cancel := context.WithTimeout(s.t.Context(), 300*time.Millisecond)
		defer cancel()
		s.queue(100, forbidden)
		var all sync.WaitGroup
		for range 20 {
			all.Go(func() {
				if _, err := getAnna(ctx, s.Client); !errors.Is(err, context.DeadlineExceeded) {
					s.t.Errorf("want a cancellation, got %v", err)
				}
			})
		}
		all.Wait()
		expect.Equal(s.t, s.pace.places.TryAcquire(allPlaces), true)
		expect.Equal(s.t, s.pace.turnstile.TryAcquire(1), true)
	})
}

func TestRequestThatTakesAnyAnswerIsSentOnceAndTeachesNothing(t *testing.T) {
	question := getPerson
	question.TakesAnyAnswer = true
	for _, status := range []int{401, 403, 404, 500} {
		runScript(t, func(s *script) {
			s.read(0, nil)
			s.read(2, forbidden)
			for range recentCalls {
				s.queue(1, sltest.Page(status, ""))
				_, err := Call(s.t.Context(), s.Client, question, (*leaves).read)
				_, isAnswer := failure.AsMeaning(err, failure.NoEntry)
				expect.Equal(s.t, isAnswer, true)
			}
			s.wantPace(firstPace)
			expect.Equal(s.t, s.pace.areRefusalsFrequent(), false)
		})
	}
	for _, noAnswer := range []http.Handler{sltest.Page(429, ""), sltest.Page(503, ""), sltest.Page(504, ""), sltest.Dropped} {
		runScript(t, func(s *script) {
			s.queue(1, noAnswer)
			_, err := Call(s.t.Context(), s.Client, question, (*leaves).read)
			expect.NoError(s.t, err)
		})
	}
}

package soap

import (
	"context"
	"errors"
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/time/rate"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

// switchable gives a client whose server gives the next reads the answers in the channel, and then Anna.
func switchable(t *testing.T, changes ...func(*Config)) (*Client, *sltest.Server, chan http.Handler) {
	t.Helper()
	answers := make(chan http.Handler, 100)
	server := sltest.New(t, sltest.Config{Intercept: func(sltest.Call, sltest.Answer) http.Handler {
		select {
		case answer := <-answers:
			return answer
		default:
			return sltest.XML(annaAnswer)
		}
	}})
	return connect(t, server.URL, changes...), server, answers
}

func TestPaceHalvesAtALimitAndRecovers(t *testing.T) {
	for name, turnAway := range sltest.FrontAnswers {
		t.Run(name, func(t *testing.T) {
			client, _, answers := switchable(t, func(c *Config) { c.MaxRetries = 0 })
			readAndWantPace := func(want rate.Limit) {
				t.Helper()
				_, err := getAnna(t.Context(), client)
				expect.NoError(t, err)
				expect.Equal(t, client.pace.limiter.Limit(), want)
			}
			readAndWantPace(rate.Inf)
			answers <- turnAway
			readAndWantPace(firstPace)
			answers <- turnAway
			readAndWantPace(firstPace / 2)
			readAndWantPace(firstPace/2 + paceStep)
		})
	}
}

func TestRefusalIsBelievedAtOnceOnlyUntilAReadGetsThrough(t *testing.T) {
	const probed = 1 + retriesToOutwaitAFront
	client, server, answers := switchable(t)
	wantAttempts := func(answer http.Handler, attempts int) {
		t.Helper()
		before := server.Counts()["GetPerson"]
		for range attempts {
			answers <- answer
		}
		if _, err := getAnna(t.Context(), client); err == nil {
			t.Fatal("the read was tried more often")
		}
		expect.Equal(t, server.Counts()["GetPerson"]-before, attempts)
	}
	forbidden := sltest.Page(403, "")
	wantAttempts(forbidden, probed)
	wantAttempts(forbidden, 1)

	client.pace.refusals[""] = refusal{operation: "GetPerson", kind: failure.Refused, at: time.Now().Add(-refusalLasts)}
	wantAttempts(forbidden, probed)

	_, err := getAnna(t.Context(), client)
	expect.NoError(t, err)
	wantAttempts(forbidden, probed)
	wantAttempts(sltest.Page(503, ""), probed)
	expect.Equal(t, client.pace.limiter.Limit(), rate.Inf)
}

func TestOperationThatGetsThroughIsNotJudgedByAnothersRefusal(t *testing.T) {
	profile, listing := Request{Operation: "GetPerson"}, Request{Operation: "GetPersons"}
	p := newPace()
	p.giveUp(profile, failure.Refused)
	expect.Equal(t, p.isRefusedForGood(listing, failure.Refused), true)
	expect.Equal(t, p.isRefusedForGood(Request{Operation: "GetPerson", SessionID: "another"}, failure.Refused), false)

	p.speedUp(listing)
	expect.Equal(t, p.isRefusedForGood(listing, failure.Refused), false)
	expect.Equal(t, p.isRefusedForGood(profile, failure.Refused), true)
}

func TestHundredsOfRefusedReadsWaitOnce(t *testing.T) {
	const reads = 300
	for name, turnAway := range sltest.FrontAnswers {
		t.Run(name, func(t *testing.T) {
			client, _ := answering(t, "GetPerson", turnAway)
			var all sync.WaitGroup
			var failed atomic.Int32
			for range 10 {
				all.Go(func() {
					for range reads / 10 {
						if _, err := getAnna(t.Context(), client); err != nil {
							failed.Add(1)
						}
					}
				})
			}
			all.Wait()
			expect.Equal(t, failed.Load(), reads)
			expect.Equal(t, client.pace.probesSoFar(), 1)
		})
	}
}

func TestLoginThatTheFrontForbidsIsNotSentAgain(t *testing.T) {
	for _, status := range []int{401, 403} {
		client, server := answering(t, "Authenticate", sltest.Page(status, ""))
		expect.Failure(t, logIn(t.Context(), client, sltest.Password), failure.Refused)
		expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 1})
	}
}

func TestCancellationEndsAProbeAndTheReadsBehindIt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	client, _ := answering(t, "GetPerson", sltest.Page(403, ""), func(c *Config) {
		c.RetryWait = time.Hour
		c.Log = func(context.Context, Attempt) { time.AfterFunc(10*time.Millisecond, cancel) }
	})
	var all sync.WaitGroup
	for range 20 {
		all.Go(func() {
			if _, err := getAnna(ctx, client); !errors.Is(err, context.Canceled) {
				t.Errorf("want a cancellation, got %v", err)
			}
		})
	}
	all.Wait()
	expect.Equal(t, client.pace.places.TryAcquire(allPlaces), true)
	expect.Equal(t, client.pace.turnstile.TryAcquire(1), true)
}

func TestRefusalThatIsExpectedHoldsNobodyUp(t *testing.T) {
	expecting := getPerson
	expecting.ExpectsRefusal = true
	for status, attempts := range map[int]int{403: 1, 429: 4} {
		client, server := answering(t, "GetPerson", sltest.Page(status, ""))
		_, err := Call(t.Context(), client, expecting, (*leaves).read)
		expect.Equal(t, err != nil, true)
		expect.Equal(t, server.Counts(), map[string]int{"GetPerson": attempts})
	}
}

func TestLoginWaitsOnceAFrontHasTurnedAReadAway(t *testing.T) {
	server := sltest.New(t, sltest.Config{})
	client := connect(t, server.URL, func(c *Config) { c.RetryWait = time.Hour })
	client.pace.slowDown(getPerson)
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	expect.Equal(t, errors.Is(logIn(ctx, client, sltest.Password), context.DeadlineExceeded), true)
	expect.Equal(t, server.Counts(), map[string]int{})
}

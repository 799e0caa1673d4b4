package slclient

import (
	"errors"
	"sync"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

// The periods and the waits here are a tenth of the real ones.
const shortRetryWait = 50 * time.Millisecond

var limits = map[string]sltest.Front{
	"a rate":                      {PerPeriod: 4, Period: 20 * time.Millisecond},
	"a rate that counts refusals": {PerPeriod: 5, Period: 100 * time.Millisecond, CountsDenied: true},
	"five at once":                {AtOnce: 5, Latency: 20 * time.Millisecond},
	"one at once":                 {AtOnce: 1, Latency: 5 * time.Millisecond},
}

// readLikeTerraform reads people 1 to n, ten at a time.
func readLikeTerraform(t *testing.T, client *Client, n int) []error {
	t.Helper()
	errs := make([]error, n)
	var reads errgroup.Group
	reads.SetLimit(10)
	for i := range n {
		reads.Go(func() error {
			_, errs[i] = client.Person(t.Context(), sltest.PersonUID(i+1))
			return nil
		})
	}
	expect.NoError(t, reads.Wait())
	return errs
}

// forEveryFront runs the cases at once, and not two at a time as t.Parallel would: they mostly wait.
func forEveryFront(t *testing.T, test func(*testing.T, sltest.Front)) {
	t.Helper()
	var cases sync.WaitGroup
	for limitName, front := range limits {
		for answerName, answer := range sltest.FrontAnswers {
			answering := front
			answering.Answer = answer
			cases.Go(func() { t.Run(limitName+", "+answerName, func(t *testing.T) { test(t, answering) }) })
		}
	}
	cases.Wait()
}

func TestEveryoneIsReadThroughEveryFrontWithOneLogin(t *testing.T) {
	const people = 100
	forEveryFront(t, func(t *testing.T, front sltest.Front) { //nolint:thelper // This is the test.
		server := sltest.New(t, sltest.Config{Directory: sltest.Generate(people), Gateway: front.Gateway})
		expect.NoError(t, errors.Join(readLikeTerraform(t, connectWaiting(t, server.URL, shortRetryWait), people)...))
		expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 1, "GetPerson": people})
	})
}

func TestRealRefusalAndALostSessionAreToldFromAFrontsLimit(t *testing.T) {
	const people, withheld = 60, 3
	forEveryFront(t, func(t *testing.T, front sltest.Front) { //nolint:thelper // This is the test.
		server := sltest.New(t, sltest.Config{Directory: sltest.Generate(people), Gateway: front.Gateway, Refusal: sltest.RefuseWith403})
		server.Delete(withheld)
		client := connectWaiting(t, server.URL, shortRetryWait)
		_, err := client.Groups(t.Context())
		expect.NoError(t, err)
		server.ExpireSessions()
		for i, err := range readLikeTerraform(t, client, people) {
			if (err != nil) != (i+1 == withheld) {
				t.Errorf("person %d: %v", i+1, err)
			}
		}
		expect.Equal(t, server.Counts()["Authenticate"], 2)
	})
}

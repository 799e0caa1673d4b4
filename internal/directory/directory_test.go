package directory

import (
	"context"
	"errors"
	"net/http"
	"sync"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

func TestMain(m *testing.M) {
	expect.SeedProperties()
	m.Run()
}

// connect assembles every layer, as the provider does, for the sample Administrator.
func connect(t expect.T, url string) *Directory {
	t.Helper()
	return retrying(t, url, 3)
}

func retrying(t expect.T, url string, retries int) *Directory {
	t.Helper()
	return New(newClient(t, url, sltest.AdminLogin, soap.Config{MaxRetries: retries, RetryWait: time.Microsecond}), false)
}

// inMemory gives a directory with the real waits, for a test that runs on its own clock.
func inMemory(t expect.T, server *sltest.Server, login string) *Directory {
	t.Helper()
	return New(newClient(t, server.URL, login, soap.Config{MaxRetries: 3, Dial: server.Dial}), true)
}

func newClient(t expect.T, url, login string, config soap.Config) *slclient.Client {
	t.Helper()
	return slclient.New(newTransport(t, url, config), slclient.Config{Username: login, Password: sltest.Password, Zone: time.UTC})
}

func newTransport(t expect.T, url string, config soap.Config) *soap.Client {
	t.Helper()
	endpoint, err := soap.ParseEndpoint(url)
	expect.NoError(t, err)
	config.Endpoint, config.Timeout = endpoint, time.Minute
	config.Log, config.Stopped = func(context.Context, soap.Attempt) {}, func() bool { return false }
	return soap.New(config)
}

// answering gives a directory whose server answers one operation with handler.
func answering(t *testing.T, operation string, handler http.Handler) (*Directory, *sltest.Server) {
	t.Helper()
	server := sltest.New(t, sltest.Config{Intercept: sltest.On(operation, handler)})
	return connect(t, server.URL), server
}

func TestDeadServerIsWaitedForOnce(t *testing.T) {
	// The later people are each asked for once, since the server may have failed on the first one's data alone.
	for operation, attempts := range map[string]int{"Authenticate": 2, "GetPersons": 4, "GetPerson": 4 + 1 + 1} {
		client, server := answering(t, operation, sltest.Dropped)
		for _, email := range []string{"testov@example.com", "maketova@example.com", "obraztsov@example.com"} {
			_, err := client.Person(t.Context(), Lookup{Email: email})
			expect.Failure(t, err, failure.NoAnswer, operation)
		}
		expect.Equal(t, server.Counts()[operation], attempts)
	}
}

func TestCancelledReadStopsWaitingForASharedRequest(t *testing.T) {
	arrived, release := make(chan struct{}), make(chan struct{})
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "GetGroups" {
			close(arrived)
			<-release
		}
		return answer
	}})
	client, first := connect(t, server.URL), make(chan error)
	go func() {
		_, _, err := client.Groups(t.Context())
		first <- err
	}()
	<-arrived
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err := client.Groups(ctx)
	close(release)
	expect.Equal(t, errors.Is(err, context.Canceled), true)
	expect.NoError(t, <-first)
}

func TestCancellationIsNotKept(t *testing.T) {
	for _, operation := range []string{"Authenticate", "GetGroups"} {
		ctx, cancel := context.WithCancel(t.Context())
		server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
			if call.Operation != operation || call.Nth > 1 {
				return answer
			}
			cancel()
			return answer.Stalled()
		}})
		client := connect(t, server.URL)
		_, _, err := client.Groups(ctx)
		expect.Equal(t, errors.Is(err, context.Canceled), true)
		expect.Equal(t, server.Counts()[operation], 1)
		groups, _, err := client.Groups(t.Context())
		expect.NoError(t, err)
		expect.Equal(t, len(groups), 4)
	}
}

func TestUIDFromTheListingGoesBackAsTheServerSpeltIt(t *testing.T) {
	const uid = `Key<&>"']]>Ёж`
	sample, sent := sltest.Sample(), make(chan string, 1)
	sample.Person(sltest.Viewer).UID = uid
	server := sltest.New(t, sltest.Config{Directory: sample, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "GetPerson" {
			sent <- call.Params["uid"]
		}
		return answer
	}})
	_, err := connect(t, server.URL).Person(t.Context(), Lookup{Email: "testov@example.com"})
	expect.NoError(t, err)
	expect.Equal(t, <-sent, uid)
}

func TestSnapshotFetchesGroupsAndDetailsBesideThePeople(t *testing.T) {
	var underWay sync.WaitGroup
	underWay.Add(3)
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation != "Authenticate" && call.Operation != "GetAllowedPersons" && call.Nth == 1 {
			underWay.Done()
			underWay.Wait()
		}
		return answer
	}})
	snapshot, err := retrying(t, server.URL, 0).Snapshot(t.Context(), true, true)
	expect.NoError(t, err)
	expect.Equal(t, []int{len(snapshot.Accounts), len(snapshot.Groups)}, []int{10, 4})
	expect.Equal(t, snapshot.Accounts[0].Details.Username, sltest.AdminLogin)
	expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 1, "GetPersons": 1, "GetAllowedPersons": 1, "GetGroups": 1, "GetPersonsXml": 1})
}

package provider

import (
	"fmt"
	"net/http"
	"net/http/httputil"
	"net/url"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

// In each of these the server is healthy, and thirty people are read through something that stands in front of it.

const readAtOnce = 30

func people(label string, first, count int, lines ...string) string {
	uid := fmt.Sprintf(`uid = format("aaaaaaaa-0000-4000-8000-%%012d", count.index + %d)`, first)
	return fmt.Sprintf("data \"streamline_person\" %q {\ncount = %d\n%s\n%s\n}\n", label, count, uid, strings.Join(lines, "\n"))
}

var thirtyPeople = people("x", 1, readAtOnce)

// behind starts a server whose requests all go to front first.
func behind(t *testing.T, front func(w http.ResponseWriter, r *http.Request, server http.Handler)) *sltest.Server {
	t.Helper()
	return sltest.New(t, sltest.Config{Directory: sltest.Generate(readAtOnce), Gateway: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { front(w, r, next) })
	}})
}

func isLogin(r *http.Request) bool { return strings.HasSuffix(r.URL.Path, "login.asmx") }

// wantFailure takes a plan in which several reads may fail alike.
func wantFailure(t *testing.T, w *tfcli.Workspace, summary string, phrases ...string) {
	t.Helper()
	plan := must(w.Plan(t.Context()))(t)
	expect.Equal(t, plan.ExitCode, 1)
	for _, d := range plan.Diagnostics {
		expect.Equal(t, d.Summary, summary)
		expect.Phrases(t, d.Detail, phrases...)
	}
}

func TestFirewallThatForgetsIdleConnections(t *testing.T) {
	t.Parallel()
	const together = 10
	var reads, resets atomic.Int32
	var forgotten sync.Map
	allHaveCome := make(chan struct{})
	server := behind(t, func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		if _, isForgotten := forgotten.Load(r.RemoteAddr); isForgotten {
			resets.Add(1)
			sltest.Dropped.ServeHTTP(w, r)
		}
		// The first ten reads wait for each other, so that each opens a connection, which is then forgotten.
		if !isLogin(r) && reads.Load() < together {
			forgotten.Store(r.RemoteAddr, true)
			if reads.Add(1) == together {
				close(allHaveCome)
			}
			<-allHaveCome
		}
		server.ServeHTTP(w, r)
	})
	hcl := people("first", 1, together) +
		people("next", together+1, 1, "depends_on = [data.streamline_person.first]") +
		people("rest", together+2, readAtOnce-together-1, "depends_on = [data.streamline_person.next]")
	w := workspace(t, server.Env(sltest.AdminLogin), hcl)
	must(w.Succeed(t.Context(), "plan", "-parallelism=20"))(t)
	expect.Equal(t, resets.Load(), 1)
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPerson": readAtOnce})
}

func TestFrontThatLimitsItsClients(t *testing.T) {
	t.Parallel()
	const latency = 30 * time.Millisecond
	byRate := sltest.Front{PerPeriod: 20, Period: 200 * time.Millisecond, CountsDenied: true}
	for answer, tc := range map[string]struct {
		front  sltest.Front
		people int
	}{
		"403":    {sltest.IISDefaults, 300},
		"closed": {byRate, 100},
		"401":    {sltest.Front{AtOnce: 5, Latency: latency}, 30},
		"404":    {sltest.Front{AtOnce: 5, Latency: latency}, 30},
		"429":    {sltest.Front{AtOnce: 2, Latency: latency}, 60},
		"503":    {sltest.Front{AtOnce: 2, Latency: latency}, 60},
	} {
		t.Run(answer, func(t *testing.T) {
			t.Parallel()
			tc.front.Answer = sltest.FrontAnswers[answer]
			server := sltest.New(t, sltest.Config{Directory: sltest.Generate(tc.people), Gateway: tc.front.Gateway})
			wantPlan(t, server.Env(sltest.AdminLogin), people("x", 1, tc.people), outcome{})
			wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPerson": tc.people})
		})
	}
}

func TestStrayErrorsCostOneRetryEach(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(200), Intercept: sltest.StrayErrors()})
	wantPlan(t, server.Env(sltest.AdminLogin), people("x", 1, 200), outcome{})
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPerson": 220})
}

func TestLimitThatAsksForNoWaitIsWaitedOut(t *testing.T) {
	t.Parallel()
	front := sltest.Front{PerPeriod: 5, Period: time.Second, Answer: sltest.Page(429, "").With("Retry-After", "0")}
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(12), Gateway: front.Gateway})
	wantPlan(t, server.Env(sltest.AdminLogin), people("x", 1, 12), outcome{})
}

func TestGatewayThatGivesUpOnOnePersonFailsOneRead(t *testing.T) {
	t.Parallel()
	var first atomic.Pointer[string]
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(readAtOnce), Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if uid := call.Params["uid"]; uid != "" && (first.CompareAndSwap(nil, &uid) || *first.Load() == uid) {
			return sltest.Page(504, "")
		}
		return answer
	}})
	env := append(server.Env(sltest.AdminLogin), "TF_CLI_ARGS_plan=-parallelism=1")
	wantPlan(t, env, thirtyPeople, fails("Streamline is unavailable", "HTTP 504"))
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPerson": readAtOnce + 3})
}

func TestOneRefusedProfileIsOneErrorThoughTheSecondLoginIsRefusedToo(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(60), Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Params["uid"] == sltest.PersonUID(6) || call.Operation == "Authenticate" && call.Nth%2 == 0 {
			return sltest.Fault("Нет")
		}
		return answer
	}})
	wantPlan(t, server.Env(sltest.AdminLogin), people("x", 1, 60), fails(refused, "Сотрудник Тестовый 6", "A second login did not work"))
	// People who have left are refused too, and that is no error at all.
	wantPlan(t, server.Env(sltest.AdminLogin), people("x", 41, 40, mayBeMissing), outcome{})
}

func TestApplicationThatFailsOnOnePersonFailsOneRead(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(readAtOnce), Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Params["uid"] == sltest.PersonUID(2) || call.Operation == "GetPerson" && call.Nth == 1 {
			return sltest.Page(500, "Runtime Error")
		}
		return answer
	}})
	wantPlan(t, server.Env(sltest.AdminLogin), thirtyPeople, fails("Streamline application failed", "Runtime Error", "application's log"))
}

func TestLoginThatAlwaysGets502HasOneNextStep(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Intercept: sltest.On("Authenticate", sltest.Page(502, ""))})
	wantPlan(t, server.Env(sltest.AdminLogin), data("groups"), fails("Streamline is unavailable", "at most twice", "\n\nRun again when the server is up."))
	wantCounts(t, server, map[string]int{"Authenticate": 2})
}

// twoWorkers gives each connection to one of two servers in turn. Only the first few logins are let through.
func twoWorkers(t *testing.T, logins int32) (front, worker *sltest.Server) {
	t.Helper()
	worker = sltest.New(t, sltest.Config{Directory: sltest.Generate(readAtOnce)})
	toWorker := httputil.NewSingleHostReverseProxy(must(url.Parse(worker.URL))(t))
	var mu sync.Mutex
	var connections []string
	var loginsSoFar atomic.Int32
	front = behind(t, func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		mu.Lock()
		if !slices.Contains(connections, r.RemoteAddr) {
			connections = append(connections, r.RemoteAddr)
		}
		if slices.Index(connections, r.RemoteAddr)%2 == 1 {
			server = toWorker
		}
		mu.Unlock()
		if isLogin(r) && loginsSoFar.Add(1) > logins {
			loginsSoFar.Store(0)
			server = sltest.Fault("Пользователь уже работает в системе")
		}
		// The reads must overlap, or they would share one connection.
		time.Sleep(100 * time.Millisecond)
		server.ServeHTTP(w, r)
	})
	return front, worker
}

func TestWorkersThatKeepSeparateSessions(t *testing.T) {
	t.Parallel()
	front, worker := twoWorkers(t, 100)
	w := workspace(t, front.Env(sltest.AdminLogin), thirtyPeople)
	wantFailure(t, w, refused, "loses sessions", "-parallelism=1")

	must(w.Succeed(t.Context(), "plan", "-parallelism=1"))(t)
	wantPlan(t, worker.Env(sltest.AdminLogin), thirtyPeople, outcome{})
}

func TestSecondLoginThatIsRefusedIsNotBlamedOnThePassword(t *testing.T) {
	t.Parallel()
	front, _ := twoWorkers(t, 1)
	w := workspace(t, front.Env(sltest.AdminLogin), thirtyPeople)
	wantFailure(t, w, refused, "уже работает", "limits logins", "-parallelism=1")

	must(w.Succeed(t.Context(), "plan", "-parallelism=1"))(t)
}

func TestSessionsThatEndEveryFortyCalls(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(380), SessionCalls: 40})
	wantPlan(t, server.Env(sltest.AdminLogin), people("x", 1, 380)+people("leavers", 381, 20, mayBeMissing), outcome{})
}

func TestBalancerThatRotatesItsCookie(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(680), Gateway: sltest.RotatingCookie})
	wantPlan(t, server.Env(sltest.AdminLogin), people("x", 1, 700, mayBeMissing), outcome{})
}

func TestMixOfGatewayErrorsGetsOneBudgetOfAttempts(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "Authenticate" {
			return answer
		}
		return sltest.Page([]int{502, 503, 503, 503}[call.Nth%4], "")
	}})
	wantPlan(t, server.Env(sltest.AdminLogin), data("person", uidOf(sltest.Admin)), fails("Streamline is unavailable", "after 4 attempts"))
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPerson": 4})
}

func TestFrontThatChecksForCookies(t *testing.T) {
	t.Parallel()
	const redirects = "Streamline endpoint redirects"
	checking := sltest.New(t, sltest.Config{Directory: sltest.Generate(readAtOnce), Gateway: sltest.CookieCheck})
	wantPlan(t, checking.Env(sltest.AdminLogin), providerBlock("max_retries = 0")+data("groups"), fails(redirects, "cookie check", "max_retries"))
	wantPlan(t, checking.Env(sltest.AdminLogin), providerBlock("max_retries = 1")+thirtyPeople, outcome{})
	wantCounts(t, checking, map[string]int{"Authenticate": 1, "GetPerson": readAtOnce})

	var passwords atomic.Int32
	neverSatisfied := behind(t, func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		passwords.Add(1)
		r.Header.Del("Cookie")
		sltest.CookieCheck(server).ServeHTTP(w, r)
	})
	wantPlan(t, neverSatisfied.Env(sltest.AdminLogin), data("groups"), fails(redirects, "cookie check", "exempted"))
	expect.Equal(t, passwords.Load(), 2)
}

// redirectsEndedSessions answers a session that has ended with a redirect to the same address, and a new cookie.
func redirectsEndedSessions(call sltest.Call, answer sltest.Answer) http.Handler {
	if !strings.Contains(answer.Body, "Сессия не найдена") {
		return answer
	}
	return sltest.Page(http.StatusFound, "").With("Location", "persons.asmx").With("Set-Cookie", fmt.Sprint("ASP.NET_SessionId=session-", call.Nth))
}

func TestEndedSessionThatLooksLikeACookieCheckIsRenewed(t *testing.T) {
	t.Parallel()
	config := sltest.Config{Directory: sltest.Generate(100), SessionCalls: 40, Intercept: redirectsEndedSessions}
	wantPlan(t, sltest.New(t, config).Env(sltest.AdminLogin), people("x", 1, 100)+people("leavers", 101, 40, mayBeMissing), outcome{})

	endsAtOnce := sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "Authenticate" && call.Nth == 1 {
			return sltest.Result("Authenticate", "<ASPNETSessionId>one-that-has-ended</ASPNETSessionId>")
		}
		return redirectsEndedSessions(call, answer)
	}}
	wantPlan(t, sltest.New(t, endsAtOnce).Env(sltest.AdminLogin), data("groups"), outcome{})

	server := sltest.New(t, config)
	withGivenSession := server.SessionEnv(sltest.AdminLogin)
	wantFailure(t, workspace(t, withGivenSession, people("x", 1, 50)), "Streamline endpoint redirects", "session_id may have expired")
}

func TestDirectoryThatIsTooLargeToListIsStillReadByUID(t *testing.T) {
	t.Parallel()
	env := sltest.New(t, sltest.Config{Intercept: sltest.On("GetPersons", sltest.XML("").With("Content-Length", fmt.Sprint(144<<20)))}).Env(sltest.AdminLogin)
	wantPlan(t, env, data("persons"), fails("Streamline answer exceeds a limit", "128 MiB", "give streamline_person a uid"))
	// A licence of NOT_SET is believed only beside a listing.
	wantPlan(t, env, data("person", uidOf(sltest.Viewer))+data("groups"), outcome{})
	wantPlan(t, env, data("person", uidOf(sltest.NoEmail)), warns("Streamline licences are hidden"))
}

func TestEndedSessionThatRedirectsToTheSignInPageGetsOneNewLogin(t *testing.T) {
	t.Parallel()
	var logins, reads, followed atomic.Int32
	server := behind(t, func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		switch {
		case r.URL.Path == "/sign-in":
			followed.Add(1)
		case isLogin(r):
			logins.Add(1)
		case reads.Add(1) > 10 && logins.Load() == 1:
			server = sltest.Page(302, "").With("Location", "/sign-in")
		}
		server.ServeHTTP(w, r)
	})
	wantPlan(t, server.Env(sltest.AdminLogin), thirtyPeople, outcome{})
	expect.Equal(t, []int32{logins.Load(), followed.Load()}, []int32{2, 0})
}

func TestServerThatIsStartingGetsAPasswordAtMostTwice(t *testing.T) {
	t.Parallel()
	var isUp atomic.Bool
	var held atomic.Int32
	server := behind(t, func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		if !isUp.Load() {
			held.Add(1)
			server = sltest.Page(200, "").Stalled()
		}
		server.ServeHTTP(w, r)
	})
	w := workspace(t, server.Env(sltest.AdminLogin), providerBlock(`request_timeout = "1s"`)+thirtyPeople)
	wantFailure(t, w, "Streamline did not answer in time", "after 2 attempts", "at most twice", "Run again when the server is up")
	expect.Equal(t, held.Load(), 2)

	isUp.Store(true)
	wantPlan(t, server.Env(sltest.AdminLogin), thirtyPeople, outcome{})
}

func TestSiteThatAnswersOnlyToItsOwnHostName(t *testing.T) {
	t.Parallel()
	server := behind(t, func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		if !strings.HasPrefix(r.Host, "localhost:") {
			server = sltest.Page(404, "Not Found")
		}
		server.ServeHTTP(w, r)
	})
	env := server.Env(sltest.AdminLogin)
	wantFailure(t, workspace(t, env, thirtyPeople), "Streamline endpoint did not answer with SOAP", "the same host name")

	wantPlan(t, append(env, "STREAMLINE_ENDPOINT="+strings.Replace(server.URL, "127.0.0.1", "localhost", 1)), thirtyPeople, outcome{})
}

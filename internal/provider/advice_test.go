package provider

import (
	"context"
	"crypto/tls"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

// moment is when a server begins to give one answer to every call.
type moment string

const (
	atLogin      moment = "at the login"
	atFirstRead  moment = "at the first read"
	afterSuccess moment = "after a read has worked"
)

// refusing is a server that turns to one answer. With sparesLogins, only reads get it.
type refusing struct {
	answer       http.Handler
	from         moment
	sparesLogins bool
	hasSessionID bool
	isOverTLS    bool
}

func redirectTo(target string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		sltest.Page(301, "Moved").With("Location", strings.ReplaceAll(target, "{path}", r.URL.Path)).ServeHTTP(w, r)
	})
}

var withPassword = slclient.Config{Username: sltest.AdminLogin, Password: sltest.Password, Zone: time.UTC}

// directoryAt assembles every layer with short waits, since the real CLI would take minutes over a table of failures.
func directoryAt(t *testing.T, url string, transport soap.Config, login slclient.Config) *directory.Directory {
	t.Helper()
	transport.Endpoint = must(soap.ParseEndpoint(url))(t)
	transport.Timeout, transport.MaxRetries, transport.RetryWait = time.Minute, 3, time.Microsecond
	transport.Log, transport.Stopped = func(context.Context, soap.Attempt) {}, func() bool { return false }
	return directory.New(slclient.New(soap.New(transport), login), false)
}

func (r refusing) diagnostic(t *testing.T) (summary, advice string, logins int) {
	t.Helper()
	var hasRead atomic.Bool
	config := sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		isLogin := call.Operation == "Authenticate"
		isSpared := isLogin && r.from != atLogin && (call.Nth == 1 || r.sparesLogins) || !isLogin && r.from == afterSuccess && !hasRead.Swap(true)
		if isSpared {
			return answer
		}
		return r.answer
	}}
	var transport soap.Config
	if r.isOverTLS {
		ca := sltest.NewAuthority(t)
		config.TLS = ca.ServerTLS(t, tls.NoClientCert)
		expect.NoError(t, transport.ExtraRoots.Add([]byte(ca.CertPEM)))
	}
	server := sltest.New(t, config)
	login := withPassword
	if r.hasSessionID {
		login = slclient.Config{SessionID: server.OpenSession(sltest.AdminLogin), Zone: time.UTC}
	}
	dir := directoryAt(t, server.URL, transport, login)
	if r.from == afterSuccess {
		must(dir.Person(t.Context(), directory.Lookup{UID: sltest.PersonUID(sltest.Admin)}))(t)
	}
	_, err := dir.Person(t.Context(), directory.Lookup{UID: sltest.PersonUID(sltest.Viewer)})
	d := diagnose(err, object{})
	_, advice, _ = strings.Cut(d.Detail(), "\n\n")
	return d.Summary(), advice, server.Counts()["Authenticate"]
}

func TestWhatTheServerDidChoosesTheAdvice(t *testing.T) {
	t.Parallel()
	// Each is how the advice starts, and after "…" how it ends.
	const (
		moved        = "The target is Streamline … put it in endpoint."
		signIn       = "If the target is Streamline, … exempted from it."
		cookies      = "That is the address that was called, … exempted from the check."
		lost         = "Earlier reads worked, … -parallelism=1."
		expired      = "The session in session_id may have expired. … (View users)."
		password     = "Check username and password … IIS or a gateway turned the login away: have this machine exempted from its limits."
		rights       = "Check that the account has … limits this machine's calls."
		limit        = "Calls like this one worked a moment ago, … exempted from that limit."
		limitRights  = "Calls like this one worked a moment ago, … (View users)."
		limitExpiry  = "Calls like this one worked a moment ago, … may also have expired."
		address      = "Set endpoint to the address … path prefix."
		halfServed   = "The login worked, … limits this machine's calls."
		rateLimit    = "A gateway limits how many calls … half a minute."
		log          = "Ask the server's administrator … the application's log."
		logOrTLS     = `Ask the server's administrator to look for the error in the application's log. If IIS … max_tls_version = "1.2".`
		later        = "The server is probably restarting … Try again later."
		laterLimit   = "The server is probably restarting … limits this machine's calls."
		notServing   = "This address has answered in this run, … Try again later."
		orHalfServed = "This address has answered in this run, … blocks persons.asmx."
		whenUp       = "Run again when … the server is up."
	)
	const redirects, unavailable = "Streamline endpoint redirects", "Streamline is unavailable"
	const notSOAP = "Streamline endpoint did not answer with SOAP"
	type byMoment struct{ login, firstRead, afterSuccess string }
	for name, tc := range map[string]struct {
		answer  http.Handler
		summary string
		// With session_id there is no login.
		password, session byMoment
		mostLogins        int
	}{
		"301 to https":          {redirectTo("https://pm.example.com{path}"), redirects, byMoment{moved, moved, moved}, byMoment{"", moved, moved}, 1},
		"301 to a sign-in":      {redirectTo("/sign-in"), redirects, byMoment{signIn, halfServed, lost}, byMoment{"", expired, expired}, 2},
		"301 to the front page": {redirectTo("/"), redirects, byMoment{signIn, halfServed, lost}, byMoment{"", expired, expired}, 2},
		"301 to itself":         {redirectTo("{path}"), redirects, byMoment{cookies, cookies, cookies}, byMoment{"", cookies, cookies}, 2},
		"401":                   {sltest.Page(401, "Unauthorized"), refused, byMoment{password, rights, limitRights}, byMoment{"", expired, limitExpiry}, 2},
		"403":                   {sltest.Page(403, "Forbidden"), refused, byMoment{password, rights, limitRights}, byMoment{"", expired, limitExpiry}, 2},
		"404":                   {sltest.Page(404, "Not Found"), notSOAP, byMoment{address, halfServed, limit}, byMoment{"", address, limit}, 1},
		"a page with 200":       {sltest.Page(200, "Технические работы"), notSOAP, byMoment{address, orHalfServed, notServing}, byMoment{"", address, notServing}, 1},
		"408":                   {sltest.Page(408, ""), unavailable, byMoment{whenUp, later, later}, byMoment{"", later, later}, 2},
		"520":                   {sltest.Page(520, ""), unavailable, byMoment{whenUp, later, later}, byMoment{"", later, later}, 2},
		"522":                   {sltest.Page(522, ""), unavailable, byMoment{whenUp, later, later}, byMoment{"", later, later}, 2},
		"530":                   {sltest.Page(530, ""), notSOAP, byMoment{address, orHalfServed, notServing}, byMoment{"", address, notServing}, 1},
		"429":                   {sltest.Page(429, ""), unavailable, byMoment{rateLimit, rateLimit, rateLimit}, byMoment{"", rateLimit, rateLimit}, 4},
		"500":                   {sltest.Page(500, "500 - Internal server error."), "Streamline application failed", byMoment{log, log, log}, byMoment{"", log, log}, 2},
		"502":                   {sltest.Page(502, ""), unavailable, byMoment{whenUp, later, later}, byMoment{"", later, later}, 2},
		"503":                   {sltest.Page(503, ""), unavailable, byMoment{later, later, laterLimit}, byMoment{"", later, laterLimit}, 4},
		"504":                   {sltest.Page(504, ""), unavailable, byMoment{whenUp, later, later}, byMoment{"", later, later}, 2},
	} {
		// A front that turns the second login away too leaves no doubt.
		loginsToo := func(advice string) string {
			if advice == rights || advice == limitRights {
				return limit
			}
			if tc.summary == redirects && (advice == halfServed || advice == lost) {
				return notServing
			}
			return advice
		}
		for server, want := range map[refusing]string{
			{from: atFirstRead}:                      loginsToo(tc.password.firstRead),
			{from: atLogin}:                          tc.password.login,
			{from: atFirstRead, sparesLogins: true}:  tc.password.firstRead,
			{from: afterSuccess, sparesLogins: true}: tc.password.afterSuccess,
			{from: afterSuccess}:                     loginsToo(tc.password.afterSuccess),
			{from: atFirstRead, hasSessionID: true}:  tc.session.firstRead,
			{from: afterSuccess, hasSessionID: true}: tc.session.afterSuccess,
		} {
			for _, server.isOverTLS = range []bool{false, true} {
				t.Run(fmt.Sprintf("%s %+v", name, server), func(t *testing.T) {
					wantSummary, wantAdvice := tc.summary, want
					if want == password {
						wantSummary = "Streamline login failed"
					}
					isFirstCall := server.from == atLogin || server.from == atFirstRead && server.hasSessionID
					if want == log && server.isOverTLS && isFirstCall {
						wantAdvice = logOrTLS
					}
					answering := server
					answering.answer = tc.answer
					summary, advice, logins := answering.diagnostic(t)
					t.Log(advice)
					start, end, _ := strings.Cut(wantAdvice, " … ")
					if summary != wantSummary || !strings.HasPrefix(advice, start) || !strings.HasSuffix(advice, end) || logins > tc.mostLogins {
						t.Errorf("want %s: %s\ngot %s after %d logins", wantSummary, wantAdvice, summary, logins)
					}
				})
			}
		}
	}
}

func TestAddressThatHasAnsweredIsNotBlamedWhenTheServerGoesAway(t *testing.T) {
	t.Parallel()
	server := sltest.Start(sltest.Config{})
	dir := directoryAt(t, server.URL, soap.Config{}, withPassword)
	must(dir.Person(t.Context(), directory.Lookup{UID: sltest.PersonUID(sltest.Admin)}))(t)
	server.Close()
	_, err := dir.Person(t.Context(), directory.Lookup{UID: sltest.PersonUID(sltest.Viewer)})
	expect.Phrases(t, diagnose(err, object{}).Detail(), "connecting failed", "endpoint is right", "Try again later")
}

func TestMaintenancePageIsNotTakenForAServerWithoutLogins(t *testing.T) {
	t.Parallel()
	answering := func(status int) sltest.Config {
		return sltest.Config{Intercept: sltest.On("GetPersonsXml", sltest.Page(status, "Нет"))}
	}
	byLogin := data("person", `username = "viewer"`)
	runScenarios(t, map[string]scenario{
		"HTTP 200": {server: answering(200), hcl: byLogin, want: fails("Streamline endpoint did not answer with SOAP", "Try again later")},
		"HTTP 400": {server: answering(400), hcl: byLogin, want: fails("Streamline login names are unavailable", "remove username")},
	})
}

func TestEndedSessionIsNotBlamedWhenTheSecondLoginGetsNoAnswer(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		switch {
		case call.Operation != "Authenticate":
			return sltest.Fault("Сессия не найдена")
		case call.Nth > 1:
			return sltest.Page(502, "")
		}
		return answer
	}})
	wantPlan(t, server.Env(sltest.AdminLogin), data("groups"), fails(refused, "A second login did not work", "\n\nRun again when the server is up."))
}

// Each test below shows an error through the real CLI, and then that its advice works.

func TestLimitOverALongPeriodIsNamedAndOutwaited(t *testing.T) {
	t.Parallel()
	start := func() []string {
		front := sltest.Front{PerPeriod: 20, Period: 10 * time.Second, Answer: sltest.FrontAnswers["429"]}
		return sltest.New(t, sltest.Config{Directory: sltest.Generate(readAtOnce), Gateway: front.Gateway}).Env(sltest.AdminLogin)
	}
	wantFailure(t, workspace(t, start(), thirtyPeople), "Streamline is unavailable", "limits how many calls", "max_retries")
	wantPlan(t, start(), providerBlock("max_retries = 6")+thirtyPeople, outcome{})
}

func TestTooFewRetriesBehindIISAreNamed(t *testing.T) {
	t.Parallel()
	for name, answer := range sltest.FrontAnswers {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			front := sltest.IISDefaults
			// The reads then overlap on a slow machine too.
			front.Answer, front.Latency = answer, 50*time.Millisecond
			start := func() []string {
				return sltest.New(t, sltest.Config{Directory: sltest.Generate(100), Gateway: front.Gateway}).Env(sltest.AdminLogin)
			}
			everyone := people("x", 1, 100)
			plan := must(workspace(t, start(), providerBlock("max_retries = 0")+everyone).Plan(t.Context()))(t)
			expect.Equal(t, plan.ExitCode, 1)
			for _, d := range plan.Diagnostics {
				expect.Phrases(t, d.Detail, "max_retries")
				expect.Equal(t, strings.Contains(d.Detail, "exempted"), false)
			}
			wantPlan(t, start(), providerBlock("max_retries = 3")+everyone, outcome{})
		})
	}
}

func TestRefusedLoginIsNotToldToRaiseTheRetries(t *testing.T) {
	t.Parallel()
	env := append(sltest.New(t, sltest.Config{Refusal: sltest.RefuseWith403}).Env(sltest.AdminLogin), "STREAMLINE_PASSWORD=mistyped")
	plan := must(workspace(t, env, providerBlock("max_retries = 0")+data("groups")).Plan(t.Context()))(t)
	fails("Streamline login failed").check(t, plan)
	expect.Equal(t, strings.Contains(plan.String(), "max_retries"), false)
}

func TestSessionIDThatIsRedirectedToHTTPSIsToldToCorrectTheEndpoint(t *testing.T) {
	t.Parallel()
	ca := sltest.NewAuthority(t)
	secure := sltest.New(t, sltest.Config{TLS: ca.ServerTLS(t, tls.NoClientCert)})
	session := "STREAMLINE_SESSION_ID=" + secure.OpenSession(sltest.AdminLogin)
	hcl := providerBlock(set("ca_cert_pem", ca.CertPEM)) + data("groups")
	for _, target := range []string{secure.URL + "{path}", secure.URL + "/"} {
		plain := sltest.New(t, sltest.Config{Gateway: func(http.Handler) http.Handler { return redirectTo(target) }})
		wantPlan(t, []string{session, "STREAMLINE_ENDPOINT=" + plain.URL}, hcl, fails("Streamline endpoint redirects", secure.URL, "\n\nThe target is Streamline"))
	}
	wantPlan(t, []string{session, "STREAMLINE_ENDPOINT=" + secure.URL}, hcl, outcome{})
}

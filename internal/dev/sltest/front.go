package sltest

import (
	"crypto/rand"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"
)

// Front imitates the Dynamic IP Restrictions of IIS, or a gateway like them. A limit of zero is none.
type Front struct {
	AtOnce int
	// PerPeriod requests are let through in any Period.
	PerPeriod int
	Period    time.Duration
	// CountsDenied makes a request that was turned away count toward PerPeriod too.
	CountsDenied bool
	// Latency is added to each request that is let through, so that requests overlap.
	Latency time.Duration
	// Answer is what the others get.
	Answer http.Handler
}

// IISDefaults has the limits that IIS proposes when the restrictions are switched on.
var IISDefaults = Front{AtOnce: 5, PerPeriod: 20, Period: 200 * time.Millisecond, Answer: FrontAnswers["403"]}

// FrontAnswers lists by name the ways in which a front turns a request away.
var FrontAnswers = map[string]http.Handler{
	"401":    Page(http.StatusUnauthorized, "Unauthorized"),
	"403":    Page(http.StatusForbidden, "Forbidden"),
	"404":    Page(http.StatusNotFound, "Not Found"),
	"429":    Page(http.StatusTooManyRequests, "Too Many Requests"),
	"503":    Page(http.StatusServiceUnavailable, "Service Unavailable"),
	"closed": Dropped,
}

// Gateway is a Config.Gateway.
func (f Front) Gateway(server http.Handler) http.Handler {
	load := new(load)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !load.enter(f) {
			f.Answer.ServeHTTP(w, r)
			return
		}
		defer load.leave()
		time.Sleep(f.Latency)
		server.ServeHTTP(w, r)
	})
}

// load is what a front has counted.
type load struct {
	mu       sync.Mutex
	running  int
	arrivals []time.Time
}

func (l *load) enter(f Front) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.arrivals = slices.DeleteFunc(l.arrivals, func(at time.Time) bool { return time.Since(at) >= f.Period })
	isTooMany := f.AtOnce > 0 && l.running >= f.AtOnce
	isTooFast := f.PerPeriod > 0 && len(l.arrivals) >= f.PerPeriod
	isLetThrough := !isTooMany && !isTooFast
	if isLetThrough || f.CountsDenied {
		l.arrivals = append(l.arrivals, time.Now())
	}
	if isLetThrough {
		l.running++
	}
	return isLetThrough
}

func (l *load) leave() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.running--
}

// StrayErrors is a Config.Intercept that answers HTTP 503 to every other GetPerson for one uid in ten, so once in each plan.
func StrayErrors() func(Call, Answer) http.Handler {
	var failedLast sync.Map
	return func(call Call, answer Answer) http.Handler {
		uid := call.Params["uid"]
		if _, isRetry := failedLast.LoadAndDelete(uid); isRetry || !strings.HasSuffix(uid, "7") {
			return answer
		}
		failedLast.Store(uid, true)
		return FrontAnswers["503"]
	}
}

// RotatingCookie is a Config.Gateway that sets a new value of 124 characters with every answer, as some load balancers do.
func RotatingCookie(server http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Set-Cookie", "balancer="+strings.Repeat(rand.Text(), 5)[:124]+"; Path=/")
		server.ServeHTTP(w, r)
	})
}

// CookieCheck is a Config.Gateway that sends a client back to the same address until it returns a cookie.
func CookieCheck(server http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := r.Cookie("checked"); err != nil {
			Page(http.StatusTemporaryRedirect, "").With("Set-Cookie", "checked=yes; Path=/").With("Location", r.URL.Path).ServeHTTP(w, r)
			return
		}
		server.ServeHTTP(w, r)
	})
}

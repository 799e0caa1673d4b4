// Package sltest is a stand-in Streamline server for tests, the demo and benchmarks.
//
// It follows the vendor's documentation and a WSDL, not a real server. It shares no wire
// type with slclient: if it did, one misspelt element would pass every test.
package sltest

import (
	"cmp"
	"context"
	"io"
	"log"
	"maps"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
)

// Server listens on loopback until it is closed.
type Server struct {
	// URL is the endpoint to give the provider.
	URL string
	// Dial connects to a server that is in memory. It is nil for any other.
	Dial func(ctx context.Context, network, address string) (net.Conn, error)

	config Config
	http   *httptest.Server

	// changing is held for reading while an answer is made.
	changing sync.RWMutex
	// byUID keeps the cost of GetPerson from growing with the directory, which a benchmark would blame on the provider.
	byUID map[string][]*Person

	mu       sync.Mutex
	sessions map[string]*session
	counts   map[string]int
}

// Start starts a server.
func Start(config Config) *Server {
	if config.Directory.People == nil {
		config.Directory = Sample()
	}
	config.Password = cmp.Or(config.Password, Password)
	s := &Server{config: config, sessions: map[string]*session{}, counts: map[string]int{}}
	s.indexPeople()
	s.http = httptest.NewUnstartedServer(http.HandlerFunc(s.serve))
	if config.InMemory {
		_ = s.http.Listener.Close() // Nothing has connected to it.
		listener := newPipes()
		s.http.Listener, s.Dial = listener, listener.dial
	}
	if config.Gateway != nil {
		s.http.Config.Handler = config.Gateway(s.http.Config.Handler)
	}
	// Tests break handshakes on purpose.
	s.http.Config.ErrorLog = log.New(io.Discard, "", 0)
	s.http.TLS = config.TLS
	if config.TLS != nil {
		s.http.StartTLS()
	} else {
		s.http.Start()
	}
	s.URL = s.http.URL + config.PathPrefix
	return s
}

// New starts a server that closes with the test.
func New(tb testing.TB, config Config) *Server {
	tb.Helper()
	s := Start(config)
	tb.Cleanup(s.Close)
	return s
}

// Close stops the server, even while a handler hangs.
func (s *Server) Close() {
	s.http.CloseClientConnections()
	s.http.Close()
}

// Env gives the variables that point the provider at this server as login.
func (s *Server) Env(login string) []string {
	return []string{"STREAMLINE_ENDPOINT=" + s.URL, "STREAMLINE_USERNAME=" + login, "STREAMLINE_PASSWORD=" + s.config.Password}
}

// SessionEnv gives the variables that point the provider at this server with a session of login's, and no password.
func (s *Server) SessionEnv(login string) []string {
	return []string{"STREAMLINE_ENDPOINT=" + s.URL, "STREAMLINE_SESSION_ID=" + s.OpenSession(login)}
}

// Change alters the directory between two requests, as an administrator would.
func (s *Server) Change(change func(Directory)) {
	s.changing.Lock()
	defer s.changing.Unlock()
	change(s.config.Directory)
	s.indexPeople()
}

func (s *Server) indexPeople() {
	s.byUID = map[string][]*Person{}
	for i, p := range s.config.Directory.People {
		uid := strings.ToLower(p.UID)
		s.byUID[uid] = append(s.byUID[uid], &s.config.Directory.People[i])
	}
}

// Delete removes the nth person. The others keep their numbers.
func (s *Server) Delete(n int) {
	s.Change(func(d Directory) { d.Person(n).Deleted = true })
}

// Block blocks the account with this full name, and reports whether there is one.
func (s *Server) Block(fullName string) bool { return s.setBlocked(fullName, true) }

// Unblock undoes Block.
func (s *Server) Unblock(fullName string) bool { return s.setBlocked(fullName, false) }

func (s *Server) setBlocked(fullName string, isBlocked bool) bool {
	found := false
	s.Change(func(d Directory) {
		for i, p := range d.People {
			if p.FullName == fullName {
				d.People[i].Blocked = isBlocked
				found = true
			}
		}
	})
	return found
}

// Counts gives the number of well-formed requests so far, by operation.
func (s *Server) Counts() map[string]int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return maps.Clone(s.counts)
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	call, rejection := s.parse(r)
	if rejection != nil {
		rejection.ServeHTTP(w, r)
		return
	}
	s.mu.Lock()
	s.counts[call.Operation]++
	call.Nth = s.counts[call.Operation]
	s.mu.Unlock()

	s.changing.RLock()
	answer := s.answer(call)
	s.changing.RUnlock()
	if s.config.Gzip && r.Header.Get("Accept-Encoding") == "gzip" {
		answer = answer.Gzipped()
	}
	var handler http.Handler = answer
	if s.config.Intercept != nil {
		handler = s.config.Intercept(call, answer)
	}
	handler.ServeHTTP(w, r)
}

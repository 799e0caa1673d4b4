package sltest

import (
	"crypto/rand"
	"net/http"
	"slices"
	"strings"
)

// SessionPrefix starts every session id, so that a test can search for a leaked one.
const SessionPrefix = "sltestsession"

type session struct {
	caller *Person
	calls  int
}

// OpenSession issues a session with no request, as another system would. It is "" for an unknown login.
func (s *Server) OpenSession(login string) string {
	people := s.config.Directory.People
	i := slices.IndexFunc(people, func(p Person) bool { return p.Login == login && !p.Blocked && !p.Deleted })
	if i < 0 || login == "" {
		return ""
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	id := SessionPrefix + strings.ToLower(rand.Text())
	s.sessions[id] = &session{caller: &people[i]}
	return id
}

// ExpireSessions ends every session.
func (s *Server) ExpireSessions() {
	s.mu.Lock()
	defer s.mu.Unlock()
	clear(s.sessions)
}

// callerIn counts a call in a session, and gives its owner. That is nil for a session that has ended.
func (s *Server) callerIn(sessionID string) *Person {
	s.mu.Lock()
	defer s.mu.Unlock()
	used := s.sessions[sessionID]
	if used == nil || used.calls > 0 && used.calls == s.config.SessionCalls {
		return nil
	}
	used.calls++
	return used.caller
}

func (s *Server) answer(call Call) Answer {
	if call.Operation == "Authenticate" {
		return s.authenticate(call)
	}
	caller := s.callerIn(call.Params["ASPNETSessionId"])
	if caller == nil {
		return s.refuse(call, "Сессия не найдена")
	}
	ownProfile := call.Operation == "GetPerson" && strings.EqualFold(call.Params["uid"], caller.UID)
	if !ownProfile && !caller.ViewUsers && !caller.isAdministrator() {
		if call.Operation == "GetPersonsXml" { // It has no Errors, and which right it needs is not known.
			return s.result(call, s.usersXML([]Person{*caller}))
		}
		return s.refuse(call, "Недостаточно прав")
	}
	if call.Operation == "GetPerson" {
		return s.getPerson(call, caller)
	}

	people := slices.DeleteFunc(slices.Clone(s.config.Directory.People), func(p Person) bool { return p.Deleted || p.LeftOutOf == call.Operation })
	switch call.Operation {
	case "GetGroups":
		return s.result(call, s.groupsXML())
	case "GetPersonsXml":
		return s.result(call, s.usersXML(people))
	case "GetPersons":
		people = slices.DeleteFunc(people, func(p Person) bool { return p.Blocked && s.config.LeavesBlockedOut })
	case "GetAllowedPersons":
		people = slices.DeleteFunc(people, func(p Person) bool { return p.Blocked })
	}
	return s.result(call, s.personsXML(people, caller))
}

func (s *Server) getPerson(call Call, caller *Person) Answer {
	var people []Person
	for _, p := range s.byUID[strings.ToLower(call.Params["uid"])] {
		if p.HidesProfile && p != caller {
			return s.refuse(call, "Недостаточно прав")
		}
		if !p.Deleted && p.LeftOutOf != call.Operation {
			people = append(people, *p)
		}
	}
	switch {
	case len(people) > 0:
		return s.result(call, s.personsXML(people, caller))
	case s.config.UnknownUID != nil:
		return *s.config.UnknownUID
	}
	return s.refuse(call, "Пользователь не найден")
}

func (p *Person) isAdministrator() bool { return strings.EqualFold(p.License, "Administrator") }

func (s *Server) authenticate(call Call) Answer {
	if call.Params["password"] == s.config.Password {
		if id := s.OpenSession(call.Params["login"]); id != "" {
			return s.result(call, leaf("ASPNETSessionId", id))
		}
	}
	return s.refuse(call, "Неверный логин или пароль")
}

func (s *Server) refuse(call Call, message string) Answer {
	switch refusal := s.config.Refusal; {
	case refusal == RefuseWithFault:
		return Fault(message)
	case refusal == RefuseWith401:
		return Page(http.StatusUnauthorized, message)
	case refusal == RefuseWith403:
		return Page(http.StatusForbidden, message)
	case refusal == RefuseWithEmptyResult:
		return s.result(call, "")
	case call.Operation == "Authenticate":
		return s.result(call, leaf("ErrorMessage", message))
	}
	return s.result(call, wrap("Errors", leaf("string", message)))
}

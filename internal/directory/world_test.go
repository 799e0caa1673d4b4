package directory

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"regexp"
	"slices"
	"sync"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

// world is a company, a server on which each unknown of the API has fallen one way, and a plan.
type world struct {
	dice  *rand.Rand
	notes []string

	server      sltest.Config
	front       *sltest.Front
	hasTerseRow bool
	reader      string
	groupsCome  groupAnswer
	sidesDiffer bool
	// uids are those of everyone who ever has an account, and leftOut those whom GetPersons lacks.
	uids    []string
	leftOut map[string]bool

	parallelism     int
	readsMayFail    bool
	hasGivenSession bool
	steps           []step
	// faults are by the number of the call that they hit.
	faults map[int]intercept
	// lastingFault, when set, meets every call.
	lastingFault intercept
	// mayLoseASide is set when a fault is one of those that losesASideQuietly lists.
	mayLoseASide bool
	sessionEnds  map[int]bool
	history      [][]sltest.Person
	logins       int

	mu         sync.Mutex
	calls      int
	wasDenied  map[string]bool
	endSession func()
}

// groupAnswer is how GetGroups answers.
type groupAnswer string

const (
	whole          groupAnswer = "whole"
	refused        groupAnswer = "refused"
	withNoMembers  groupAnswer = "with no members"
	withEmptyLists groupAnswer = "with empty lists"
)

// departments each have one of the first people, who never leave.
var departments = []string{sltest.GroupUID(2), sltest.GroupUID(3)}

func (w *world) listsShowMembers() bool { return w.groupsCome == whole }

// step is one read, which is a lookup unless bulk is set. A change comes before it, as when the read depends on a resource.
type step struct {
	lookup         Lookup
	bulk           *bulkRead
	change         func(sltest.Directory)
	isOfNewAccount bool
}

type outcome struct {
	step
	bulkAnswer
	verdict verdict
	err     error
	// after is the company when the read began.
	after []sltest.Person
}

func (w *world) note(format string, args ...any) {
	w.notes = append(w.notes, fmt.Sprintf(format, args...))
}

func (w *world) falls(name string, oneIn int) bool {
	isSo := w.dice.IntN(oneIn) == 0
	if isSo {
		w.note("%s", name)
	}
	return isSo
}

func drawWorld(dice *rand.Rand) *world {
	w := &world{dice: dice, faults: map[int]intercept{}, sessionEnds: map[int]bool{}, wasDenied: map[string]bool{}}
	w.drawServer()
	w.drawCompany()
	w.drawGroups()
	w.parallelism = pick(dice, 1, 10, 10)
	onlyByUID := w.falls("only by uid", 3)
	for _, p := range w.server.Directory.People {
		for range 1 + dice.IntN(2) {
			w.steps = append(w.steps, step{lookup: w.drawLookup(p, onlyByUID)})
		}
	}
	for range dice.IntN(12) {
		w.steps = append(w.steps, step{bulk: new(w.drawBulkRead())})
	}
	dice.Shuffle(len(w.steps), func(i, j int) { w.steps[i], w.steps[j] = w.steps[j], w.steps[i] })
	return w
}

func (w *world) drawServer() {
	refusal, unknownUID := pickName(w.dice, sltest.Refusals), pickName(w.dice, sltest.UnknownUIDAnswers)
	w.note("refusal %q, unknown uid %q", refusal, unknownUID)
	w.server = sltest.Config{
		InMemory:         true,
		Refusal:          sltest.Refusals[refusal],
		UnknownUID:       new(sltest.UnknownUIDAnswers[unknownUID]),
		Hidden:           pick(w.dice, sltest.HiddenAbsent, sltest.HiddenEmpty, sltest.HiddenNotSet),
		Envelope:         pick(w.dice, sltest.SoapPrefix, sltest.ShortPrefix, sltest.BareRoot),
		Version:          pick(w.dice, sltest.V329, sltest.V327, sltest.Before327, sltest.V2019),
		OmitsEmptyLinks:  w.falls("no empty links", 2),
		LacksPersonsXML:  w.falls("no GetPersonsXml", 3),
		LeavesBlockedOut: w.falls("blocked left out", 3),
		Intercept:        w.intercept,
	}
	w.hasTerseRow = w.falls("only uids in GetAllowedPersons", 4)
	if w.falls("behind IIS", 2) {
		answer := pickName(w.dice, sltest.FrontAnswers)
		w.note("which answers %s", answer)
		w.front = new(sltest.IISDefaults)
		w.front.Answer = sltest.FrontAnswers[answer]
		w.front.CountsDenied = w.falls("and counts refusals", 2)
		w.front.Latency = pick(w.dice, time.Millisecond, 30*time.Millisecond)
	}
}

// The first three people are the readers and a colleague, who never leave.
const firstWhoMayLeave = 4

func (w *world) drawCompany() {
	company := sltest.Generate(firstWhoMayLeave + w.dice.IntN(30))
	company.Person(sltest.Viewer).ViewUsers = true
	w.reader = company.Person(pick(w.dice, sltest.Admin, sltest.Viewer)).Login
	w.note("read by %s", w.reader)
	inTenBlocked, inTenDeleted := pick(w.dice, 0, 1, 4), pick(w.dice, 0, 1, 5)
	for n := firstWhoMayLeave; n <= len(company.People); n++ {
		p := company.Person(n)
		p.Email = fmt.Sprintf("user%d@example.com", n)
		p.Blocked = w.dice.IntN(10) < inTenBlocked
		p.Deleted = w.dice.IntN(10) < inTenDeleted
		if before := company.Person(n - 1); before.Blocked && w.dice.IntN(3) == 0 {
			p.Email, p.Login = before.Email, before.Login // A rehire.
		}
	}
	if !w.hasTerseRow && w.falls("GetPersons lacks someone who may log in", 5) {
		company.Person(firstWhoMayLeave - 1).LeftOutOf = "GetPersons"
	}
	company.Person(sltest.Admin).HidesProfile = w.reader != sltest.AdminLogin && w.falls("the first profile is hidden", 3)
	w.server.Directory = company
}

func (w *world) drawGroups() {
	company := &w.server.Directory
	w.groupsCome = pick(w.dice, whole, whole, whole, refused, withNoMembers, withEmptyLists)
	w.note("groups come %s", w.groupsCome)
	w.server.EmptiesMembers = w.groupsCome == withEmptyLists
	company.Groups = company.Groups[:len(departments)+2] // One group is empty.
	// With no groups in profiles either, nothing would show that empty lists are not true.
	couldBeTrue := w.server.EmptiesMembers && w.server.Version == sltest.V2019
	if !couldBeTrue && w.falls("no system group", 2) {
		company.Groups = company.Groups[1:]
	}
	for i := range company.Groups {
		company.Groups[i].HideMembers = w.groupsCome == withNoMembers
	}
	w.sidesDiffer = w.listsShowMembers() && w.falls("the two sides of a membership differ", 2)
	w.leftOut = map[string]bool{}
	for i := range company.People {
		p := &company.People[i]
		w.uids = append(w.uids, p.UID)
		w.leftOut[p.UID] = p.LeftOutOf != "" || p.Blocked && w.server.LeavesBlockedOut
		p.Groups = []string{sltest.GroupUID(sltest.AllUsers), departments[i%len(departments)]}
		hasProfile := !w.leftOut[p.UID] && w.server.Version != sltest.V2019
		switch roll := w.dice.IntN(6); {
		case !w.sidesDiffer:
		case roll == 0:
			p.Groups, p.GroupsByList = nil, p.Groups
		case roll == 1:
			p.Groups, p.GroupsByList = p.Groups[:1], p.Groups[1:]
		case roll == 2 && hasProfile && i >= len(departments):
			p.GroupsWithout = p.Groups[1:]
		}
	}
}

func (w *world) drawLookup(p sltest.Person, onlyByUID bool) Lookup {
	keys := []Lookup{{UID: p.UID}, {Email: p.Email}, {Username: p.Login}}
	if onlyByUID {
		keys = keys[:1]
	} else if w.server.LacksPersonsXML {
		keys = keys[:2]
	}
	lookup := pick(w.dice, keys...)
	lookup.IgnoreMissing = w.dice.IntN(4) > 0
	lookup.IgnoreBlocked = w.dice.IntN(3) == 0
	lookup.Extras.LoginAllowed = w.dice.IntN(2) == 0
	return lookup
}

// keepReadsThatCanSucceed drops the reads that must fail the plan whatever the server does.
func (w *world) keepReadsThatCanSucceed() {
	w.steps = slices.DeleteFunc(w.steps, func(s step) bool {
		if s.bulk != nil {
			// A refusal of GetGroups would use up the one new login that needs no evidence.
			return s.bulk.mustFail || w.groupsCome == refused
		}
		want := w.truth(w.server.Directory.People, s.lookup)
		first := w.server.Directory.Person(sltest.Admin)
		return want.IsError || want.ID == first.UID && first.HidesProfile
	})
}

// addChanges creates an account and moves an address, each just before a read of it.
func (w *world) addChanges() {
	company := w.server.Directory
	insert := func(s step) { w.steps = slices.Insert(w.steps, w.dice.IntN(len(w.steps)+1), s) }
	// A server that leaves blocked accounts out can use up the surveys on them. keys.md says so.
	if !w.server.LeavesBlockedOut {
		n := len(company.People) + 1
		hired := sltest.Generate(n).Person(n)
		hired.Email, hired.Blocked, hired.Deleted = "hired@example.com", false, true
		hired.Groups = []string{sltest.GroupUID(sltest.AllUsers), departments[0]}
		w.server.Directory.People = append(w.server.Directory.People, *hired)
		w.uids = append(w.uids, hired.UID)
		insert(step{lookup: w.drawLookup(*hired, false), isOfNewAccount: true, change: func(d sltest.Directory) { d.Person(n).Deleted = false }})
	}
	from, to := company.Person(sltest.Viewer).Email, company.Person(sltest.Admin).Email
	insert(step{lookup: Lookup{Email: from, IgnoreMissing: w.dice.IntN(2) == 0}, change: func(d sltest.Directory) {
		d.Person(sltest.Viewer).Email, d.Person(sltest.Admin).Email = to, from
	}})
}

func (w *world) anyCall() int { return 1 + w.dice.IntN(len(w.steps)+3) }

func (w *world) endSessionOnce() {
	call := w.anyCall()
	w.note("the session ends after call %d", call)
	w.sessionEnds[call] = true
}

func (w *world) turnOneCallAway() {
	call, name := w.anyCall(), pickName(w.dice, sltest.FrontAnswers)
	w.note("call %d gets %s", call, name)
	w.faults[call] = func(call sltest.Call, answer sltest.Answer) http.Handler {
		// A login that gets one of these may have had a wrong password, so it is never sent again.
		if call.Operation == "Authenticate" && slices.Contains([]string{"401", "403", "404"}, name) {
			return answer
		}
		return sltest.FrontAnswers[name]
	}
}

func (w *world) addFaults(count int) {
	for range count {
		if w.dice.IntN(4) == 0 {
			w.endSessionOnce()
			continue
		}
		// A listing that is short with no sign of it is not among these. The tests of disagreements have it.
		call, name := w.anyCall(), pickName(w.dice, mishaps("GetAllowedPersons", &sltest.Person{}))
		w.note("call %d gets %s", call, name)
		subject := pick(w.dice, w.server.Directory.People...)
		w.faults[call] = func(call sltest.Call, answer sltest.Answer) http.Handler {
			uid := call.Params["uid"]
			// Where only GetPerson shows a blocked person, two errors in a row for them alone are just how an unknown uid looks.
			if w.server.LeavesBlockedOut && w.wasDenied[uid] {
				return answer
			}
			w.wasDenied[uid] = uid != ""
			w.mayLoseASide = w.mayLoseASide || losesASideQuietly(call.Operation, name)
			return mishaps(call.Operation, &subject)[name](call, answer)
		}
	}
}

var afterUID = regexp.MustCompile(`</UID>.*?</SlPerson>`)

func (w *world) intercept(call sltest.Call, answer sltest.Answer) http.Handler {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.calls++
	if w.sessionEnds[w.calls] {
		w.endSession()
	}
	if call.Operation == "GetAllowedPersons" && w.hasTerseRow {
		answer.Body = afterUID.ReplaceAllString(answer.Body, "</UID></SlPerson>")
	}
	if call.Operation == "GetGroups" && w.groupsCome == refused {
		answer = sltest.Fault("Недостаточно прав")
	}
	if fault := w.faults[w.calls]; fault != nil {
		return fault(call, answer)
	}
	if call.Operation == "Authenticate" {
		w.logins++
	}
	if w.lastingFault != nil {
		return w.lastingFault(call, answer)
	}
	return answer
}

func (w *world) run(t *testing.T) []outcome {
	t.Helper()
	if w.front != nil {
		w.server.Gateway = w.front.Gateway
	}
	server := sltest.New(t, w.server)
	w.endSession = server.ExpireSessions
	dir := inMemory(t, server, w.reader)
	if w.hasGivenSession {
		transport := newTransport(t, server.URL, soap.Config{MaxRetries: 3, Dial: server.Dial})
		dir = New(slclient.New(transport, slclient.Config{SessionID: server.OpenSession(w.reader), Zone: time.UTC}), true)
	}
	w.history = append(w.history, slices.Clone(w.server.Directory.People))

	outcomes := make([]outcome, len(w.steps))
	var reads errgroup.Group
	reads.SetLimit(w.parallelism)
	for i, s := range w.steps {
		if s.change != nil {
			server.Change(s.change)
			w.history = append(w.history, slices.Clone(w.server.Directory.People))
		}
		company := w.history[len(w.history)-1]
		reads.Go(func() error {
			if s.bulk != nil {
				answer, err := s.bulk.run(t.Context(), dir)
				outcomes[i] = outcome{step: s, bulkAnswer: answer, err: err, after: company}
				return nil
			}
			match, err := dir.Person(t.Context(), s.lookup)
			got := verdict{ID: match.Person.ID, LoginAllowed: match.Person.LoginAllowed, IsError: err != nil}
			outcomes[i] = outcome{step: s, bulkAnswer: bulkAnswer{warnings: match.Warnings}, verdict: got, err: err, after: company}
			return nil
		})
		time.Sleep(time.Duration(w.dice.IntN(4000)) * time.Microsecond)
	}
	_ = reads.Wait() // Each read keeps its own error.
	return outcomes
}

package examples_test

import (
	"fmt"
	"net/http"
	"regexp"
	"sync"
	"sync/atomic"

	"terraform-provider-streamline/internal/dev/sltest"
)

// withholding is one thing that is taken away from a run. The zero value takes nothing.
type withholding struct {
	server sltest.Config
	change func(sltest.Directory)
	// sessionEndsAfter counts the reads, and is 0 for a session that lasts.
	sessionEndsAfter int64
	hasGivenSession  bool
	lacksVariables   bool
	providerBlock    string
	// excusesEndDates is set where the user chose to do without them, or the server has no such field.
	excusesEndDates bool
}

// traffic is what a run was given. Withholdings are drawn from it, so that a new field or call cannot be overlooked.
type traffic struct {
	mu                 sync.Mutex
	reads              int64
	operations, fields map[string]bool
}

var (
	rowOfAnAnswer = regexp.MustCompile(`<(?:SlPerson|SlGroup|UserWrapper)>(.*?)</(?:SlPerson|SlGroup|UserWrapper)>`)
	itemOfAList   = regexp.MustCompile(`<(string|GroupWrapper|OpenIdConnectPersonLink)>.*?</(string|GroupWrapper|OpenIdConnectPersonLink)>`)
	openingTag    = regexp.MustCompile(`<(\w+)>`)
)

func (seen *traffic) record(call sltest.Call, answer sltest.Answer) http.Handler {
	seen.mu.Lock()
	defer seen.mu.Unlock()
	if call.Operation == "Authenticate" {
		return answer
	}
	seen.reads++
	seen.operations[call.Operation] = true
	for _, row := range rowOfAnAnswer.FindAllStringSubmatch(answer.Body, -1) {
		for _, tag := range openingTag.FindAllStringSubmatch(itemOfAList.ReplaceAllString(row[1], ""), -1) {
			seen.fields[tag[1]] = true
		}
	}
	return answer
}

const (
	readersLicence = "the reader's licence"
	oneEndDate     = "one person's end date"
	theVariables   = "the variables"
)

// withholdings gives by name everything that can be taken from this run.
func (seen *traffic) withholdings(hasVariables bool) map[string]withholding {
	demoteReader := func(d sltest.Directory) { demote(d.Person(sltest.Admin)) }
	all := map[string]withholding{
		readersLicence:                         {change: demoteReader},
		readersLicence + ", hiding as NOT_SET": {change: demoteReader, server: sltest.Config{Hidden: sltest.HiddenNotSet}},
		readersLicence + ", by choice":         {change: demoteReader, providerBlock: allowHiddenLicenses, excusesEndDates: true},
		"every right of the reader":            {change: func(d sltest.Directory) { d.Person(sltest.Admin).License = "Executor" }},
		oneEndDate:                             {change: func(d sltest.Directory) { d.Person(sltest.Expired).ExpireDate = "" }},
		"every field after 2019":               {server: sltest.Config{Version: sltest.V2019}, excusesEndDates: true},
	}
	if hasVariables {
		all[theVariables] = withholding{lacksVariables: true}
	}
	for field := range seen.fields {
		all["the field "+field] = withholding{server: withoutField(field), excusesEndDates: field == "ExpireDate"}
	}
	for operation := range seen.operations {
		refusal := sltest.Errors(operation, "Недостаточно прав")
		all[operation+", by a refusal"] = withholding{server: sltest.Config{Intercept: sltest.On(operation, refusal)}}
		all[operation+", by an empty answer"] = withholding{server: sltest.Config{Intercept: sltest.On(operation, sltest.Result(operation, ""))}}
	}
	for read := int64(1); read < seen.reads; read++ {
		all[fmt.Sprint("the session, after read ", read)] = withholding{sessionEndsAfter: read}
		all[fmt.Sprint("a given session, after read ", read)] = withholding{sessionEndsAfter: read, hasGivenSession: true}
	}
	return all
}

func withoutField(field string) sltest.Config {
	element := regexp.MustCompile("<" + field + ">.*?</" + field + ">")
	return sltest.Config{Intercept: func(_ sltest.Call, answer sltest.Answer) http.Handler {
		answer.Body = element.ReplaceAllString(answer.Body, "")
		return answer
	}}
}

// serve starts the promise's company without this thing, and gives the environment that leads to it. The caller closes the server.
func (less withholding) serve(prepare func(sltest.Directory)) (*sltest.Server, []string) {
	config := less.server
	config.Directory = companyOfThePromise()
	for _, change := range []func(sltest.Directory){prepare, less.change} {
		if change != nil {
			change(config.Directory)
		}
	}
	var started atomic.Pointer[sltest.Server]
	if less.sessionEndsAfter > 0 {
		var reads atomic.Int64
		config.Intercept = func(call sltest.Call, answer sltest.Answer) http.Handler {
			if call.Operation != "Authenticate" && reads.Add(1) == less.sessionEndsAfter {
				started.Load().ExpireSessions()
			}
			return answer
		}
	}
	server := sltest.Start(config)
	started.Store(server)
	if less.hasGivenSession {
		return server, server.SessionEnv(sltest.AdminLogin)
	}
	return server, server.Env(sltest.AdminLogin)
}

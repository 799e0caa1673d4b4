package directory

import (
	"fmt"
	"net/http"
	"sync"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

// BenchmarkListing is the client's whole share of a large plan, for profiling.
func BenchmarkListing(b *testing.B) {
	var (
		once     sync.Once
		rendered sltest.Answer
	)
	source := sltest.New(b, sltest.Config{Directory: sltest.Generate(5000), Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "GetPersons" {
			once.Do(func() { rendered = answer })
		}
		return answer
	}})
	_, err := connect(b, source.URL).Persons(b.Context(), Query{})
	expect.NoError(b, err)

	// A server that only replays keeps the stand-in's rendering out of the figures.
	replay := sltest.New(b, sltest.Config{Intercept: sltest.On("GetPersons", rendered)})
	b.SetBytes(int64(len(rendered.Body)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := connect(b, replay.URL).Persons(b.Context(), Query{})
		expect.NoError(b, err)
	}
}

// BenchmarkRead is one read once the listings are there. Its figures must not grow with the directory, but for a filter's time.
func BenchmarkRead(b *testing.B) {
	gone := sltest.Person{UID: sltest.PersonUID(0), Email: "gone@example.com", Login: "gone"}
	for _, people := range []int{5000, 50000} {
		company := sltest.Generate(people)
		company.Person(2).Groups = []string{sltest.GroupUID(sltest.AllUsers), sltest.GroupUID(99)}
		for _, leavesBlockedOut := range []bool{false, true} {
			dir := connect(b, sltest.New(b, sltest.Config{Directory: company, LeavesBlockedOut: leavesBlockedOut}).URL)
			run := func(name string, read func() error) {
				b.Run(fmt.Sprintf("%s/people=%d/leavesBlockedOut=%t", name, people, leavesBlockedOut), func(b *testing.B) {
					for range mostSurveys {
						expect.NoError(b, read())
					}
					b.ReportAllocs()
					for b.Loop() {
						expect.NoError(b, read())
					}
				})
			}
			for _, p := range []*sltest.Person{company.Person(sltest.Blocked), &gone} {
				for keyName, lookup := range byEveryKey(p) {
					run(p.Login+" by "+keyName, func() error {
						_, err := dir.Person(b.Context(), lookup)
						return err
					})
				}
			}
			run("filter", func() error {
				_, err := dir.Persons(b.Context(), Query{GroupIDs: []string{sltest.GroupUID(99)}, Licenses: []string{"Executor"}})
				return err
			})
		}
	}
}

// BenchmarkGroupRead is one block that needs GetGroups, once the listings are there. Its figures must not grow with the number of groups.
func BenchmarkGroupRead(b *testing.B) {
	for _, groups := range []int{200, 2000, 20000} {
		dir := connect(b, sltest.New(b, sltest.Config{Directory: sltest.Generate(500).WithGroups(groups)}).URL)
		run := func(name string, read func() error) {
			b.Run(fmt.Sprintf("%s/groups=%d", name, groups), func(b *testing.B) {
				expect.NoError(b, read())
				b.ReportAllocs()
				for b.Loop() {
					expect.NoError(b, read())
				}
			})
		}
		run("by uid", func() error {
			_, _, err := dir.Group(b.Context(), sltest.GroupUID(7), "")
			return err
		})
		run("by name", func() error {
			_, _, err := dir.Group(b.Context(), "", "Отдел 7")
			return err
		})
		run("filter with names", func() error {
			_, err := dir.Persons(b.Context(), Query{GroupIDs: []string{sltest.GroupUID(7)}, Extras: Extras{GroupNames: true}})
			return err
		})
	}
}

func TestOnlyTheUIDOfAnAllowedPersonIsReliedOn(t *testing.T) {
	const uid = "aaaaaaaa-0000-4000-8000-000000000001"
	for row, want := range map[string]slclient.Flag{
		"<UID>AAAAAAAA-0000-4000-8000-000000000001</UID><ChangedAt>dateTime</ChangedAt>": slclient.Yes,
		"<UID>someone-else</UID>":   slclient.No,
		"<FullName>Анна</FullName>": slclient.Unsaid,
	} {
		client, _ := answering(t, "GetAllowedPersons", sltest.Result("GetAllowedPersons", "<Persons><SlPerson>"+row+"</SlPerson></Persons>"))
		got, err := client.Person(t.Context(), Lookup{UID: uid, Extras: Extras{LoginAllowed: true}})
		expect.Equal(t, got.Person.LoginAllowed, want)
		if want == slclient.Unsaid {
			expect.Failure(t, err, failure.BadData, "no UID")
		}
	}
}

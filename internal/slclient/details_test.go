package slclient

import (
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

func TestDetailsOnTheWire(t *testing.T) {
	const users = `<Users><UserWrapper><UID>B</UID><FirstName>Анна</FirstName><Company>ООО «Пример»</Company><Position>Юрист</Position>
		<MobilePhone>1</MobilePhone><Username>EXAMPLE\anna</Username><Fields><FieldWrapper><Username>x</Username></FieldWrapper></Fields></UserWrapper>
		<UserWrapper><UID>a</UID><Username/></UserWrapper></Users>`
	for _, answer := range []sltest.Answer{
		sltest.Result("GetPersonsXml", users), sltest.XML(`<UsersListWrapper xmlns="http://streamline/">` + users + "</UsersListWrapper>"),
	} {
		got, err := answering(t, "GetPersonsXml", answer).Details(t.Context())
		expect.NoError(t, err)
		expect.Equal(t, got, []Details{{ID: "a", UID: "a"}, {"b", "B", `EXAMPLE\anna`, "ООО «Пример»", "Юрист"}})
	}
}

func TestOnlyItsOwnFailureIsBlamedOnGetPersonsXml(t *testing.T) {
	for _, tc := range []struct {
		operation string
		answer    sltest.Answer
		kind      failure.Kind
	}{
		{"GetPersonsXml", sltest.Fault("Нет"), failure.NoDetails},
		{"GetPersonsXml", sltest.Page(404, "Нет"), failure.NoDetails},
		{"GetPersonsXml", sltest.Result("GetPersonsXml", "<Users/>"), failure.NoDetails},
		{"GetPersonsXml", sltest.Result("GetPersonsXml", `<Users><UserWrapper><UID>a</UID></UserWrapper><UserWrapper xsi:nil="true"/></Users>`), failure.BadData},
		{"GetPersonsXml", sltest.Page(503, "Занят"), failure.Unavailable},
		{"Authenticate", sltest.Page(404, "Нет"), failure.NotSOAP},
	} {
		_, err := answering(t, tc.operation, tc.answer).Details(t.Context())
		expect.Failure(t, err, tc.kind, tc.operation)
	}
}

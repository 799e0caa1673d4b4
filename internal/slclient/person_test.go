package slclient

import (
	"net/http"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

const annaUID = "0f8fad5b-d9cb-469f-a165-70867728950e"

const annaXML = `<SlPerson><UID>0F8FAD5B-D9CB-469F-A165-70867728950E</UID><FullName>Анна Ёлкина</FullName>` +
	`<EMail>Anna@example.com</EMail><URL>https://pm.example.com/p?id=1&amp;tab=2</URL><LinkToAD>EXAMPLE\anna</LinkToAD>` +
	`<LinksToOpenIdConnect><OpenIdConnectPersonLink><AuthenticationType>sso</AuthenticationType><NameIdentifier>Sub-2</NameIdentifier></OpenIdConnectPersonLink>` +
	`<OpenIdConnectPersonLink><AuthenticationType>adfs</AuthenticationType><NameIdentifier>Sub-9</NameIdentifier></OpenIdConnectPersonLink></LinksToOpenIdConnect>` +
	`<ChangedAt>2025-03-04T08:06:07.8912345+03:00</ChangedAt><LicenseType>Director</LicenseType><ExpireDate>2031-05-17</ExpireDate>` +
	`<QuestionsToEmail>Never</QuestionsToEmail><MessagesToEmail>WhenOffline</MessagesToEmail><NotifyToAltEmail>True</NotifyToAltEmail>` +
	`<Groups><GroupWrapper><Id>G2</Id></GroupWrapper><GroupWrapper><Id>g1</Id></GroupWrapper></Groups></SlPerson>`

var annaAnswer = sltest.Result("GetPerson", "<Errors/><Objects/><Persons>"+annaXML+"</Persons>")

var anna = Person{
	ID: annaUID, UID: annaUID, FullName: "Анна Ёлкина", Email: "Anna@example.com", URL: "https://pm.example.com/p?id=1&tab=2", LinkToAD: `EXAMPLE\anna`,
	ChangedAt: time.Date(2025, 3, 4, 5, 6, 7, 0, time.UTC),
	License:   "Director", ExpiresAt: time.Date(2031, 5, 17, 0, 0, 0, 0, time.UTC), NeverExpires: No,
	QuestionsToEmail: "Never", MessagesToEmail: "WhenOffline", NotifyToAltEmail: Yes,
	GroupIDs: []string{"g1", "g2"}, OIDCLinks: []OIDCLink{{"adfs", "Sub-9"}, {"sso", "Sub-2"}},
}

func readAnna(t *testing.T, answer http.Handler, changes ...func(*Config)) (Person, error) {
	t.Helper()
	client := answering(t, "GetPerson", answer, changes...)
	return client.Person(t.Context(), annaUID)
}

func personAnswer(elements string) sltest.Answer {
	return sltest.Result("GetPerson", "<Persons><SlPerson><UID>"+annaUID+"</UID>"+elements+"</SlPerson></Persons>")
}

func TestUnsaidStaysUnsaid(t *testing.T) {
	for name, tc := range map[string]struct {
		elements string
		want     Person
	}{
		"absent": {"", Person{}},
		"empty":  {"<FullName/><EMail> </EMail><ChangedAt/><LicenseType/><ExpireDate/><NotifyToAltEmail/><Groups/>", Person{}},
		"nil under any prefix": {`<LinksToOpenIdConnect d5:nil="1" xmlns:d5="http://www.w3.org/2001/XMLSchema-instance"/>` +
			`<Groups xsi:nil="true"/><NotifyToAltEmail xsi:nil="true"/>`, Person{}},
		"only nil groups":   {`<Groups><GroupWrapper xsi:nil="true"/><GroupWrapper><Id/></GroupWrapper></Groups>`, Person{}},
		"year 1":            {"<ChangedAt>0001-01-01T00:00:00</ChangedAt><ExpireDate>0001-01-01</ExpireDate>", Person{}},
		"year 1 with zones": {"<ChangedAt>0001-01-01T00:00:00+03:00</ChangedAt><ExpireDate>0001-01-01T00:00:00Z</ExpireDate>", Person{}},
		"no links":          {`<LinksToOpenIdConnect xsi:nil="false"/>`, Person{OIDCLinks: []OIDCLink{}}},
		"a blank link":      {`<LinksToOpenIdConnect><OpenIdConnectPersonLink/></LinksToOpenIdConnect>`, Person{HasBlankLink: true}},
		"a nil link beside another": {`<LinksToOpenIdConnect><OpenIdConnectPersonLink xsi:nil="true"/>` +
			`<OpenIdConnectPersonLink><NameIdentifier>a</NameIdentifier></OpenIdConnectPersonLink></LinksToOpenIdConnect>`, Person{HasBlankLink: true}},
		"links of an unknown kind":   {`<LinksToOpenIdConnect><Link>a</Link></LinksToOpenIdConnect>`, Person{HasBlankLink: true}},
		"a nil group beside another": {`<Groups><GroupWrapper><Id>g</Id></GroupWrapper><GroupWrapper xsi:nil="true"/></Groups>`, Person{SomeGroupIDs: []string{"g"}}},
		"a group with no id":         {`<Groups><GroupWrapper><Id>g</Id></GroupWrapper><GroupWrapper><Name>h</Name></GroupWrapper></Groups>`, Person{SomeGroupIDs: []string{"g"}}},
		"another namespace":          {`<LicenseType xmlns="urn:other">Director</LicenseType><Boss><EMail>b@example.com</EMail></Boss>`, Person{}},
		"unlisted licence":           {"<LicenseType>Архивная</LicenseType><ExpireDate>NOT_SET</ExpireDate>", Person{License: "Архивная", NeverExpires: Yes}},
		"the vendor table's spellings": {
			"<questionsToEmail>Always</questionsToEmail><messagesToEmail>Never</messagesToEmail><notifyToAltEmail>false</notifyToAltEmail>" +
				"<Groups><PersonsGroupsWrapper><PersonsGroupId>G1</PersonsGroupId></PersonsGroupsWrapper></Groups>",
			Person{QuestionsToEmail: "Always", MessagesToEmail: "Never", NotifyToAltEmail: No, GroupIDs: []string{"g1"}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := readAnna(t, personAnswer(tc.elements))
			expect.NoError(t, err)
			tc.want.ID, tc.want.UID = annaUID, annaUID
			expect.Equal(t, got, tc.want)
		})
	}
}

func TestValueThatCannotBeUnderstoodNamesPersonAndElement(t *testing.T) {
	for _, tc := range [][2]string{
		{"ChangedAt", "yesterday"}, {"ChangedAt", "9999-12-31T23:59:59-05:00"}, {"ExpireDate", "31.12.2030"},
		{"ExpireDate", "2030-02-30"}, {"ExpireDate", "2030-01-30T21:00:00Z"}, {"NotifyToAltEmail", "Да"},
	} {
		element, value := tc[0], tc[1]
		_, err := readAnna(t, personAnswer("<FullName>Анна</FullName><"+element+">"+value+"</"+element+">"))
		expect.Failure(t, err, failure.BadData, element, value, "Анна", annaUID)
	}
}

func TestTimesWithNoZoneAreInTheServers(t *testing.T) {
	for _, tc := range []struct{ zone, day, wantChanged, wantExpires string }{
		{"Europe/Moscow", "2030-01-01", "2030-01-01T09:00:00Z", "2029-12-31T21:00:00Z"},
		{"America/Sao_Paulo", "2018-11-04", "2018-11-04T14:00:00Z", "2018-11-04T03:00:00Z"}, // That day had no midnight.
	} {
		zone, err := time.LoadLocation(tc.zone)
		expect.NoError(t, err)
		got, err := readAnna(t, personAnswer("<ChangedAt>"+tc.day+"T12:00:00.5</ChangedAt><ExpireDate>"+tc.day+"</ExpireDate>"),
			func(c *Config) { c.Zone = zone })
		expect.NoError(t, err)
		expect.Equal(t, got.ChangedAt.Format(time.RFC3339Nano), tc.wantChanged)
		expect.Equal(t, got.ExpiresAt.UTC().Format(time.RFC3339), tc.wantExpires)
		expect.Equal(t, got.ExpiresAt.Format(time.DateOnly), tc.day)
	}
}

func TestRowsOfAnAnswer(t *testing.T) {
	const other = "<SlPerson><UID>00</UID><FullName>Пётр</FullName></SlPerson>"
	for name, tc := range map[string]struct {
		result string
		kind   failure.Kind
		phrase string
	}{
		"the match is second":      {result: "<Persons>" + other + annaXML + "</Persons>"},
		"an exact repeat":          {result: "<Persons>" + annaXML + annaXML + "</Persons>"},
		"only someone else":        {"<Persons>" + other + "</Persons>", failure.NoPerson, annaUID},
		"only nil":                 {`<Persons><SlPerson xsi:nil="true"/></Persons>`, failure.NoPerson, annaUID},
		"nil beside a row":         {`<Persons><SlPerson xsi:nil="true"/>` + annaXML + "</Persons>", failure.BadData, "nil SlPerson"},
		"a row of an unknown kind": {`<Persons><SlPerson xmlns="urn:other"><UID>b</UID></SlPerson>` + annaXML + "</Persons>", failure.BadData, "unknown entry"},
		"errors as bare text":      {"<Errors>Сбой</Errors><Persons>" + annaXML + "</Persons>", failure.Refused, "Сбой"},
		"errors in a wrapper":      {"<Errors><Error><Text>Сбой</Text></Error></Errors><Persons>" + annaXML + "</Persons>", failure.Refused, "Сбой"},
		"no UID":                   {"<Persons><SlPerson><FullName>Пётр</FullName></SlPerson>" + annaXML + "</Persons>", failure.BadData, "no UID (Пётр)"},
		"one UID twice":            {"<Persons><SlPerson><UID>" + annaUID + "</UID></SlPerson>" + annaXML + "</Persons>", failure.BadData, "two different entries"},
		"errors beside a row":      {"<Errors><string>Сбой</string><string>Ещё</string></Errors><Persons>" + annaXML + "</Persons>", failure.Refused, "Сбой; Ещё"},
		"errors as WCF lists them": {`<Errors><a:string xmlns:a="http://schemas.microsoft.com/2003/10/Serialization/Arrays">Сбой</a:string></Errors>` +
			"<Persons>" + annaXML + "</Persons>", failure.Refused, "Сбой"},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := readAnna(t, sltest.Result("GetPerson", tc.result))
			if tc.kind != 0 {
				expect.Failure(t, err, tc.kind, tc.phrase)
				return
			}
			expect.NoError(t, err)
			expect.Equal(t, got, anna)
		})
	}
}

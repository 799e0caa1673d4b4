package slclient

import "testing"

func TestGroupsOnTheWire(t *testing.T) {
	client, _ := answering(t, "GetGroups", xmlAnswer(soap("GetGroups", `<Errors/><Objects>
		<SlGroup><UID>D</UID><Name>Полная</Name><Members><string>P2</string><string xsi:nil="true"/><string>p1</string><string>p2</string></Members></SlGroup>
		<SlGroup><UID>c</UID><Name>Пустая</Name><Members/></SlGroup>
		<SlGroup><UID>b</UID><Members xsi:nil="true"/></SlGroup>
		<SlGroup><UID>a</UID></SlGroup></Objects>`)))
	got, err := client.Groups(t.Context())
	wantNoError(t, err)
	wantEqual(t, got, []Group{{ID: "a"}, {ID: "b"}, {"c", "Пустая", []string{}}, {"d", "Полная", []string{"p1", "p2"}}})
}

func TestDamagedGroupListingIsAnError(t *testing.T) {
	for row, phrase := range map[string]string{
		`<SlGroup xsi:nil="true"/>`:                       "nil SlGroup",
		`<SlGroup><Name>Икс</Name></SlGroup>`:             "no UID",
		`<SlGroup><UID>A</UID><Name>Икс</Name></SlGroup>`: "two different entries",
	} {
		client, _ := answering(t, "GetGroups", xmlAnswer(soap("GetGroups", "<Objects><SlGroup><UID>a</UID></SlGroup>"+row+"</Objects>")))
		_, err := client.Groups(t.Context())
		wantError(t, err, KindBadData, phrase)
	}
}

func TestGroupNameMatchesHoweverItIsComposed(t *testing.T) {
	client, _ := answering(t, "GetGroups", xmlAnswer(soap("GetGroups", "<Objects><SlGroup><UID>a</UID><Name>Уче\u0308т</Name></SlGroup></Objects>")))
	got, err := client.GroupByName(t.Context(), " УЧЁТ ")
	wantNoError(t, err)
	wantEqual(t, got.ID, "a")
}

func TestOnlyTheUIDOfAnAllowedPersonIsReliedOn(t *testing.T) {
	const uid = "aaaaaaaa-0000-4000-8000-000000000001"
	for row, want := range map[string]Flag{
		"<UID>AAAAAAAA-0000-4000-8000-000000000001</UID><ChangedAt>dateTime</ChangedAt>": Yes,
		"<UID>someone-else</UID>":   No,
		"<FullName>Анна</FullName>": Unsaid,
	} {
		client, _ := answering(t, "GetAllowedPersons", xmlAnswer(soap("GetAllowedPersons", "<Persons><SlPerson>"+row+"</SlPerson></Persons>")))
		got, err := client.PersonByUID(t.Context(), uid, Extras{LoginAllowed: true})
		wantEqual(t, got.LoginAllowed, want)
		if want == Unsaid {
			wantError(t, err, KindBadData, "no UID")
		}
	}
}

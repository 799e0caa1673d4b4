package slclient

import (
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

func TestGroupsOnTheWire(t *testing.T) {
	client := answering(t, "GetGroups", sltest.Result("GetGroups", `<Errors/><Objects>
		<SlGroup><UID>D</UID><Name>Полная</Name><Members><string>P2</string><string>p1</string><string>p2</string></Members></SlGroup>
		<SlGroup><UID>c</UID><Name>Пустая</Name><Members/></SlGroup>
		<SlGroup><UID>b</UID><Members xsi:nil="true"/></SlGroup>
		<SlGroup><UID>e</UID><Members><string/><string/></Members></SlGroup>
		<SlGroup><UID>f</UID><Members><string>p1</string><string xsi:nil="true"/></Members></SlGroup>
		<SlGroup><UID>g</UID><Members><guid>p1</guid></Members></SlGroup>
		<SlGroup><UID>h</UID><Members>p1,p2</Members></SlGroup>
		<SlGroup><UID>i</UID><Members><string>p1</string></Members><Members/></SlGroup>
		<SlGroup><UID>a</UID></SlGroup></Objects>`))
	got, err := client.Groups(t.Context())
	expect.NoError(t, err)
	expect.Equal(t, got, []Group{
		{ID: "a"}, {ID: "b"}, {"c", "Пустая", []string{}, nil}, {"d", "Полная", []string{"p1", "p2"}, nil},
		{ID: "e"}, {ID: "f", SomeMemberIDs: []string{"p1"}}, {ID: "g"}, {ID: "h"}, {ID: "i", MemberIDs: []string{"p1"}},
	})
}

func TestDamagedGroupListingIsAnError(t *testing.T) {
	for row, phrase := range map[string]string{
		`<SlGroup xsi:nil="true"/>`:                       "nil SlGroup",
		`<SlGroup><Name>Икс</Name></SlGroup>`:             "no UID",
		`<SlGroup><UID>A</UID><Name>Икс</Name></SlGroup>`: "two different entries",
	} {
		client := answering(t, "GetGroups", sltest.Result("GetGroups", "<Objects><SlGroup><UID>a</UID></SlGroup>"+row+"</Objects>"))
		_, err := client.Groups(t.Context())
		expect.Failure(t, err, failure.BadData, phrase)
	}
}

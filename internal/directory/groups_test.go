package directory

import (
	"fmt"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

func TestGroupNameMatchesHoweverItIsComposed(t *testing.T) {
	client, _ := answering(t, "GetGroups", sltest.Result("GetGroups", "<Objects><SlGroup><UID>a</UID><Name>Уче\u0308т</Name></SlGroup></Objects>"))
	got, _, err := client.Group(t.Context(), "", " УЧЁТ ")
	expect.NoError(t, err)
	expect.Equal(t, got.ID, "a")
}

func TestEmptyListsThatCannotBeTrueAreNull(t *testing.T) {
	const member = "<string>p</string>"
	for name, tc := range map[string]struct {
		first, inFirst, inSecond string
		want                     [][]string
	}{
		"all empty":               {"Все пользователи", "", "", [][]string{nil, nil, nil}},
		"only the system group":   {"ALL USERS", "", member, [][]string{nil, {"p"}, {}}},
		"only the others":         {"Все пользователи", member, "", [][]string{{"p"}, {}, {}}},
		"no system group is seen": {"Архив", "", "", [][]string{{}, {}, {}}},
	} {
		t.Run(name, func(t *testing.T) {
			d, _ := answering(t, "GetGroups", sltest.Result("GetGroups", fmt.Sprintf(`<Objects>
				<SlGroup><UID>1</UID><Name>%s</Name><Members>%s</Members></SlGroup>
				<SlGroup><UID>2</UID><Members>%s</Members></SlGroup><SlGroup><UID>3</UID><Members/></SlGroup></Objects>`, tc.first, tc.inFirst, tc.inSecond)))
			got, _, err := d.Groups(t.Context())
			expect.NoError(t, err)
			expect.Equal(t, [][]string{got[0].MemberIDs, got[1].MemberIDs, got[2].MemberIDs}, tc.want)
		})
	}
}

func TestEmptyListsAreNotBelievedWithoutProfiles(t *testing.T) {
	company := sltest.Sample()
	company.Groups = company.Groups[sltest.Archive-1:]
	for isRefused, want := range map[bool][]string{false: {}, true: nil} {
		config := sltest.Config{Directory: company}
		if isRefused {
			config.Intercept = sltest.On("GetPersons", sltest.Fault("Нет"))
		}
		got, _, err := connect(t, sltest.New(t, config).URL).Group(t.Context(), "", "Архив")
		expect.NoError(t, err)
		expect.Equal(t, got.MemberIDs, want)
	}
}

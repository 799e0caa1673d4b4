package directory

import (
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

func TestGroupNameMatchesHoweverItIsComposed(t *testing.T) {
	client, _ := answering(t, "GetGroups", sltest.Result("GetGroups", "<Objects><SlGroup><UID>a</UID><Name>Уче\u0308т</Name></SlGroup></Objects>"))
	got, err := client.GroupByName(t.Context(), " УЧЁТ ")
	expect.NoError(t, err)
	expect.Equal(t, got.ID, "a")
}

package provider

import (
	"testing"

	"terraform-provider-streamline/internal/dev/sltest"
)

const (
	hasCaveats = "Streamline access review has caveats"
	oneCaveat  = "data.streamline_access_review.x.passed && length(data.streamline_access_review.x.caveats) == 1"
	noCaveats  = "data.streamline_access_review.x.passed && length(data.streamline_access_review.x.caveats) == 0"
)

func TestFollowingItsAdviceClearsEachCaveat(t *testing.T) {
	t.Parallel()
	const reports = `report_dir = "report"`
	noADLinks := func(d sltest.Directory) {
		for i := range d.People {
			d.People[i].LinkToAD = ""
		}
	}
	oneUnlisted := func(d sltest.Directory) { d.Person(sltest.Blocked).LeftOutOf = "GetPersons" }
	oneUngrouped := func(d sltest.Directory) {
		oneUnlisted(d)
		d.Person(sltest.Blocked).Groups = nil
	}
	approving := func(entry string) string {
		return accessReview(quiet, `approved_group_members = { "Разработка" = ["anna.elkina@example.com", "`+entry+`"] }`)
	}
	maria := sltest.PersonUID(sltest.Employee)
	runScenarios(t, map[string]scenario{
		"the sample company": {hcl: accessReview(quiet, reports), holds: noCaveats},

		"no list for people with no link": {
			server: sltest.Config{OmitsEmptyLinks: true}, change: func(d sltest.Directory) { d.Person(sltest.Namesake).Links = nil },
			hcl: accessReview("forbid_expired_logins = false", "forbid_shared_emails = false"), want: warns(hasCaveats, "have none: Пётр Тестов"), holds: oneCaveat,
		},

		"no AD link": {
			change: noADLinks, hcl: accessReview(quiet), want: warns(hasCaveats, "forbid_shared_ad_links = false"), holds: oneCaveat,
		},
		"no AD link, as advised": {
			change: noADLinks, hcl: accessReview(quiet, "forbid_shared_ad_links = false", "expiry_warning_days = 1"), holds: noCaveats,
		},

		"a short list": {
			change: oneUnlisted, hcl: accessReview(quiet, reports), want: warns(hasCaveats, sltest.PersonUID(sltest.Blocked), "remove these ids"), holds: oneCaveat,
		},
		"a short list, as advised": {change: oneUngrouped, hcl: accessReview(quiet, reports), holds: noCaveats},

		"a shared approval":             {hcl: approving("ops@example.com"), want: warns(hasCaveats, maria, "replace the entry"), holds: oneCaveat},
		"a shared approval, as advised": {hcl: approving(maria), holds: noCaveats},
	})
}

func TestWhatAViewerIsNotShownNeverPasses(t *testing.T) {
	t.Parallel()
	lenient := providerBlock("allow_hidden_licenses = true")
	onlyOwnContacts := func(d sltest.Directory) {
		for i := range d.People {
			if i+1 != sltest.Viewer {
				d.People[i].Email, d.People[i].LinkToAD = "", ""
			}
		}
	}
	onlySelfAllowed := func(d sltest.Directory) {
		for i := range d.People {
			d.People[i].Blocked = i+1 != sltest.Viewer
		}
	}
	partial := fails("Streamline listing looks incomplete", "GetAllowedPersons listed only")
	runScenarios(t, map[string]scenario{
		"others' contacts": {
			login: sltest.ViewerLogin, change: onlyOwnContacts,
			hcl:  lenient + accessReview("forbid_expired_logins = false", "forbid_shared_oidc_identities = false"),
			want: fails(reviewFailed, "shared_email: cannot be judged", "shared_ad_link: cannot be judged"),
		},
		"who may log in, in a review": {login: sltest.ViewerLogin, change: onlySelfAllowed, hcl: lenient + accessReview(quiet), want: partial},
		"who may log in, in a list":   {login: sltest.ViewerLogin, change: onlySelfAllowed, hcl: lenient + data("persons", "login_allowed = true"), want: partial},
		"who may log in, for one": {
			login: sltest.ViewerLogin, change: onlySelfAllowed, hcl: lenient + data("person", uidOf(sltest.Expired), "include_login_allowed = true"), want: partial,
		},
	})
}

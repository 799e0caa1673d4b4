package rules

import (
	"slices"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/slclient"
)

// These word an account's values, for findings, changes and reports alike.

// The Russian names are the product's own.
var licenseNames = map[string]phrase.Phrase{
	"administrator": phrase.New("Administrator", "Администратор"),
	"director":      phrase.New("Director", "Директор"),
	"supervisor":    phrase.New("Supervisor", "Руководитель"),
	"executor":      phrase.New("Executor", "Исполнитель"),
	"resource":      phrase.New("Resource", "Ресурс"),
	"not_set":       phrase.New("NOT_SET", "Не выбрано"),
}

// LicenseName words a licence type. English keeps it as it was spelt.
func LicenseName(license string) phrase.Phrase {
	if name, known := licenseNames[key.Fold(license)]; known {
		return name.Spelt(license)
	}
	return phrase.Text(license)
}

// licenseKey goes by the Russian names, which a server may send in place of the documented ones.
func licenseKey(license string) string { return key.Fold(LicenseName(license).In(phrase.Russian)) }

func isSameLicense(a, b string) bool { return licenseKey(a) == licenseKey(b) }

// licenseRank gives 0 for the highest, and -1 for a type that the vendor does not list.
func licenseRank(license string) int {
	return slices.IndexFunc(directory.DocumentedLicenses, func(listed string) bool { return isSameLicense(listed, license) })
}

// documentedLicense gives the API's name for a type that a workbook may have in Russian.
func documentedLicense(license string) string {
	if rank := licenseRank(license); rank >= 0 {
		return directory.DocumentedLicenses[rank]
	}
	return license
}

// areLicensesRanked reports whether it is known which is higher. A type that is not listed is known only to be below Administrator.
func areLicensesRanked(a, b string) bool {
	rankOfA, rankOfB := licenseRank(a), licenseRank(b)
	return isSameLicense(a, b) || rankOfA == 0 || rankOfB == 0 || rankOfA > 0 && rankOfB > 0
}

// isHigherLicense reports whether a is known to be above b, which is another type.
func isHigherLicense(a, b string) bool {
	rankOfA := licenseRank(a)
	return rankOfA == 0 || rankOfA > 0 && rankOfA < licenseRank(b)
}

var never = phrase.New("never", "бессрочно")

// EndDate gives YYYY-MM-DD, a word for no end date, or nothing when it is hidden.
func EndDate(account directory.Account) phrase.Phrase {
	switch account.NeverExpires {
	case slclient.Yes:
		return never
	case slclient.No:
		return phrase.Text(account.ExpiresAt.Format(time.DateOnly))
	}
	return phrase.Phrase{}
}

// OIDCLinks gives each link as provider: subject.
func OIDCLinks(account directory.Account) []string {
	return convert.Each(account.OIDCLinks, linkText)
}

func linkText(link slclient.OIDCLink) string {
	return link.AuthenticationType + ": " + link.NameIdentifier
}

package staff

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// strays are what pasting, quoting and exporting leave around an address.
const strays = ` "'«»“”‘’;,.()[]=•`

// addressWithRemark allows no digit in the remark, since a date there may be a last day.
var addressWithRemark = regexp.MustCompile(`^(\S+@\S+?) ?[(\[][^@\d;|()]+[)\]]$`)

// addressIn gives the address of a cell that is one: alone, as Name <address>, or with a remark in brackets.
func addressIn(text string) string {
	if !strings.Contains(text, "@") {
		return ""
	}
	if strings.ContainsAny(text, "([") {
		if match := addressWithRemark.FindStringSubmatch(text); match != nil {
			text = match[1]
		}
	}
	text = strings.Trim(text, strays)
	if name, rest, isBracketed := strings.Cut(text, "<"); isBracketed && strings.HasSuffix(rest, ">") {
		text = strings.Trim(strings.TrimSuffix(rest, ">"), strays)
		// Mail programs repeat the address as the name. Any other address or a separator there is another column.
		if strings.ContainsAny(name, "@;|") && !strings.EqualFold(strings.Trim(name, strays), text) {
			return ""
		}
	}
	if scheme, rest, found := strings.Cut(text, ":"); found && strings.EqualFold(scheme, "mailto") {
		text = rest
	}
	if !key.IsAddress(text) {
		return ""
	}
	return key.Email(text)
}

func hasAddress(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return addressIn(c.Text) != "" })
}

// withoutAddresses leaves the words around them: fired@example.com says nothing about its holder.
func withoutAddresses(text string) string {
	if !strings.Contains(text, "@") {
		return text
	}
	if key.IsAddress(text) {
		return ""
	}
	const most = 10
	addresses := key.Addresses(text)
	for _, address := range addresses[:min(len(addresses), most)] {
		text = strings.ReplaceAll(text, address, " ")
	}
	return text
}

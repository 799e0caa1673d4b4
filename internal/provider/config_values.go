package provider

import (
	"maps"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-streamline/internal/slclient"
)

// object holds attributes by name. Terraform has checked their types against the schema and
// reads a data source only when all are known, so the conversions here cannot fail.
type object map[string]tftypes.Value

func attributesOf(value tftypes.Value) object {
	var attributes map[string]tftypes.Value
	_ = value.As(&attributes)
	return maps.Clone(attributes)
}

// text gives "" for null.
func (o object) text(name string) (text string) {
	_ = o[name].As(&text)
	return text
}

// texts reads a map of strings.
func (o object) texts() map[string]string {
	texts := make(map[string]string, len(o))
	for name := range o {
		texts[name] = o.text(name)
	}
	return texts
}

func (o object) flag(name string) slclient.Flag {
	if o[name].IsNull() {
		return slclient.Unsaid
	}
	var value bool
	_ = o[name].As(&value)
	return slclient.FlagOf(value)
}

// list gives nil for null, which is not the same as empty.
func (o object) list(name string) []string {
	if o[name].IsNull() {
		return nil
	}
	var elements []tftypes.Value
	_ = o[name].As(&elements)
	items := make([]string, len(elements))
	for i, element := range elements {
		_ = element.As(&items[i])
	}
	return items
}

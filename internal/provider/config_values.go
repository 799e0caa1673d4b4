package provider

import (
	"maps"
	"math/big"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-streamline/internal/slclient"
)

// object holds attributes by name. Terraform has checked their types against the schema and
// reads a data source only when all are known, so the conversions here cannot fail.
type object map[string]tftypes.Value

// attributesOf reads an object or a map, and gives nil for null.
func attributesOf(value tftypes.Value) object {
	if value.IsNull() {
		return nil
	}
	var attributes map[string]tftypes.Value
	_ = value.As(&attributes)
	return maps.Clone(attributes)
}

// value gives an attribute, and panics on a name that the schema lacks. Such a name would read as null, and so switch a rule off.
func (o object) value(name string) tftypes.Value {
	value, exists := o[name]
	if !exists {
		panic("no argument is named " + name)
	}
	return value
}

// text gives "" for null.
func (o object) text(name string) (text string) {
	_ = o.value(name).As(&text)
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
	if o.value(name).IsNull() {
		return slclient.Unsaid
	}
	var value bool
	_ = o.value(name).As(&value)
	return slclient.FlagOf(value)
}

// number gives nil for null.
func (o object) number(name string) *int {
	if o.value(name).IsNull() {
		return nil
	}
	var value big.Float
	_ = o.value(name).As(&value)
	whole, _ := value.Int64()
	return new(int(whole))
}

func (o object) list(name string) []string { return textsOf(o.value(name)) }

func elementsOf(list tftypes.Value) (elements []tftypes.Value) {
	_ = list.As(&elements)
	return elements
}

// textsOf gives nil for null, which is not the same as empty.
func textsOf(list tftypes.Value) []string {
	if list.IsNull() {
		return nil
	}
	elements := elementsOf(list)
	items := make([]string, len(elements))
	for i, element := range elements {
		_ = element.As(&items[i])
	}
	return items
}

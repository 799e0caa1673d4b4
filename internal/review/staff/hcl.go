package staff

import (
	"slices"
	"strconv"
	"strings"
)

// hclString writes a text so that it can be pasted into a configuration.
func hclString(text string) string {
	return strings.NewReplacer("${", "$${", "%{", "%%{").Replace(strconv.Quote(text))
}

// IgnoreLine gives the argument that adds these columns to those already ignored.
func (o Options) IgnoreLine(columns []Column) string {
	var items []string
	for _, header := range o.IgnoreColumns {
		items = append(items, hclString(header))
	}
	for _, c := range columns {
		if item := hclString(c.Label()); !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	return "ignore_columns = [" + strings.Join(items, ", ") + "]"
}

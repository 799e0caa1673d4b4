// Package convert turns a list of one thing into a list of another.
package convert

// Each keeps nil and empty apart, since nil is a list that is not known.
func Each[From, To any](items []From, each func(From) To) []To {
	if items == nil {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = each(item)
	}
	return converted
}

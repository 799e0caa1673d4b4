package slclient

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"terraform-provider-streamline/internal/failure"
)

// row is an entry of a listing.
type row interface {
	fmt.Stringer
	id() string
}

func (p Person) id() string { return p.ID }
func (g Group) id() string  { return g.ID }

func (d Details) id() string { return d.ID }

func label(name, id string) string {
	if name == "" || id == "" {
		return cmp.Or(name, id, "no name")
	}
	return name + " (" + id + ")"
}

// sortRows orders rows by id, so that the server's order never shows, and drops exact repeats.
func sortRows[T row](rows []T, op operation) ([]T, error) {
	slices.SortFunc(rows, func(a, b T) int { return cmp.Compare(a.id(), b.id()) })
	unique := rows[:0]
	for _, next := range rows {
		last := len(unique) - 1
		switch {
		case next.id() == "":
			return nil, missingUID(next, op)
		case last < 0 || unique[last].id() != next.id():
			unique = append(unique, next)
		case !reflect.DeepEqual(unique[last], next):
			return nil, failure.New(failure.BadData, "%s gave two different entries with one UID: %s and %s", op.name, unique[last], next)
		}
	}
	return unique, nil
}

func missingUID(entry row, op operation) error {
	return failure.New(failure.BadData, "%s gave an entry with no UID (%s)", op.name, entry)
}

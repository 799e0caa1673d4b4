package slclient

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
)

// row is a person or a group.
type row interface {
	fmt.Stringer
	key() string
}

func (p Person) key() string { return p.ID }
func (g Group) key() string  { return g.ID }

func label(name, id string) string {
	if name == "" || id == "" {
		return cmp.Or(name, id, "no name")
	}
	return name + " (" + id + ")"
}

// sortRows orders rows by id, so that the server's order never shows, and drops exact repeats.
func sortRows[T row](rows []T, op operation) ([]T, error) {
	slices.SortFunc(rows, func(a, b T) int { return cmp.Compare(a.key(), b.key()) })
	unique := rows[:0]
	for _, next := range rows {
		last := len(unique) - 1
		switch {
		case next.key() == "":
			return nil, missingUID(next, op)
		case last < 0 || unique[last].key() != next.key():
			unique = append(unique, next)
		case !reflect.DeepEqual(unique[last], next):
			return nil, errorf(KindBadData, "%s gave two different entries with one UID: %s and %s", op.name, unique[last], next)
		}
	}
	return unique, nil
}

func missingUID(entry row, op operation) error {
	return errorf(KindBadData, "%s gave an entry with no UID (%s)", op.name, entry)
}

// findRow looks an id up in sorted rows.
func findRow[T row](rows []T, id string) (int, bool) {
	return slices.BinarySearchFunc(rows, id, func(r T, id string) int { return cmp.Compare(r.key(), id) })
}

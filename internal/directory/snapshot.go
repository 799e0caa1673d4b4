package directory

import (
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

// Snapshot is the whole directory at once.
type Snapshot struct {
	// People are sorted by id, and each has LoginAllowed.
	People   []Person
	Groups   []slclient.Group
	Warnings []*failure.Error
}

// Snapshot fetches at the same time the listings that it needs. Groups are nil and Details empty unless asked for.
func (d *Directory) Snapshot(ctx context.Context, withGroups, withDetails bool) (snapshot Snapshot, err error) {
	// Each outcome is kept, and picked up below in a fixed order, so that the same trouble gives the same error.
	// Once one fails, nobody waits for the others.
	ahead, stop := context.WithCancel(ctx)
	defer stop()
	go func() { _, _ = d.listAllowed(ahead) }()
	if withGroups {
		go func() { _, _ = d.listGroups(ahead) }()
	}
	if withDetails {
		go func() { _, _ = d.listDetails(ahead) }()
	}

	index, err := d.listWhole(ctx, true)
	if err != nil {
		return Snapshot{}, err
	}
	snapshot = Snapshot{People: index.people, Warnings: unlistedWarning(index.unlisted)}
	if withGroups {
		if snapshot.Groups, err = d.Groups(ctx); err != nil {
			return Snapshot{}, err
		}
	}
	if withDetails {
		snapshot.People = slices.Clone(index.people)
		if err := d.addExtras(ctx, snapshot.People, Extras{Details: true}); err != nil {
			return Snapshot{}, err
		}
	}
	return snapshot, nil
}

package directory

import (
	"context"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// detailsIndex is the answer of GetPersonsXml, indexed once for all reads.
type detailsIndex struct {
	byID       map[string]slclient.Details
	byUsername map[string][]slclient.Details
}

func (s *survey) listDetails(ctx context.Context) (detailsIndex, error) {
	return s.details.Get(ctx, func(ctx context.Context) (detailsIndex, error) {
		rows, err := s.client.Details(ctx)
		index := detailsIndex{make(map[string]slclient.Details, len(rows)), make(map[string][]slclient.Details, len(rows))}
		for _, row := range rows {
			index.byID[row.ID] = row
			if username := key.Fold(row.Username); username != "" {
				index.byUsername[username] = append(index.byUsername[username], row)
			}
		}
		return index, err
	})
}

package soap

import (
	"context"
	"net/http"

	"terraform-provider-streamline/internal/failure"
)

// Call sends one request, with its retries. read is handed the <Operation>Result element and a fresh T
// in each attempt, so that nothing of a cut-off answer is kept.
//
// A call is sent at most 1 + Config.MaxRetries times: a login by password.go, and a read by retries.go.
func Call[T any](ctx context.Context, c *Client, req Request, read func(*T, *Reader)) (T, error) {
	var result, none T
	err := c.call(ctx, req, func(resp *http.Response) *failure.Error {
		result = none
		return readResponse(resp, req, func(r *Reader) { read(&result, r) })
	})
	if err != nil {
		return none, err
	}
	return result, nil
}

func (c *Client) call(ctx context.Context, req Request, read func(*http.Response) *failure.Error) error {
	x := &exchange{client: c, req: req, read: read}
	x.envelope, x.failed = req.envelope()
	if x.failed != nil {
		return x.describe()
	}
	send := c.sendRead
	if req.HasPassword {
		send = c.sendPassword
	}
	if err := send(ctx, x); err != nil {
		return err
	}
	if x.failed != nil {
		return x.describe()
	}
	return nil
}

package folder

import (
	"os"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
)

func TestChangeThatWindowsRefusesIsTriedAgainForTwoSeconds(t *testing.T) {
	for name, tc := range map[string]struct {
		goos         string
		refusal      syscall.Errno
		held, waited time.Duration
	}{
		"an antivirus":   {"windows", sharingViolation, time.Second, time.Second},
		"Excel":          {"windows", accessDenied, time.Hour, 2 * time.Second},
		"a full disk":    {"windows", 112, time.Hour, 0},
		"another system": {"linux", accessDenied, time.Hour, 0},
	} {
		t.Run(name, func(t *testing.T) {
			// The clock in here is not the real one.
			synctest.Test(t, func(t *testing.T) {
				start := time.Now()
				err := patiently(tc.goos, func() error {
					if time.Since(start) < tc.held {
						return &os.LinkError{Op: "rename", Err: tc.refusal}
					}
					return nil
				})
				expect.Equal(t, time.Since(start), tc.waited)
				expect.Equal(t, err == nil, tc.waited == tc.held)
			})
		})
	}
}

func TestFileThatWindowsHoldsGetsTheAdviceToCloseIt(t *testing.T) {
	held := &os.PathError{Op: "remove", Path: "review.csv", Err: sharingViolation}
	expect.Phrases(t, adviceOnWriting("windows", held), "Close it")
	expect.Equal(t, adviceOnWriting("linux", held), "")
}

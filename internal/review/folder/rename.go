package folder

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"syscall"
	"time"
)

// These are the two ways in which a name in the report folder changes.

// BeforeChange is called before a file gets or loses its name. A test kills the run there.
var BeforeChange = func() {}

func rename(from, to string) error {
	BeforeChange()
	return patiently(runtime.GOOS, func() error { return os.Rename(from, to) })
}

func remove(path string) error {
	BeforeChange()
	if err := patiently(runtime.GOOS, func() error { return os.Remove(path) }); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Windows gives these while another program, such as an antivirus or the search index, has a file open.
const (
	accessDenied     syscall.Errno = 5
	sharingViolation syscall.Errno = 32
)

func isHeld(goos string, err error) bool {
	return goos == "windows" && (errors.Is(err, accessDenied) || errors.Is(err, sharingViolation))
}

// patiently tries again for about two seconds.
func patiently(goos string, change func() error) error {
	const attempts, pause = 40, 50 * time.Millisecond
	err := change()
	for range attempts {
		if !isHeld(goos, err) {
			break
		}
		time.Sleep(pause)
		err = change()
	}
	return err
}

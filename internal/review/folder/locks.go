package folder

import (
	"context"
	"os"
	"runtime"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

// Both locks here are the operating system's, so a killed run holds none.
// Where a file system has no locks, a review still notices another by the review.json that it finds.

// presencePattern is that of a draft too, so the next claim removes the file of a killed run.
const presencePattern = ".review-running-*.tmp"

// turnInProcess keeps the reviews of one process apart even where the file system has no locks.
var turnInProcess sync.Mutex

// takeTurn makes a look at the folder and the changes that follow from it one step among all reviews.
func (f *Folder) takeTurn() (endTurn func()) {
	// A turn takes a moment. A longer wait means another program, such as flock(1) around the whole job.
	const patience, retryDelay = 10 * time.Second, 5 * time.Millisecond

	turnInProcess.Lock()
	lock := flock.New(f.Path, flock.SetFlag(os.O_RDONLY))
	if runtime.GOOS == "windows" { // Windows cannot lock a folder.
		lock = flock.New(f.pathOf(".review.lock"))
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	_, _ = lock.TryLockContext(ctx, retryDelay)
	return func() {
		_ = lock.Close()
		turnInProcess.Unlock()
	}
}

// announce shows other reviews that this one is running in the folder.
func (f *Folder) announce() error {
	file, err := os.CreateTemp(f.Path, presencePattern)
	if err != nil {
		return err
	}
	f.presence = flock.New(file.Name())
	_, _ = f.presence.TryLock()
	return file.Close()
}

func (f *Folder) isAnotherRunning() bool {
	for _, path := range matching(f.Path, presencePattern) {
		probe := flock.New(path, flock.SetFlag(os.O_RDWR))
		isFree, err := probe.TryLock()
		_ = probe.Close()
		if err == nil && !isFree {
			return true
		}
	}
	return false
}

// Release lets other reviews use the folder.
func (f *Folder) Release() {
	if f.presence != nil {
		_ = f.presence.Close()
		_ = os.Remove(f.presence.Path())
	}
}

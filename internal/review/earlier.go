package review

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/sheet"
)

// earlierFile is the review.json of an earlier review, with the words for what may be wrong with it.
type earlierFile struct {
	path string
	// role starts a sentence about the file.
	role     string
	kind     failure.Kind
	nextStep string
}

func previousReview(path string) earlierFile {
	return earlierFile{
		path: path,
		role: "previous_review",
		kind: failure.PreviousReview,
		nextStep: "Give a copy of the review.json of the last finished review of this server, " +
			"or leave previous_review out for a first one.",
	}
}

func (f earlierFile) problem(format string, args ...any) *failure.Error {
	return failure.New(f.kind, "%s %q %s", f.role, f.path, fmt.Sprintf(format, args...)).Advising(f.nextStep)
}

func (f earlierFile) readEarlier(since time.Time) (*rules.Earlier, error) {
	stored, err := f.read(since)
	if err != nil {
		return nil, err
	}
	return &stored.Earlier, nil
}

func (f earlierFile) read(since time.Time) (record.Stored, error) {
	file, err := os.Open(f.path)
	if errors.Is(err, fs.ErrPermission) {
		return record.Stored{}, f.problem("may not be read by this user").Advising("Only its owner can read a report, and a copy keeps those rights. " +
			"Have the owner let this user read it and the whole folder that it is in.")
	}
	if err != nil {
		return record.Stored{}, f.problem("cannot be read: %v", errors.Unwrap(err))
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() > record.MaxBytes {
		return record.Stored{}, f.problem("is larger than the limit of %d GiB", record.MaxBytes>>30)
	}

	// A pipe has no size, so the reading is limited as well.
	hash := sha256.New()
	content := bufio.NewReader(io.TeeReader(io.LimitReader(file, record.MaxBytes), hash))
	if start, _ := content.Peek(len(sheet.LFSPointerMark)); string(start) == sheet.LFSPointerMark {
		return record.Stored{}, f.problem("is only a Git LFS pointer to the real file").Advising(sheet.FetchFromLFS)
	}
	stored, err := record.Read(content)
	switch {
	case errors.Is(err, record.ErrNewerFormat):
		return record.Stored{}, f.problem("%v", err).Advising("Upgrade the provider, or give an older review.")
	case err != nil:
		return record.Stored{}, f.problem("%v", err)
	case stored.Header.IsWrittenSince(since):
		return record.Stored{}, f.problem("was written by another block during this run, so nothing could have changed since")
	}
	stored.SHA256 = hex.EncodeToString(hash.Sum(nil))
	return stored, nil
}

func (f earlierFile) checkSameDirectory(earlier *rules.Earlier, now directory.Snapshot) error {
	if earlier.SharesAnAccountWith(now) {
		return nil
	}
	return f.problem("has no account in common with this directory; it is from %s", earlier.Endpoint)
}

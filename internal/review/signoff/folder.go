package signoff

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/sheet"
)

// The limits of a folder. Each workbook also has those of package sheet.
const (
	maxEntries       = 1000
	maxWorkbooks     = 200
	maxUnpackedBytes = 2 << 30
	// maxAtOnce bounds memory, since a workbook is in it whole while it is read.
	maxAtOnce = 4
)

var (
	workbookExtensions = []string{".xlsx", ".xlsm", ".xltx", ".xltm"}
	// A reviewer's spreadsheet program may offer these by default.
	unreadableExtensions = []string{".xls", ".xlsb", ".xlt", ".ods", ".fods", ".ots", ".numbers", ".et"}
	// Excel, LibreOffice and macOS leave these beside a file.
	companionPrefixes = []string{"~$", ".~lock.", "._"}
)

// Read reads every workbook in dir, and changes nothing there. It leaves the files named in known out of the list of skipped ones.
func Read(ctx context.Context, dir string, signed Review, known []string) (Folder, error) {
	workbooks, skipped, err := list(dir, known)
	if err != nil {
		return Folder{}, err
	}
	if err := checkSize(dir, workbooks); err != nil {
		return Folder{}, err
	}
	results, err := readAll(ctx, dir, workbooks, signed)
	if err != nil {
		return Folder{}, err
	}
	folder := Folder{Files: skipped, ByAccount: map[string][]Entry{}}
	for _, result := range results {
		folder.Files = append(folder.Files, result.file)
		for _, row := range result.rows {
			folder.ByAccount[row.accountID] = append(folder.ByAccount[row.accountID], row.Entry)
		}
	}
	slices.SortFunc(folder.Files, func(a, b File) int { return cmp.Compare(a.Name, b.Name) })
	return folder, nil
}

func list(dir string, known []string) (workbooks []string, skipped []File, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, nil, inFile(dir, errors.Unwrap(err))
	}
	for _, entry := range entries {
		name := entry.Name()
		extension := strings.ToLower(filepath.Ext(name))
		switch {
		case slices.ContainsFunc(companionPrefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) }):
		case slices.Contains(unreadableExtensions, extension):
			return nil, nil, inFile(filepath.Join(dir, name), sheet.Problem(
				"Open it and save it as XLSX, then move the "+extension+" file out of the folder.",
				"the format %s cannot be read, and the file may hold a Revoke", extension))
		case entry.IsDir():
			skipped = append(skipped, File{Name: name + "/", Use: NoWorkbook})
		case slices.Contains(workbookExtensions, extension):
			workbooks = append(workbooks, name)
		case !slices.Contains(known, name):
			skipped = append(skipped, File{Name: name, Use: NoWorkbook})
		}
	}
	if len(entries) > maxEntries || len(workbooks) > maxWorkbooks {
		return nil, nil, inFile(dir, sheet.Problem(
			"Keep only review.json and the reviewers' workbooks in it, and join small ones.",
			"there are more than the limit of %d workbooks or %d files", maxWorkbooks, maxEntries))
	}
	return workbooks, skipped, nil
}

// checkSize refuses a folder that is too large before anything in it is unpacked.
func checkSize(dir string, workbooks []string) error {
	var total uint64
	for _, name := range workbooks {
		path := filepath.Join(dir, name)
		size, err := unpackedSize(path)
		if err != nil {
			return inFile(path, err)
		}
		total += size
	}
	if total > maxUnpackedBytes {
		return inFile(dir, sheet.Problem("Have each reviewer delete the rows that are not theirs.",
			"the workbooks unpack to more than the limit of %d GiB together", maxUnpackedBytes>>30))
	}
	return nil
}

func unpackedSize(path string) (uint64, error) {
	file, err := openWorkbook(path)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	return file.UnpackedSize()
}

// readAll gives the error of the first file that has one, whichever was read first.
func readAll(ctx context.Context, dir string, workbooks []string, signed Review) ([]returned, error) {
	results := make([]returned, len(workbooks))
	errs := make([]error, len(workbooks))
	slots := make(chan struct{}, min(runtime.GOMAXPROCS(0), maxAtOnce))
	var reading sync.WaitGroup
	for i, name := range workbooks {
		slots <- struct{}{}
		if ctx.Err() != nil {
			break
		}
		reading.Go(func() {
			defer func() { <-slots }()
			path := filepath.Join(dir, name)
			result, err := readWorkbook(path, signed)
			if err != nil {
				errs[i] = inFile(path, err)
			}
			results[i] = result
		})
	}
	reading.Wait()
	return results, cmp.Or(ctx.Err(), cmp.Or(errs...))
}

func inFile(path string, err error) error {
	return sheet.InFile(failure.SignOff, path, err, "Check that it exists, and that this user may read it.")
}

package signoff

import (
	"cmp"
	"context"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/sheet"
)

const (
	// maxUnpackedBytes is for the whole folder. Each workbook also has the limits of package sheet.
	maxUnpackedBytes = 2 << 30
	// maxAtOnce bounds memory, since a workbook is in it whole while it is read.
	maxAtOnce = 4
)

// returned is one file as it came back. Its Use is empty until it is known what to make of it.
type returned struct {
	File
	path         string
	unpackedSize uint64
	rows         accountRows
	// problem keeps the whole folder from being used.
	problem error
}

func (r *returned) isInSubfolder() bool { return strings.Contains(r.Name, "/") }

// unreadable stops the review only at the top of the folder. A subfolder may be an archive of anything.
func (r *returned) unreadable(err error) {
	r.Use = NotRead
	if !r.isInSubfolder() {
		r.problem = err
		return
	}
	trouble := inFile(r.Name, err)
	r.Trouble = trouble.Error() + " " + trouble.NextStep
}

// Read reads every workbook in dir and its subfolders, and changes nothing there.
func Read(ctx context.Context, dir string, review Review) (Folder, error) {
	signed := newSignedReview(review)
	names, err := listFiles(dir)
	if err != nil {
		return Folder{}, inFile(dir, err)
	}
	var files []*returned
	for _, name := range names {
		if !IsCompanion(path.Base(name)) {
			files = append(files, &returned{File: File{Name: name}, path: filepath.Join(dir, name)})
		}
	}
	if err := forEach(ctx, files, signed.identify); err != nil {
		return Folder{}, err
	}
	workbooks := workbooksToParse(files, review.Blanks)
	if err := checkSize(workbooks); err != nil {
		return Folder{}, inFile(dir, err)
	}
	if err := forEach(ctx, workbooks, signed.parse); err != nil {
		return Folder{}, err
	}
	slices.SortFunc(files, func(a, b *returned) int { return cmp.Compare(a.Name, b.Name) })
	if err := problemsOf(dir, files); err != nil {
		return Folder{}, err
	}
	return folderOf(files, review.Reports), nil
}

// identify settles every file but a workbook, of which it takes the hash and the size. It unpacks nothing.
func (s signedReview) identify(r *returned) {
	isNamedSpreadsheet := hasExtension(r.Name, workbookExtensions) || hasExtension(r.Name, unreadableExtensions)
	file, err := openFile(r.path)
	switch {
	case err != nil && isNamedSpreadsheet:
		r.unreadable(err)
		return
	case err != nil && s.hasHarmlessName(r.Name):
		r.Use = NoWorkbook
		return
	case err != nil:
		r.Use = NotRead
		return
	}
	defer file.Close()

	switch content := file.Content(); {
	case content == sheet.WorkbookContent, hasExtension(r.Name, workbookExtensions):
		r.measure(file)
	case isNamedSpreadsheet:
		extension := strings.ToLower(path.Ext(r.Name))
		r.unreadable(sheet.Problem(
			"Open it and save it as XLSX, then move the "+extension+" file out of the folder.",
			"the format %s cannot be read, and the file may hold a Revoke", extension))
	case s.mayHoldDecisions(r.Name, file, content):
		r.Use = NotRead
	default:
		r.Use = NoWorkbook
	}
}

func (r *returned) measure(file sheet.File) {
	var sizeErr, hashErr error
	r.unpackedSize, sizeErr = file.UnpackedSize()
	r.SHA256, hashErr = file.SHA256()
	if err := cmp.Or(sizeErr, hashErr); err != nil {
		r.unreadable(err)
	}
}

// workbooksToParse settles the blank ones and the copies by their hashes.
func workbooksToParse(files []*returned, blanks []string) []*returned {
	var workbooks []*returned
	seen := map[string]bool{}
	for _, r := range files {
		switch {
		case r.Use != "":
		case slices.Contains(blanks, r.SHA256):
			r.Use = Decisions
		case seen[r.SHA256]:
			r.Use = Duplicate
		default:
			seen[r.SHA256] = true
			workbooks = append(workbooks, r)
		}
	}
	return workbooks
}

func checkSize(workbooks []*returned) error {
	var total uint64
	for _, r := range workbooks {
		total += r.unpackedSize
	}
	if total > maxUnpackedBytes {
		return sheet.Problem("Move earlier rounds out, and have each reviewer delete the rows that are not theirs.",
			"the workbooks unpack to more than the limit of %d GiB together", maxUnpackedBytes>>30)
	}
	return nil
}

func forEach(ctx context.Context, files []*returned, do func(*returned)) error {
	var working errgroup.Group
	working.SetLimit(min(runtime.GOMAXPROCS(0), maxAtOnce))
	for _, r := range files {
		working.Go(func() error {
			if ctx.Err() == nil {
				do(r)
			}
			return ctx.Err()
		})
	}
	return cmp.Or(working.Wait(), ctx.Err())
}

// problemsOf gives one error for all the bad files, so that correcting them does not take a plan each.
func problemsOf(dir string, files []*returned) error {
	const mostListed = 20
	var problems []*failure.Error
	for _, r := range files {
		if r.problem != nil {
			problems = append(problems, inFile(r.path, r.problem))
		}
	}
	switch len(problems) {
	case 0:
		return nil
	case 1:
		return problems[0]
	}
	all := failure.New(failure.SignOff, "%d files in %q cannot be used", len(problems), dir).
		Advising("Correct these files, and plan again.")
	all.Items = problems[:min(len(problems), mostListed)]
	if len(problems) > mostListed {
		all.Cause += ". These are the first " + strconv.Itoa(mostListed)
	}
	return all
}

func folderOf(files []*returned, reports []string) Folder {
	folder := Folder{ByAccount: map[string][]Entry{}, Remarks: map[string][]Remark{}}
	for _, r := range files {
		base := path.Base(r.Name)
		if r.Use == NoWorkbook && (slices.Contains(reports, base) || strings.HasPrefix(base, ".")) {
			continue
		}
		r.Decisions = len(r.rows.decisions)
		folder.Files = append(folder.Files, r.File)
		for _, row := range r.rows.decisions {
			folder.ByAccount[row.accountID] = append(folder.ByAccount[row.accountID], row.Entry)
		}
		for _, row := range r.rows.remarks {
			folder.Remarks[row.accountID] = append(folder.Remarks[row.accountID], row.Remark)
		}
	}
	return folder
}

func inFile(path string, err error) *failure.Error {
	return sheet.InFile(failure.SignOff, path, err, "Check that it exists, and that this user may read it.")
}

package signoff

import (
	"cmp"
	"context"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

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
	// isArchived is true under kept/, and in a subfolder that has an older review.json.
	isArchived bool
}

// setAside records that the file cannot be used. In an archive it is most likely no answer to this round.
func (r *returned) setAside(err error) {
	r.Use = SetAside
	if r.isArchived {
		r.Use = NotRead
	}
	r.Trouble = troubleWith(r.Name, err)
}

// Read reads every workbook in dir and its subfolders, and changes nothing there.
// Its errors are those of the whole folder. What is wrong with one file is in its Trouble.
func Read(ctx context.Context, dir string, review Review) (Folder, error) {
	signed := newSignedReview(review)
	names, err := listFiles(dir)
	if err != nil {
		return Folder{}, inFolder(dir, err)
	}
	archives := signed.archivesAmong(dir, names)
	var files []*returned
	for _, name := range names {
		if IsCompanion(path.Base(name)) {
			continue
		}
		files = append(files, &returned{
			File:       File{Name: review.Prefix + name},
			path:       filepath.Join(dir, name),
			isArchived: liesInArchive(name, archives),
		})
	}
	if err := forEach(ctx, files, signed.identify); err != nil {
		return Folder{}, err
	}
	if review.IsKnown != nil {
		files = slices.DeleteFunc(files, func(r *returned) bool { return r.Use == "" && review.IsKnown(r.SHA256, r.isArchived) })
	}
	workbooks := workbooksToParse(files, review.Blanks)
	if err := checkSize(workbooks); err != nil {
		return Folder{}, inFolder(dir, err)
	}
	if err := forEach(ctx, workbooks, signed.parse); err != nil {
		return Folder{}, err
	}
	slices.SortFunc(files, func(a, b *returned) int { return cmp.Compare(a.Name, b.Name) })
	return folderOf(files, review.Reports), nil
}

// identify settles every file but a workbook, of which it takes the hash and the size. It unpacks nothing.
func (s signedReview) identify(r *returned) {
	isNamedSpreadsheet := hasExtension(r.Name, workbookExtensions) || hasExtension(r.Name, unreadableExtensions)
	file, err := openFile(r.path)
	switch {
	case err != nil && isNamedSpreadsheet:
		r.setAside(err)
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
		r.setAside(unreadableFormat(extension))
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
		r.setAside(err)
	}
}

// workbooksToParse gives the workbooks that are neither blank nor copies, by their hashes. A copy in an archive never stands for one outside it.
func workbooksToParse(files []*returned, blanks []string) []*returned {
	var workbooks []*returned
	first := map[string]*returned{}
	for _, r := range files {
		original := first[r.SHA256]
		switch {
		case r.Use != "":
		case slices.Contains(blanks, r.SHA256):
			r.Use = Decisions
		case original != nil && (r.isArchived || !original.isArchived):
			r.Use = Duplicate
		default:
			first[r.SHA256] = r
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

func folderOf(files []*returned, reports []string) Folder {
	folder := Folder{
		ByAccount:      map[string][]Entry{},
		OnEarlierPlans: map[string][]Entry{},
		Remarks:        map[string][]Remark{},
		NotInReview:    map[string]Holder{},
	}
	for _, r := range files {
		base := path.Base(r.Name)
		if r.Use == NoWorkbook && (slices.Contains(reports, base) || strings.HasPrefix(base, ".")) {
			continue
		}
		r.Decisions = len(r.rows.decisions)
		folder.Files = append(folder.Files, r.File)
		for _, row := range r.rows.decisions {
			row.FileSHA256 = r.SHA256
			folder.add(row)
		}
		for _, row := range r.rows.remarks {
			folder.Remarks[row.accountID] = append(folder.Remarks[row.accountID], row.Remark)
		}
	}
	return folder
}

func (f Folder) add(row decidedRow) {
	id := row.accountID
	if row.Decision == Keep && (row.isEarlier || row.notInReview != nil) {
		return
	}
	if row.notInReview != nil {
		f.NotInReview[id] = *row.notInReview
	}
	if row.isEarlier {
		f.OnEarlierPlans[id] = append(f.OnEarlierPlans[id], row.Entry)
		return
	}
	f.ByAccount[id] = append(f.ByAccount[id], row.Entry)
}

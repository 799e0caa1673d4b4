// Package sheet turns a workbook, a CSV file or an HTML table into rows of cells, as a person sees them.
//
// An empty cell often means good news to a caller, so damage is an error and never a shorter table.
//
// Workbooks are written with excelize, and read by the code here. That library gives a short date month first, such as 03-04-24.
// It has no limit on cells. And it tells of strikes, notes and merges only through calls that load the whole sheet into memory.
package sheet

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"time"
)

// File is an open file, not yet parsed. It is read from disk as it is needed, so that only its cells take memory.
type File struct {
	Modified time.Time
	content  *io.SectionReader
	closer   io.Closer
}

// Open opens a file or a pipe. It gives an error of the file system as it is, without the path.
func Open(path string) (File, error) {
	file, err := os.Open(path)
	if err != nil {
		return File{}, errors.Unwrap(err)
	}
	opened, err := fromOpenFile(file)
	if err != nil {
		_ = file.Close() // Nothing was written.
	}
	return opened, err
}

func fromOpenFile(file *os.File) (File, error) {
	info, err := file.Stat()
	if err != nil {
		return File{}, errors.Unwrap(err)
	}
	content := io.NewSectionReader(file, 0, info.Size())
	if !info.Mode().IsRegular() { // A pipe has no size, and can be read only once.
		piped, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
		if err != nil {
			return File{}, errors.Unwrap(err)
		}
		content = FromBytes(piped).content
	}
	if content.Size() > maxFileBytes {
		return File{}, tooLarge()
	}
	opened := File{Modified: info.ModTime(), content: content, closer: file}
	if opened.startsWith(LFSPointerMark) {
		return File{}, Problem(FetchFromLFS, "the content is only a Git LFS pointer to the real file")
	}
	return opened, nil
}

// LFSPointerMark starts the few lines that a checkout without Git LFS leaves in the place of a file, and FetchFromLFS is the next step.
const (
	LFSPointerMark = "version https://git-lfs.github.com/spec/"
	FetchFromLFS   = "Install Git LFS where this runs, and run git lfs pull. Or commit the file without LFS."
)

// FromBytes gives a file with this content.
func FromBytes(content []byte) File {
	return File{content: io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), closer: io.NopCloser(nil)}
}

// Close closes the file. The sheets that were parsed stay usable.
func (f File) Close() error { return f.closer.Close() }

// SHA256 gives the hash of the file, in hexadecimal.
func (f File) SHA256() (string, error) {
	hash := sha256.New()
	_, err := io.Copy(hash, f.first(f.content.Size()))
	return hex.EncodeToString(hash.Sum(nil)), err
}

func (f File) first(length int64) io.Reader { return io.NewSectionReader(f.content, 0, length) }

// start gives less when the file is shorter or cannot be read. The latter shows again when it is parsed.
func (f File) start(length int) string {
	start, _ := io.ReadAll(f.first(int64(length)))
	return string(start)
}

// IsWorkbook reports whether the content is that of a workbook. Programs save text and web pages under the name .xls too.
func (f File) IsWorkbook() bool { return f.startsWith("PK\x03\x04") || f.isCompoundFile() }

// isCompoundFile is true of an old .xls, and of an encrypted workbook.
func (f File) isCompoundFile() bool { return f.startsWith("\xD0\xCF\x11\xE0") }

func (f File) startsWith(mark string) bool { return f.start(len(mark)) == mark }

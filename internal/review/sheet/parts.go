package sheet

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"path"
	"strings"
)

// parts is a workbook as a zip.
type parts struct {
	files  map[string]*zip.File // by partKey
	unread map[*zip.File]bool
	// unpacked counts the bytes read so far. Several sheets can name one part, so it is not bound by the size of the zip.
	unpacked uint64
	budget   budget
}

// partKey allows for 1C, which spells a part otherwise than its link does.
func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (f File) openZip() (*zip.Reader, error) {
	if f.isCompoundFile() {
		return nil, Problem(
			"Open it and save it as XLSX, with no password and no sensitivity label that encrypts it.",
			"the content is an old .xls or an encrypted workbook, which a password or a sensitivity label makes")
	}
	archive, err := zip.NewReader(f.content, f.content.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged("the workbook")
	}
	return archive, nil
}

// UnpackedSize gives what a workbook unpacks to, without unpacking it.
func (f File) UnpackedSize() (uint64, error) {
	archive, err := f.openZip()
	if err != nil {
		return 0, err
	}
	return unpackedSize(archive)
}

// unpackedSize can trust the declared sizes: archive/zip reads no further.
func unpackedSize(archive *zip.Reader) (uint64, error) {
	var total uint64
	for _, file := range archive.File {
		if file.UncompressedSize64 > maxUnpackedBytes-total {
			return 0, unpacksTooLarge()
		}
		total += file.UncompressedSize64
	}
	return total, nil
}

func (f File) openParts() (*parts, error) {
	archive, err := f.openZip()
	if err != nil {
		return nil, err
	}
	if _, err := unpackedSize(archive); err != nil {
		return nil, err
	}
	p := &parts{files: map[string]*zip.File{}, unread: map[*zip.File]bool{}}
	for _, file := range archive.File {
		p.files[partKey(file.Name)] = file
		p.unread[file] = true
	}
	return p, nil
}

func (p *parts) has(name string) bool { return p.files[partKey(name)] != nil }

// parse calls read inside the part's root element, whose name it passes.
func (p *parts) parse(name string, read func(x *xmlReader, root string)) error {
	file := p.files[partKey(name)]
	if file == nil {
		return fs.ErrNotExist
	}
	return p.unpack(file, func(content io.Reader) error {
		x := newXMLReader(content)
		read(x, x.root())
		return x.err
	})
}

// unpack reads to the end whatever use leaves, because only that checks the sum.
func (p *parts) unpack(file *zip.File, use func(io.Reader) error) error {
	delete(p.unread, file)
	p.unpacked += file.UncompressedSize64
	if p.unpacked > maxUnpackedBytes {
		return unpacksTooLarge()
	}
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	if err := use(content); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, content) //nolint:gosec // The size is bounded above.
	return err
}

func (p *parts) checkUnread() error {
	for file := range p.unread {
		if err := p.unpack(file, func(io.Reader) error { return nil }); err != nil {
			return err
		}
	}
	return nil
}

// links are the relationships of one part, to the names of other parts.
type links struct {
	byID map[string]string
	// byKind is keyed by the last word of the type, such as "styles".
	byKind map[string]string
}

// linksOf takes "" for the package itself.
func (p *parts) linksOf(name string) (links, error) {
	found := links{byID: map[string]string{}, byKind: map[string]string{}}
	dir, base := path.Split(name)
	linksPart := dir + "_rels/" + base + ".rels"
	if !p.has(linksPart) {
		return found, nil
	}
	return found, p.parse(linksPart, func(x *xmlReader, _ string) {
		for link := range x.children() {
			x.fail(p.budget.spend(recordCost))
			target := p.resolve(dir, link.attribute("Target"))
			found.byID[link.attribute("Id")] = target
			found.byKind[path.Base(link.attribute("Type"))] = target
		}
	})
}

func (p *parts) resolve(dir, target string) string {
	target = strings.ReplaceAll(target, `\`, "/")
	if !path.IsAbs(target) {
		target = path.Join("/", dir, target)
	}
	if unescaped, err := url.PathUnescape(target); err == nil && !p.has(target) {
		target = unescaped
	}
	return partKey(target)
}

package sheet

// sharedStrings keeps a workbook's texts in pages, at a few bytes each beside the text itself.
type sharedStrings struct {
	pages []*stringPage
	count int
}

// stringsInAPage is large, because the allocator rounds the text of each page up.
const stringsInAPage = 8192

type stringPage struct {
	text string
	// bounds holds where each string starts in the text, and where the last one ends.
	bounds   [stringsInAPage + 1]int32
	striking [stringsInAPage]striking
}

func (s *sharedStrings) read(x *xmlReader, b *budget) {
	page := &stringPage{}
	var pageText []byte
	for child := range x.children() {
		if child.name() != "si" {
			continue
		}
		x.fail(b.spend(1))
		text, struck := readRichText(x)
		pageText = append(pageText, text...)
		at := s.count % stringsInAPage
		page.bounds[at+1] = int32(len(pageText)) //nolint:gosec // A workbook unpacks to far less than an int32 holds.
		page.striking[at] = struck
		s.count++
		if s.count%stringsInAPage == 0 {
			s.addPage(page, pageText)
			page, pageText = &stringPage{}, pageText[:0]
		}
	}
	s.addPage(page, pageText)
}

func (s *sharedStrings) addPage(page *stringPage, text []byte) {
	page.text = string(text)
	s.pages = append(s.pages, page)
}

func (s *sharedStrings) has(index int) bool { return index >= 0 && index < s.count }

func (s *sharedStrings) text(index int) string {
	page, at := s.pages[index/stringsInAPage], index%stringsInAPage
	return page.text[page.bounds[at]:page.bounds[at+1]]
}

func (s *sharedStrings) striking(index int) striking {
	return s.pages[index/stringsInAPage].striking[index%stringsInAPage]
}

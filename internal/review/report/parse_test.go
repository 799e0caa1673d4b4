package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	renderer "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/record"
)

// written is a folder of reports.
type written string

func write(t *testing.T, r *company) written {
	t.Helper()
	return writeFiles(t, judged(t, r).Files())
}

func writeFiles(t *testing.T, files Files) written {
	t.Helper()
	w := written(t.TempDir())
	for _, file := range slices.Concat(files.Workbooks, files.Others, []File{files.Record(record.Stamp{})}) {
		var content bytes.Buffer
		expect.NoError(t, file.Write(&content))
		expect.NoError(t, os.WriteFile(w.path(file.Name), content.Bytes(), 0o600))
	}
	return w
}

func (w written) path(name string) string { return filepath.Join(string(w), name) }

func (w written) text(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(w.path(name))
	expect.NoError(t, err)
	return string(data)
}

// document is review.json as a program would read it.
type document struct {
	Verdict string
	Error   string
	Run     struct {
		AsOf *string `json:"as_of"`
	}
	Findings    []storedFinding
	Caveats     []string
	Changes     []storedChange
	NotCompared []string `json:"not_compared"`
	Accounts    []json.RawMessage
}

type storedFinding struct{ Rule, Status, Detail string }

type storedChange struct{ Change, Before, After string }

func (w written) json(t *testing.T) (d document) {
	t.Helper()
	expect.NoError(t, json.Unmarshal([]byte(w.text(t, "review.json")), &d))
	return d
}

func (w written) csv(t *testing.T) [][]string {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(w.text(t, "review.csv"), "\uFEFF")))
	reader.Comma = ';'
	rows, err := reader.ReadAll()
	expect.NoError(t, err)
	return rows
}

// parsedSuite shares no type with the writer, so that a misspelt element shows.
type parsedSuite struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
	Cases    []struct {
		Name  string `xml:"name,attr"`
		Parts []struct {
			XMLName xml.Name
			Text    string `xml:",chardata"`
		} `xml:",any"`
	} `xml:"testcase"`
}

// shownByGitLab gives the text of failures, errors and skips. GitLab drops attributes, and the output of a case that passes.
func (s parsedSuite) shownByGitLab() string {
	var shown strings.Builder
	for _, c := range s.Cases {
		for _, part := range c.Parts {
			if part.XMLName.Local != "system-out" {
				shown.WriteString(part.Text)
			}
		}
	}
	return shown.String()
}

func (w written) junit(t *testing.T) parsedSuite {
	t.Helper()
	var root struct {
		Suite parsedSuite `xml:"testsuite"`
	}
	expect.NoError(t, xml.Unmarshal([]byte(w.text(t, "review.junit.xml")), &root))
	return root.Suite
}

func (w written) workbook(t *testing.T) *excelize.File {
	t.Helper()
	file, err := excelize.OpenFile(w.path("review.xlsx"))
	expect.NoError(t, err)
	t.Cleanup(func() { _ = file.Close() })
	return file
}

func sheetRows(t *testing.T, file *excelize.File, sheet string) (rows []string) {
	t.Helper()
	cells, err := file.GetRows(sheet)
	expect.NoError(t, err)
	return convert.Each(cells, func(row []string) string { return strings.Join(row, " ¦ ") })
}

// parsedPage is what a browser would make of some HTML.
type parsedPage struct {
	text     string
	rows     []string
	elements map[string]bool
	// targets are the values of every attribute that can lead somewhere.
	targets, ids []string
}

func textOf(node *html.Node) string {
	var text strings.Builder
	for n := range node.Descendants() {
		if n.Type == html.TextNode && n.Parent.Data != "style" {
			text.WriteString(n.Data)
		}
	}
	return text.String()
}

func parseHTML(t *testing.T, source string) parsedPage {
	t.Helper()
	root, err := html.Parse(strings.NewReader(source))
	expect.NoError(t, err)
	p := parsedPage{text: textOf(root), elements: map[string]bool{}}
	for n := range root.Descendants() {
		if n.Type != html.ElementNode {
			continue
		}
		p.elements[n.Data] = true
		for _, attr := range n.Attr {
			switch attr.Key {
			case "href", "src":
				p.targets = append(p.targets, attr.Val)
			case "id":
				p.ids = append(p.ids, "#"+attr.Val)
			}
		}
		if n.Data == "tr" {
			var cells []string
			for cell := range n.ChildNodes() {
				if cell.Type == html.ElementNode {
					cells = append(cells, textOf(cell))
				}
			}
			p.rows = append(p.rows, strings.Join(cells, " ¦ "))
		}
	}
	return p
}

// parseMarkdown reads as GitHub does, with tables and automatic links, and lets raw HTML through.
func parseMarkdown(t *testing.T, source string) parsedPage {
	t.Helper()
	var out strings.Builder
	expect.NoError(t, goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(renderer.WithUnsafe())).Convert([]byte(source), &out))
	return parseHTML(t, out.String())
}

// readable gives what a person sees in each file that has the whole report.
func (w written) readable(t *testing.T) map[string]string {
	t.Helper()
	page, markdown, file := parseHTML(t, w.text(t, "review.html")), parseMarkdown(t, w.text(t, "review.md")), w.workbook(t)
	var cells []string
	for _, sheet := range file.GetSheetList() {
		cells = append(cells, sheetRows(t, file, sheet)...)
	}
	return map[string]string{
		"html": page.text + strings.Join(page.rows, "\n"), "markdown": markdown.text + strings.Join(markdown.rows, "\n"), "workbook": strings.Join(cells, "\n"),
	}
}

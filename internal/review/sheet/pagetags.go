package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// pageTag is what a start tag of a web page changes in the meaning of its text.
type pageTag struct {
	name               string
	isStruck, isHidden bool
	// rows and columns are how many a cell takes up.
	rows, columns int
}

func isInline(name string) bool {
	switch name {
	case "a", "b", "del", "em", "font", "i", "nobr", "s", "small", "span", "strike", "strong", "sub", "sup", "u", "wbr":
		return true
	}
	return false
}

var (
	strikingRule = regexp.MustCompile(`(?i)\.([\w-]+)\s*\{[^{}]*(?:decoration[\w-]*\s*:[^;{}]*line-through|line-through\s*:\s*single)`)
	strikingCSS  = regexp.MustCompile(`(?i)decoration[\w-]*\s*:[^;]*line-through|line-through\s*:\s*single`)
	hidingCSS    = regexp.MustCompile(`(?i)display\s*:\s*none`)
)

// pageStyles holds the classes that strike text through, which is how Excel saves it in a page.
type pageStyles struct{ striking map[string]bool }

func (s *pageStyles) add(css string) {
	if s.striking == nil {
		s.striking = map[string]bool{}
	}
	for _, rule := range strikingRule.FindAllStringSubmatch(css, -1) {
		s.striking[rule[1]] = true
	}
}

func (s *pageStyles) describe(token html.Token) pageTag {
	tag := pageTag{
		name:     token.Data,
		isStruck: slices.Contains([]string{"s", "strike", "del"}, token.Data),
		rows:     1,
		columns:  1,
	}
	for _, attribute := range token.Attr {
		switch attribute.Key {
		case "rowspan":
			tag.rows = spanOf(attribute.Val)
		case "colspan":
			tag.columns = spanOf(attribute.Val)
		case "hidden":
			tag.isHidden = true
		case "style":
			tag.isStruck = tag.isStruck || strikingCSS.MatchString(attribute.Val)
			tag.isHidden = tag.isHidden || hidingCSS.MatchString(attribute.Val)
		case "class":
			for class := range strings.FieldsSeq(attribute.Val) {
				tag.isStruck = tag.isStruck || s.striking[class]
			}
		}
	}
	return tag
}

func spanOf(value string) int {
	n, _ := strconv.Atoi(strings.TrimSpace(value)) // What is no number counts as 1, as in a browser.
	return min(max(n, 1), maxColumns)
}

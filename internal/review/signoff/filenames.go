package signoff

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"terraform-provider-streamline/internal/key"
)

// ReviewersFolder is the subfolder of a report that has a workbook for each reviewer.
const ReviewersFolder = "reviewers"

// Windows takes these for devices, whatever follows a full stop.
var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)`)

// WorkbookNames gives each reviewer a path in the report folder that is safe on Windows and Linux, and that no other has in any letter case.
// The empty name is the administrator's.
func WorkbookNames(reviewers []string) []string {
	const administrators = "_unassigned"
	taken := map[string]bool{strings.ToUpper(administrators): true}
	names := make([]string, len(reviewers))
	for i, reviewer := range reviewers {
		stem := administrators
		if reviewer != "" {
			stem = safeStem(reviewer)
			for n := 2; taken[strings.ToUpper(stem)]; n++ {
				stem = fmt.Sprintf("%s (%d)", safeStem(reviewer), n)
			}
		}
		taken[strings.ToUpper(stem)] = true
		names[i] = ReviewersFolder + "/" + stem + ".xlsx"
	}
	return names
}

func safeStem(reviewer string) string {
	// At four bytes a letter, this leaves room under 255 for a number, the extension and the marks of a lock file.
	const mostLetters = 56
	// Excel cannot open a file with square brackets in its name.
	stem := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`<>:"/\|?*[]`, r) || !unicode.IsPrint(r) {
			return '_'
		}
		return r
	}, fmt.Sprintf("%.*s", mostLetters, key.Clean(reviewer)))
	stem = strings.TrimRight(stem, ". ")
	// These marks start a hidden file, a lock file, an option or a formula.
	if stem == "" || strings.ContainsAny(stem[:1], ".~-=+@") || deviceName.MatchString(stem) {
		return "_" + stem
	}
	return stem
}

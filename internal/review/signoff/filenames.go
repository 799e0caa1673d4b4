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
	startsWith := map[string]int{}
	for _, reviewer := range reviewers {
		startsWith[strings.ToUpper(safeStem(reviewer))]++
	}
	names := make([]string, len(reviewers))
	for i, reviewer := range reviewers {
		stem := administrators
		if startsWith[strings.ToUpper(safeStem(reviewer))] > 1 {
			reviewer = withoutMiddle(reviewer)
		}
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

// At four bytes a letter, mostLetters leaves room under 255 for a number, the extension and the marks of a lock file.
const mostLetters = 56

// withoutMiddle shortens a long name. It keeps the end, where the names of departments differ.
func withoutMiddle(reviewer string) string {
	const atStart = 20
	letters := []rune(key.Clean(reviewer))
	if len(letters) <= mostLetters {
		return reviewer
	}
	return string(letters[:atStart]) + "…" + string(letters[len(letters)-(mostLetters-atStart-1):])
}

func safeStem(reviewer string) string {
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

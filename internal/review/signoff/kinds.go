package signoff

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// These tell what a file that is no workbook may hold. A workbook is known by its content alone.

var (
	workbookExtensions = strings.Fields(".xlsx .xlsm .xltx .xltm")
	// A reviewer's spreadsheet program may offer these by default.
	unreadableExtensions = strings.Fields(".xls .xlsb .xlt .ods .fods .ots .numbers .et")
	// Archives, mail messages and rarer spreadsheets.
	packedExtensions = strings.Fields(".zip .rar .7z .tar .gz .tgz .eml .msg .mbox .mht .xods .sxc .dif .slk .dbf .gnumeric")
	// Scans, orders and detached signatures.
	harmlessExtensions = strings.Fields(".pdf .png .jpg .jpeg .gif .bmp .tif .tiff .heic .webp .doc .docx .odt .sig .sgn .p7s")
	// Windows leaves these in a folder.
	harmlessNames = []string{"thumbs.db", "desktop.ini"}
	// Excel, LibreOffice, WPS Office and macOS leave these beside a file.
	companionPrefixes = []string{"~$", ".~", "._"}

	// The JSON, the CSV and the JUnit file have these near their start, under whatever name they were copied.
	marksOfReports = []string{"format_version", "person_id", "streamline_access_review"}

	mailHeader = regexp.MustCompile(`(?im)^(MIME-Version|Content-Transfer-Encoding):`)
)

// IsCompanion reports whether a name is that of a file which a program keeps beside a workbook.
func IsCompanion(name string) bool {
	return slices.ContainsFunc(companionPrefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

func hasExtension(name string, extensions []string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(name)))
}

func (s signedReview) hasHarmlessName(name string) bool {
	base := path.Base(name)
	// Excel saves review.xlsx as review.csv, so that report is known by its content.
	isOwnReport := slices.Contains(s.Reports, base) && path.Ext(base) != ".csv"
	return isOwnReport ||
		hasExtension(name, harmlessExtensions) ||
		slices.Contains(harmlessNames, strings.ToLower(base)) ||
		strings.HasPrefix(base, ".")
}

func (s signedReview) mayHoldDecisions(name string, file sheet.File, content sheet.Content) bool {
	switch {
	case content == sheet.DocumentContent:
		return false
	case hasExtension(name, packedExtensions):
		return true
	case s.hasHarmlessName(name):
		return false
	case content == sheet.PackedContent:
		return true
	}
	text, isText := file.Text()
	const headerBytes = 64 << 10
	return !isText || mailHeader.MatchString(text[:min(len(text), headerBytes)]) || isTableOfDecisions(text)
}

// isTableOfDecisions splits at whatever may end a cell in CSV, HTML or XML. A note has such words only inside sentences.
func isTableOfDecisions(text string) bool {
	endsCell := func(r rune) bool { return strings.ContainsRune(";,\t|<>\"\n", r) }
	hasDecision, isAboutAccounts := false, false
	for field := range strings.FieldsFuncSeq(text, endsCell) {
		field = strings.TrimSpace(field)
		if slices.Contains(marksOfReports, field) || says(field, EarlierDecisionHeader) {
			return false
		}
		hasDecision = hasDecision || DecisionOf(field) != Undecided
		isAboutAccounts = isAboutAccounts || isHeader(field, DecisionHeader) || key.IsAddress(field) || key.IsGUID(field)
	}
	return hasDecision && isAboutAccounts
}

package phrase

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

var (
	cyrillic = regexp.MustCompile(`\p{Cyrillic}`)
	latin    = regexp.MustCompile(`[A-Za-z]{2}`)
)

// fault says what is wrong with the two arguments of a call of New.
func fault(arguments []ast.Expr) string {
	var texts []string
	for _, argument := range arguments {
		text := ""
		for node := range ast.Preorder(argument) {
			switch node := node.(type) {
			case *ast.BasicLit:
				text += node.Value
			case *ast.BinaryExpr: // A long text is a sum of literals.
			default:
				return "an argument is no literal"
			}
		}
		texts = append(texts, text)
	}
	switch english, russian := texts[0], texts[1]; {
	case !latin.MatchString(english) || cyrillic.MatchString(english):
		return "it lacks English"
	case !cyrillic.MatchString(russian):
		return "it lacks Russian"
	case strings.Count(english, "%") != strings.Count(russian, "%"):
		return "the two take different arguments"
	}
	return ""
}

func TestEveryPhraseHasBothLanguages(t *testing.T) {
	files, err := filepath.Glob("../*/*.go")
	expect.NoError(t, err)
	positions, found := token.NewFileSet(), 0
	for _, name := range files {
		file, err := parser.ParseFile(positions, name, nil, 0)
		expect.NoError(t, err)
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok && types.ExprString(call.Fun) == "phrase.New" {
				found++
				if fault(call.Args) != "" {
					t.Errorf("%s: %s", positions.Position(call.Pos()), fault(call.Args))
				}
			}
		}
	}
	if found == 0 {
		t.Error("no phrase was found")
	}
}

func TestHalfAPhraseIsNoticed(t *testing.T) {
	for source, want := range map[string]string{
		`New("ends on %s", "")`:           "it lacks Russian",
		`New("ends on %s", "ends on %s")`: "it lacks Russian",
		`New("%s", "истекает %s")`:        "it lacks English",
		`New("ends on %s", "истекает")`:   "the two take different arguments",
		`New(english, "истекает")`:        "an argument is no literal",
	} {
		call, err := parser.ParseExpr(source)
		expect.NoError(t, err)
		expect.Equal(t, fault(call.(*ast.CallExpr).Args), want)
	}
}

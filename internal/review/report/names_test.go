package report

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/slclient"
)

// hostile are names as someone could type them into their own profile.
var hostile = []string{
	"www.example.org/login", "https://example.org", "WWW.example.org", "(www.example.org)", "boss@example.org", "mailto:boss@example.org", "@octocat", "#1", ":smile:",
	"[x](https://example.org)", "![x](https://example.org/x.png)", "<script>alert(1)</script>", "<img src=x>", "</td></tr></table><!--", "&lt;b&gt; &#42;",
	"**bold** _it_ ~~gone~~", "a | b", `a \| b \`, "`code` ``more`` `", "# heading", "$x^2$", "]]> <![CDATA[", "_x0041_ _x005F_",
	"=1+1", "+1", "-1", "@SUM(A1)", "＝1+1", "＠x", `=HYPERLINK("https://example.org")`, `a";=1+1`, "a,=1+1", "2030-01-01", "007", "%s %d {{.}}",
}

// withName puts a text wherever the server or the policy can.
func withName(t *testing.T, name string) *company {
	t.Helper()
	before := sample()
	r := sample()
	r.Previous = earlier(t, write(t, before).text(t, "review.json"))
	p := &r.People[0]
	p.FullName, p.Email, p.LinkToAD, p.Details, p.Unlisted = name, name, name, slclient.Details{Username: name, Company: name, Position: name}, true
	r.People[2].License, r.ListedGroups[1].Name, r.Policy.Waivers[0].Reason, r.Staff.Name, r.ReadAs, r.Details = name, name, name, name, name, true
	r.Policy.SignOff = &signoff.Options{}
	r.Signed = &rules.Signed{Round: rules.Round{Earlier: *r.Previous}}
	r.Signed.Folder = signoff.Folder{
		Files:     []signoff.File{{Name: name, Use: signoff.Decisions}},
		ByAccount: map[string][]signoff.Entry{"b": {{Decision: signoff.Revoke, Reviewer: name, Comment: name}}},
	}
	r.Policy.ApprovedGroupMembers = map[string][]string{name: {name}}
	return r
}

func TestNamesStayText(t *testing.T) {
	plain := write(t, withName(t, "a_b"))
	plainPage, plainMarkdown := parseHTML(t, plain.text(t, "review.html")), parseMarkdown(t, plain.text(t, "review.md"))
	for _, name := range hostile {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := withName(t, name)
			w := write(t, r)
			for format, text := range w.readable(t) {
				finding := "violation ¦ " + strings.Repeat(name+" ¦ ", 5)
				if format == "html" {
					finding = "violation ¦ " + name + strings.Repeat(name+"\n", 3) + "a ¦ " + name + " ¦ "
				}
				expect.Phrases(t, text, finding, "c ¦ "+name+" ¦ 2030-12-31", "may be known of them: "+name+".", "Revoke ¦ "+name+" ¦ "+name+" ¦ not done")
			}

			page, markdown, attribute := parseHTML(t, w.text(t, "review.html")), parseMarkdown(t, w.text(t, "review.md")), parseMarkdown(t, r.Markdown())
			expect.Equal(t, page.elements, plainPage.elements)
			expect.Equal(t, markdown.elements, plainMarkdown.elements)
			expect.Equal(t, len(markdown.targets)+len(attribute.targets), 0)
			expect.Phrases(t, strings.Join(attribute.rows, "\n"), "unapproved_administrator ¦ "+name+" ¦ "+name+" ¦ a ¦ ")
			for _, target := range page.targets {
				expect.Equal(t, slices.Contains(page.ids, target), true)
			}

			expect.Phrases(t, fmt.Sprint(w.junit(t)), name+" <"+name+">")
			expect.Equal(t, earlier(t, w.text(t, "review.json")).Accounts[0].FullName, name)
			wantOnlyText(t, w.workbook(t), name)
		})
	}
}

func wantOnlyText(t *testing.T, file *excelize.File, name string) {
	t.Helper()
	found := 0
	for _, sheet := range file.GetSheetList() {
		cells, err := file.SearchSheet(sheet, "^"+regexp.QuoteMeta(name)+"$", true)
		expect.NoError(t, err)
		for _, cell := range cells {
			kind, kindErr := file.GetCellType(sheet, cell)
			formula, formulaErr := file.GetCellFormula(sheet, cell)
			linked, _, linkErr := file.GetCellHyperLink(sheet, cell)
			expect.NoError(t, errors.Join(kindErr, formulaErr, linkErr))
			found++
			if kind != excelize.CellTypeInlineString || formula != "" || linked {
				t.Errorf("%s!%s has the type %d, the formula %q, a link: %t", sheet, cell, kind, formula, linked)
			}
		}
	}
	expect.Equal(t, found > 10, true)
}

// GitHub links these after Markdown is parsed, in any text outside a code span, so no parser here would show it.
func TestMarkdownKeepsWhatGitHubLinksInCodeSpans(t *testing.T) {
	expect.Equal(t, markdownText("Анна (ООО «Пример»), a@example.org @octocat и #1 :smile: ok."), "Анна (ООО «Пример»), `a@example.org @octocat` и `#1 :smile:` ok.")
}

func TestCSVCellIsNeverAFormula(t *testing.T) {
	for name, want := range map[string]string{
		"=1+1": "'=1+1", "＝1+1": "'＝1+1", "＋1": "'＋1", "－1": "'－1", "＠x": "'＠x", "\u200E-1": "'-1", "\u200B @x": "'\u200B @x", "\t=1": "' =1",
		`a,"=1`: `a,'"=1`, "a;+1": "a;'+1", "Анна-Мария": "Анна-Мария", `"a"`: `"a"`,
	} {
		r := sample()
		r.People[0].FullName = name
		expect.Equal(t, write(t, r).csv(t)[4][2], want)
	}
}

func TestCSVIsAsExcelWantsIt(t *testing.T) {
	r := &Review{Settings: Settings{CSVSeparator: ","}}
	r.Findings = []rules.Finding{{Rule: "r", Status: rules.Waived, PersonID: "a", FullName: `Анна "А"`, Detail: phrase.Text("a, b")}}
	expect.Equal(t, r.CSV(phrase.English), "\uFEFF"+`"rule","status","full_name","email","person_id","detail"`+"\r\n"+`"r","waived","Анна ""А""","","a","a, b"`+"\r\n")
}

func TestNoFileHoldsADirectionMarkOrAControlCode(t *testing.T) {
	const spoilers = "\u200E\u200F\u061C\u202E\u2066\u2028\u0085\x1B\x00"
	const name = "a" + spoilers + "\n::error::[[ATTACHMENT|/etc/passwd]]"
	r := withName(t, name)
	w := write(t, r)
	texts := w.readable(t)
	maps.Copy(texts, map[string]string{
		"csv": w.text(t, "review.csv"), "junit": fmt.Sprint(w.junit(t)), "json": w.text(t, "review.json"), "text": r.Text(), "digest": r.Digest(""), "attribute": r.Markdown(),
	})
	for format, text := range texts {
		if !strings.Contains(text, "::error::") || strings.ContainsAny(text, spoilers) || strings.Contains(text, "\n::") {
			t.Errorf("%s:\n%q", format, text)
		}
	}
	expect.Equal(t, strings.Contains(texts["junit"], "[[ATTACHMENT"), false)
	expect.Equal(t, earlier(t, w.text(t, "review.json")).Accounts[0].FullName, name)
}

func TestPageFetchesAndRunsNothing(t *testing.T) {
	source := write(t, withName(t, "a")).text(t, "review.html")
	expect.Equal(t, regexp.MustCompile(`(?i)<(script|link|img|iframe|object)|url\(|@import`).FindString(source), "")
	expect.Phrases(t, source, "default-src 'none'", `<html lang="en">`)
}

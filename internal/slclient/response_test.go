package slclient

import (
	"bytes"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"terraform-provider-streamline/internal/dev/sltest"
)

func encode(t failer, charset, text string) string {
	t.Helper()
	enc, err := htmlindex.Get(charset)
	wantNoError(t, err)
	encoded, err := enc.NewEncoder().String(text)
	wantNoError(t, err)
	return encoded
}

func declaring(charset string) string {
	return `<?xml version="1.0" encoding="` + charset + `"?>` + annaAnswer
}

// annaVariants are the ways that one answer may reach the client.
func annaVariants(t failer) map[string]sltest.Answer {
	sent := func(header, charset, text string) sltest.Answer {
		return sltest.Raw(http.StatusOK, "text/xml"+header, encode(t, charset, text))
	}
	edited := func(pairs ...string) sltest.Answer {
		return xmlAnswer(strings.NewReplacer(pairs...).Replace(annaAnswer))
	}
	prefixed := regexp.MustCompile(`<(/?)([A-Z])`).ReplaceAllString(annaAnswer, "<${1}t:$2")
	return map[string]sltest.Answer{
		"clean":                        xmlAnswer(annaAnswer),
		"UTF-8 mark":                   sent("", "utf-8", "\uFEFF"+declaring("utf-8")),
		"mark beats header":            sent("; charset=windows-1251", "utf-8", "\uFEFF"+declaring("koi8-r")),
		"UTF-16LE":                     sent("; charset=utf-8", "utf-16le", "\uFEFF"+declaring("utf-16")),
		"UTF-16BE":                     sent("; charset=utf-16", "utf-16be", "\uFEFF"+declaring("utf-16")),
		"UTF-16LE unmarked":            sent("; charset=utf-16", "utf-16le", declaring("utf-16")),
		"UTF-16BE unmarked":            sent("", "utf-16be", annaAnswer),
		"windows-1251 by header":       sent(`; charset="Windows-1251"`, "windows-1251", annaAnswer),
		"koi8-r by declaration":        sent("", "koi8-r", declaring("KOI8-R")),
		"header beats declaration":     sent("; charset=windows-1251", "windows-1251", declaring("utf-8")),
		"UTF-8 header, stale 1251":     sent("; charset=utf-8", "utf-8", declaring("windows-1251")),
		"header that does not fit":     sent("; charset=utf-8", "windows-1251", declaring("windows-1251")),
		"UTF-8 declared as UTF-16":     sent("", "utf-8", declaring("utf-16")),
		"SOAP labelled as HTML":        sltest.Raw(http.StatusOK, "text/html", "\r\n<!-- cached -->"+annaAnswer+"\n<!-- 12 ms -->"),
		"gzip":                         xmlAnswer(annaAnswer).Gzipped(),
		"gzip of marked UTF-16":        sent("", "utf-16le", "\uFEFF"+annaAnswer).Gzipped(),
		"short prefix":                 edited("soap:", "s:", "xmlns:soap", "xmlns:s", "xsi", "i"),
		"prefixed elements":            xmlAnswer(strings.Replace(prefixed, `xmlns="`, `xmlns:t="`, 1)),
		"indented":                     edited("><", ">\r\n\t<", "Director", "\n  Director\n"),
		"CDATA":                        edited("Анна Ёлкина", "<![CDATA[Анна]]> Ёл<!-- &#x1F; -->&#x43A;ина"),
		"unknown elements":             edited("<EMail>", "<Photo><UID>x</UID>&#x1F;</Photo><EMail>", "<soap:Body>", "<soap:Header><Trace/></soap:Header><soap:Body>"),
		"nesting exactly at the limit": edited("<EMail>", strings.Repeat("<a>", 58)+strings.Repeat("</a>", 58)+"<EMail>"),
		"bare root": xmlAnswer(`<PersonQueryResult xmlns="http://streamline/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">` +
			"<Persons>" + annaXML + "</Persons></PersonQueryResult>"),
	}
}

func TestEveryFormOfAnAnswerReadsTheSame(t *testing.T) {
	for name, answer := range annaVariants(t) {
		t.Run(name, func(t *testing.T) {
			got, err := readAnna(t, answer)
			wantNoError(t, err)
			wantEqual(t, got, anna)
		})
	}
}

func TestForbiddenCharactersCostOneCharacter(t *testing.T) {
	for sent, want := range map[string]string{
		"a&#x1F;b&#0;c&#27;d":              "a\uFFFDb\uFFFDc\uFFFDd",
		"a\x1Fb\x00c\uFFFE":                "a\uFFFDb\uFFFDc\uFFFD",
		"&#xFFFF;&#xD800;&#x110000;":       "\uFFFD\uFFFD\uFFFD",
		"<![CDATA[&#x1F;]]>&amp;#x1F;&#1;": "&#x1F;&#x1F;\uFFFD",
		"a&#9;b&#x1F600;":                  "a\tb😀",
	} {
		got, err := readAnna(t, personAnswer("<FullName>"+sent+"</FullName>"))
		wantNoError(t, err)
		wantEqual(t, got.FullName, want)
	}
}

func TestAnswerThatIsNoResultSaysWhatItIs(t *testing.T) {
	const trace = "Сбой &#x1B;[2J\u202Eбазы\r\n   в Streamline.Db.Open(String name)\r\n   в Streamline.Api.Get()"
	fault := `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><s:Fault><faultcode>s:Server</faultcode>` +
		`<faultstring xml:lang="ru-RU">` + trace + `</faultstring></s:Fault></s:Body></s:Envelope>`
	iisPage := encode(t, "windows-1251", `<html><head><meta http-equiv="Content-Type" content="text/html; charset=windows-1251"/><title>Вход</title>`)
	for name, tc := range map[string]struct {
		answer sltest.Answer
		kind   Kind
		ending string
	}{
		"fault":                  {sltest.Raw(500, "text/xml", fault), KindRefused, "said: Сбой \uFFFD[2J\uFFFDбазы"},
		"fault with 200":         {xmlAnswer(fault), KindRefused, "базы"},
		"fault with 503":         {sltest.Raw(503, "text/xml", fault), KindRefused, "базы"},
		"ASP.NET fault":          {sltest.Fault("Сбой\nat home"), KindRefused, "said: Сбой at home"},
		"sign-in page":           {sltest.Page(200, "Вход в систему"), KindNotSOAP, "HTTP 200 OK, with no SOAP result: Вход в систему"},
		"page in a code page":    {sltest.Raw(200, "text/html", iisPage), KindNotSOAP, ": Вход"},
		"sloppy page":            {sltest.Raw(200, "text/html", "<html lang=ru><title>A &amp; B</title>"), KindNotSOAP, ": A & B"},
		"error page":             {sltest.Page(500, "Runtime Error"), KindNotSOAP, "HTTP 500 Internal Server Error, with no SOAP result: Runtime Error"},
		"plain text":             {sltest.Raw(400, "text/plain", "Bad host\n"), KindNotSOAP, ": Bad host"},
		"JSON":                   {sltest.Raw(200, "application/json", "{}"), KindNotSOAP, "no SOAP result."},
		"result with 404":        {sltest.Raw(404, "text/xml", annaAnswer), KindNotSOAP, "no SOAP result."},
		"no result element":      {xmlAnswer(strings.ReplaceAll(annaAnswer, "GetPersonResult", "Result")), KindUnreadable, "no GetPersonResult in the namespace http://streamline/."},
		"another namespace":      {xmlAnswer(strings.ReplaceAll(annaAnswer, "//streamline/", "//other/")), KindUnreadable, "http://streamline/."},
		"nil result":             {xmlAnswer(strings.Replace(annaAnswer, "Result>", `Result xsi:nil="true">`, 1)), KindUnreadable, "http://streamline/."},
		"two documents":          {xmlAnswer(annaAnswer + annaAnswer), KindUnreadable, "after its end."},
		"broken XML":             {xmlAnswer("<soap:Envelope\nb>"), KindUnreadable, "line 2, column 3."},
		"bytes in no charset":    {xmlAnswer(encode(t, "windows-1251", annaAnswer)), KindUnreadable, "a charset that it names."},
		"half a UTF-16 pair":     {xmlAnswer(strings.Replace(encode(t, "utf-16le", annaAnswer), "\x10\x04", "\x00\xD8", 1)), KindUnreadable, "a charset that it names."},
		"DOCTYPE":                {xmlAnswer(`<!DOCTYPE x [<!ENTITY a "b">]>` + annaAnswer), KindLimit, "DOCTYPE, which SOAP forbids."},
		"nesting past the limit": {personAnswer(strings.Repeat("<a>", 59)), KindLimit, "64 levels."},
		"announced too large":    {xmlAnswer("").With("Content-Length", "134217729"), KindLimit, "128 MiB."},
		"redirect":               {sltest.Page(307, "Moved").With("Location", "/sso/login?token=t"), KindRedirect, "/sso/login"},
	} {
		t.Run(name, func(t *testing.T) {
			client, server := answering(t, "GetPerson", tc.answer, func(c *Config) { c.SessionID = "external" })
			_, err := client.PersonByUID(t.Context(), annaUID, Extras{})
			wantError(t, err, tc.kind)
			if !strings.HasSuffix(err.Error(), tc.ending) {
				t.Errorf("want %q at the end of %q", tc.ending, err)
			}
			wantEqual(t, server.Counts(), map[string]int{"GetPerson": 1})
		})
	}
}

func TestSizeLimitCountsAfterDecompression(t *testing.T) {
	// Gzip members concatenate, so one small one repeated is a large body.
	bomb := xmlAnswer(strings.Repeat(" ", 1<<20)).Gzipped()
	bomb.Body = strings.Repeat(bomb.Body, 4096)
	_, err := readAnna(t, bomb)
	wantError(t, err, KindLimit, "128 MiB")
}

func readBytes(status int, contentType string, body []byte) (result, *Error) {
	return readResponse(&http.Response{
		StatusCode: status, Header: http.Header{"Content-Type": {contentType}}, Body: io.NopCloser(bytes.NewReader(body)),
	}, request{op: opGetPerson})
}

func FuzzReadResponse(f *testing.F) {
	for _, answer := range annaVariants(f) {
		f.Add(answer.Status, answer.Header.Get("Content-Type"), []byte(answer.Body))
	}
	for _, answer := range []sltest.Answer{sltest.Fault("Сбой"), sltest.Page(502, "Bad Gateway")} {
		f.Add(answer.Status, answer.Header.Get("Content-Type"), []byte(answer.Body))
	}
	f.Fuzz(func(t *testing.T, status int, contentType string, body []byte) {
		res, failure := readBytes(status, contentType, body)
		if failure != nil {
			if text := new(secrets).clean(failure).Error(); !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
				t.Fatalf("unprintable error %q", text)
			}
			return
		}
		if status != http.StatusOK {
			t.Fatalf("status %d gave a result", status)
		}
		for _, p := range res.persons {
			if !CanSend(p.uid + p.FullName + p.Email) {
				t.Fatalf("forbidden characters in %+v", p)
			}
		}
		if half, failure := readBytes(status, contentType, body[:len(body)/2]); failure == nil && len(half.persons) < len(res.persons) {
			t.Fatal("half of the body read as a shorter list")
		}
	})
}

package soap

import (
	"bytes"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

func declaring(charset string) string {
	return `<?xml version="1.0" encoding="` + charset + `"?>` + annaAnswer
}

// annaVariants are the ways that one answer may reach the client.
func annaVariants(t expect.T) map[string]sltest.Answer {
	sent := func(header, charset, text string) sltest.Answer {
		return sltest.Raw(http.StatusOK, "text/xml"+header, expect.Encoded(t, charset, text))
	}
	edited := func(pairs ...string) sltest.Answer {
		return sltest.XML(strings.NewReplacer(pairs...).Replace(annaAnswer))
	}
	prefixed := regexp.MustCompile(`<(/?)([A-Z])`).ReplaceAllString(annaAnswer, "<${1}t:$2")
	return map[string]sltest.Answer{
		"clean":                        sltest.XML(annaAnswer),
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
		"gzip":                         sltest.XML(annaAnswer).Gzipped(),
		"gzip of marked UTF-16":        sent("", "utf-16le", "\uFEFF"+annaAnswer).Gzipped(),
		"short prefix":                 edited("soap:", "s:", "xmlns:soap", "xmlns:s", "xsi", "i"),
		"prefixed elements":            sltest.XML(strings.Replace(prefixed, `xmlns="`, `xmlns:t="`, 1)),
		"indented":                     edited("><", ">\r\n\t<", "Director", "\n  Director\n"),
		"CDATA":                        edited("Анна Ёлкина", "<![CDATA[Анна]]> Ёл<!-- &#x1F; -->&#x43A;ина"),
		"unknown elements":             edited("<EMail>", "<Photo><UID>x</UID>&#x1F;</Photo><EMail>", "<soap:Body>", "<soap:Header><Trace/></soap:Header><soap:Body>"),
		"nesting exactly at the limit": edited("<EMail>", strings.Repeat("<a>", 58)+strings.Repeat("</a>", 58)+"<EMail>"),
		"bare root": sltest.XML(`<PersonQueryResult xmlns="http://streamline/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">` +
			"<Persons>" + annaXML + "</Persons></PersonQueryResult>"),
	}
}

func TestEveryFormOfAnAnswerReadsTheSame(t *testing.T) {
	for name, answer := range annaVariants(t) {
		t.Run(name, func(t *testing.T) {
			got, err := readAnna(t, answer)
			expect.NoError(t, err)
			expect.Equal(t, got, anna)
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
		expect.NoError(t, err)
		expect.Equal(t, got, leaves{want})
	}
}

func TestAnswerThatIsNoResultSaysWhatItIs(t *testing.T) {
	const trace = "Сбой &#x1B;[2J\u202Eбазы\r\n   в Streamline.Db.Open(String name)\r\n   в Streamline.Api.Get()"
	fault := `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><s:Fault><faultcode>s:Server</faultcode>` +
		`<faultstring xml:lang="ru-RU">` + trace + `</faultstring></s:Fault></s:Body></s:Envelope>`
	iisPage := expect.Encoded(t, "windows-1251", `<html><head><meta http-equiv="Content-Type" content="text/html; charset=windows-1251"/><title>Вход</title>`)
	for name, tc := range map[string]struct {
		answer sltest.Answer
		kind   failure.Kind
		ending string
	}{
		"fault":                  {sltest.Raw(500, "text/xml", fault), failure.Refused, "said: Сбой \uFFFD[2J\uFFFDбазы"},
		"fault with 200":         {sltest.XML(fault), failure.Refused, "базы"},
		"fault with 503":         {sltest.Raw(503, "text/xml", fault), failure.Refused, "базы"},
		"ASP.NET fault":          {sltest.Fault("Сбой\nat home"), failure.Refused, "said: Сбой at home"},
		"sign-in page":           {sltest.Page(200, "Вход в систему"), failure.NotSOAP, "HTTP 200 OK, with no SOAP result: Вход в систему"},
		"page in a code page":    {sltest.Raw(200, "text/html", iisPage), failure.NotSOAP, ": Вход"},
		"sloppy page":            {sltest.Raw(200, "text/html", "<html lang=ru><title>A &amp; B</title>"), failure.NotSOAP, ": A & B"},
		"fault labelled gzip":    {sltest.Fault("Сбой").With("Content-Encoding", "gzip"), failure.Compression, "could not be decompressed: gzip: invalid header"},
		"result labelled gzip":   {sltest.XML(annaAnswer).With("Content-Encoding", "gzip"), failure.Compression, "could not be decompressed: gzip: invalid header"},
		"encoding not asked for": {sltest.Raw(500, "text/xml", "\x1b\x03\x00").With("Content-Encoding", "br"), failure.Compression, "labelled br, and could not be decompressed."},
		"plain text":             {sltest.Raw(400, "text/plain", "Bad host\n"), failure.NotSOAP, ": Bad host"},
		"JSON":                   {sltest.Raw(200, "application/json", "{}"), failure.NotSOAP, "no SOAP result."},
		"result with 404":        {sltest.Raw(404, "text/xml", annaAnswer), failure.NotSOAP, "no SOAP result."},
		"no result element":      {sltest.XML(strings.ReplaceAll(annaAnswer, "GetPersonResult", "Result")), failure.Unreadable, "no GetPersonResult in the namespace http://streamline/."},
		"another namespace":      {sltest.XML(strings.ReplaceAll(annaAnswer, "//streamline/", "//other/")), failure.Unreadable, "http://streamline/."},
		"nil result":             {sltest.XML(strings.Replace(annaAnswer, "Result>", `Result xsi:nil="true">`, 1)), failure.Empty, "the answer is empty."},
		"empty response":         {sltest.EmptyResponse("GetPerson"), failure.Empty, "the answer is empty."},
		"nil bare root":          {sltest.XML(`<PersonQueryResult xmlns="http://streamline/" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"/>`), failure.Empty, "is empty."},
		"two documents":          {sltest.XML(annaAnswer + annaAnswer), failure.Unreadable, "after its end."},
		"broken XML":             {sltest.XML("<soap:Envelope\nb>"), failure.Unreadable, "line 2, column 3."},
		"bytes in no charset":    {sltest.XML(expect.Encoded(t, "windows-1251", annaAnswer)), failure.Unreadable, "a charset that it names."},
		"half a UTF-16 pair":     {sltest.XML(strings.Replace(expect.Encoded(t, "utf-16le", annaAnswer), "\x10\x04", "\x00\xD8", 1)), failure.Unreadable, "a charset that it names."},
		"DOCTYPE":                {sltest.XML(`<!DOCTYPE x [<!ENTITY a "b">]>` + annaAnswer), failure.Limit, "DOCTYPE, which SOAP forbids."},
		"nesting past the limit": {personAnswer(strings.Repeat("<a>", 59)), failure.Limit, "64 levels."},
		"announced too large":    {sltest.XML("").With("Content-Length", "134217729"), failure.TooLarge, "128 MiB."},
		"redirect":               {sltest.Page(307, "Moved").With("Location", "/sso/login?token=t"), failure.Redirect, "/sso/login"},
	} {
		t.Run(name, func(t *testing.T) {
			client, server := answering(t, "GetPerson", tc.answer)
			_, err := getAnna(t.Context(), client)
			expect.Failure(t, err, tc.kind)
			if !strings.HasSuffix(err.Error(), tc.ending) {
				t.Errorf("want %q at the end of %q", tc.ending, err)
			}
			attempts := 1
			if tc.answer.Status == http.StatusNotFound {
				attempts += len(refusalWaits)
			}
			expect.Equal(t, server.Counts(), map[string]int{"GetPerson": attempts})
		})
	}
}

func TestSizeLimitCountsAfterDecompression(t *testing.T) {
	// Gzip members concatenate, so one small one repeated is a large body.
	bomb := sltest.XML(strings.Repeat(" ", 1<<20)).Gzipped()
	bomb.Body = strings.Repeat(bomb.Body, 4096)
	_, err := readAnna(t, bomb)
	expect.Failure(t, err, failure.TooLarge, "128 MiB")
}

func readBytes(status int, contentType string, body []byte) (got leaves, failed *failure.Error) {
	resp := &http.Response{StatusCode: status, Header: http.Header{"Content-Type": {contentType}}, Body: io.NopCloser(bytes.NewReader(body))}
	failed = readResponse(resp, getPerson, got.read)
	return got, failed
}

func FuzzReadResponse(f *testing.F) {
	for _, answer := range annaVariants(f) {
		f.Add(answer.Status, answer.Header.Get("Content-Type"), []byte(answer.Body))
	}
	for _, answer := range []sltest.Answer{sltest.Fault("Сбой"), sltest.Page(502, "Bad Gateway")} {
		f.Add(answer.Status, answer.Header.Get("Content-Type"), []byte(answer.Body))
	}
	f.Fuzz(func(t *testing.T, status int, contentType string, body []byte) {
		res, failed := readBytes(status, contentType, body)
		if failed != nil {
			if text := new(Client).Clean(failed).Error(); !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
				t.Fatalf("unprintable error %q", text)
			}
			return
		}
		if status != http.StatusOK {
			t.Fatalf("status %d gave a result", status)
		}
		if !CanSend(strings.Join(res, "")) {
			t.Fatalf("forbidden characters in %q", res)
		}
		if half, failed := readBytes(status, contentType, body[:len(body)/2]); failed == nil && len(half) < len(res) {
			t.Fatal("half of the body read as a shorter list")
		}
	})
}

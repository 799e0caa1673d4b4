package soap

import (
	"bytes"
	"net/http"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/charset"
)

func isHTML(body []byte) bool {
	return strings.HasPrefix(http.DetectContentType(body), "text/html")
}

// pageTitle gives what a web server or proxy had to say: an HTML title, or a plain-text message.
func pageTitle(body []byte, contentType string) string {
	const most = 64 << 10
	// Only a short message is quoted: cutting a long one could cut an echoed password in two.
	plain := len(body) <= most && strings.HasPrefix(contentType, "text/plain")
	head, fits := toUTF8(body[:min(len(body), most)], contentType)
	if !fits {
		// IIS names the code page of its error pages in a <meta> element.
		enc, _, _ := charset.DetermineEncoding(body, contentType)
		head, _ = convert(body[:min(len(body), most)], enc)
	}
	if plain && !bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) {
		return string(head)
	}
	tokens := html.NewTokenizer(bytes.NewReader(head))
	for tokens.Next() != html.ErrorToken {
		if tag := tokens.Token(); tag.Type == html.StartTagToken && tag.Data == "title" && tokens.Next() == html.TextToken {
			if title := string(tokens.Text()); tokens.Next() == html.EndTagToken {
				return title
			}
		}
	}
	return ""
}

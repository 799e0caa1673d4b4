package sltest

import (
	"encoding/xml"
	"io"
	"net/http"
	"strings"
)

// Call is a well-formed request.
type Call struct {
	Operation string
	Nth       int // among the requests for this operation, from 1
	Body      string
	Params    map[string]string
}

var services = map[string]string{
	"Authenticate": "login", "GetPerson": "persons", "GetPersons": "persons", "GetAllowedPersons": "persons", "GetGroups": "persons",
	"GetPersonsXml": "persons",
}

type node struct {
	XMLName  xml.Name
	Text     string `xml:",chardata"`
	Children []node `xml:",any"`
}

// parse is as strict as ASP.NET, and as quiet: a parameter in the wrong case or namespace is just absent.
func (s *Server) parse(r *http.Request) (Call, http.Handler) {
	const namespace = "http://streamline/"
	file, inFolder := strings.CutPrefix(r.URL.Path, s.config.PathPrefix+"/components/services/")
	if !inFolder || file != "login.asmx" && file != "persons.asmx" {
		return Call{}, Page(http.StatusNotFound, "404 - File or directory not found.")
	}
	if r.Method != http.MethodPost {
		return Call{}, Page(http.StatusMethodNotAllowed, "405 - HTTP verb used to access this page is not allowed.")
	}
	if r.Header.Get("Content-Type") != "text/xml; charset=utf-8" {
		return Call{}, Page(http.StatusUnsupportedMediaType, "415 - Unsupported media type.")
	}
	operation, ours := strings.CutPrefix(strings.Trim(r.Header.Get("SOAPAction"), `"`), namespace)
	if !ours || services[operation]+".asmx" != file || operation == "GetPersonsXml" && s.config.LacksPersonsXML {
		return Call{}, Fault("Server did not recognize the value of HTTP Header SOAPAction.")
	}

	var envelope struct {
		XMLName xml.Name `xml:"http://schemas.xmlsoap.org/soap/envelope/ Envelope"`
		Body    node     `xml:"http://schemas.xmlsoap.org/soap/envelope/ Body"`
	}
	body, err := io.ReadAll(r.Body)
	if err != nil || xml.Unmarshal(body, &envelope) != nil || len(envelope.Body.Children) != 1 ||
		envelope.Body.Children[0].XMLName != (xml.Name{Space: namespace, Local: operation}) {
		return Call{}, Fault("Server was unable to read request.")
	}
	call := Call{Operation: operation, Body: string(body), Params: map[string]string{}}
	for _, param := range envelope.Body.Children[0].Children {
		if param.XMLName.Space == namespace {
			call.Params[param.XMLName.Local] = param.Text
		}
	}
	return call, nil
}

package provider

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/tfsdk"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// settings are the provider's arguments once HCL, the environment and the defaults are merged.
// All but headers are text, so that one parser serves every origin.
type settings struct {
	text    map[string]string // no entry for an argument that is unset or unknown
	headers map[string]string
	inHCL   map[string]bool
	unknown []string
	diags   *diag.Diagnostics
}

func readSettings(config tfsdk.Config, getenv func(string) string, diags *diag.Diagnostics) settings {
	s := settings{text: map[string]string{}, inHCL: map[string]bool{}, diags: diags}
	values := attributesOf(config.Raw)
	for name, value := range values {
		s.inHCL[name] = !value.IsNull()
	}
	// One kind of login in HCL shuts the other kind in the environment out.
	shutOut := map[string]bool{
		"username":   s.inHCL["session_id"],
		"password":   s.inHCL["session_id"],
		"session_id": s.inHCL["username"] || s.inHCL["password"],
	}
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		switch arg := arguments[name]; {
		case s.inHCL[name] && !values[name].IsFullyKnown():
			s.unknown = append(s.unknown, name)
		case s.inHCL[name] && name == "headers":
			s.headers = attributesOf(values[name]).texts()
		case s.inHCL[name]:
			s.text[name] = asText(values[name])
		case getenv(arg.env) != "" && !shutOut[name]:
			s.text[name] = getenv(arg.env)
		case arg.fallback != "":
			s.text[name] = arg.fallback
		}
	}
	return s
}

func asText(value tftypes.Value) string {
	var (
		text   string
		flag   bool
		number big.Float
	)
	switch {
	case value.As(&text) == nil:
		return text
	case value.As(&flag) == nil:
		return strconv.FormatBool(flag)
	case value.As(&number) == nil:
		return number.Text('f', -1)
	}
	return ""
}

// has reports whether an argument is set. Like object.value, it panics on a name that is none.
func (s settings) has(name string) bool {
	if _, exists := arguments[name]; !exists {
		panic("no argument is named " + name)
	}
	_, set := s.text[name]
	return set
}

// origin names an argument the way the user set it.
func (s settings) origin(name string) string {
	if s.inHCL[name] {
		return name
	}
	return arguments[name].env
}

// use hands an argument, if it is set, to parse, and reports what parse makes of it.
func (s settings) use(name, nextStep string, parse func(text string) error) {
	if !s.has(name) {
		return
	}
	text := s.text[name]
	if name != "password" {
		// Secret stores and YAML often add a line break.
		text = strings.TrimSpace(text)
	}
	err := errBlank
	if text != "" {
		err = parse(text)
	}
	if err == nil {
		return
	}
	// Terraform prints the HCL line of the attribute at fault, so a line that may hold a secret is never blamed.
	secret := arguments[name].sensitive || strings.HasSuffix(name, "_pem") || name == "endpoint" && strings.ContainsAny(text, "@?#")
	subject := s.origin(name)
	if !secret && text != "" {
		subject += " " + strconv.Quote(text)
	}
	detail := fmt.Sprintf("The value of %s cannot be used: %v.\n\n%s", subject, err, nextStep)
	if s.inHCL[name] && !secret {
		s.diags.AddAttributeError(path.Root(name), summaryInvalidSetting, detail)
	} else {
		s.diags.AddError(summaryInvalidSetting, detail)
	}
}

package provider

import (
	"crypto/tls"
	"errors"
	"fmt"
	"os"
	"strconv"
	"time"
	_ "time/tzdata" // Windows and slim containers have no zone database.

	"terraform-provider-streamline/internal/homepath"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

const (
	summaryInvalidSetting = "Invalid Streamline provider setting"
	summaryMissingSetting = "Missing Streamline provider setting"
	summaryTwoLogins      = "Two kinds of Streamline login"
	summaryPlainHTTP      = "Streamline traffic is not encrypted"
	summaryInsecure       = "Streamline certificate is not checked"
)

// clientConfig is what the settings mean for each layer.
type clientConfig struct {
	soap.Config
	login               slclient.Config
	allowHiddenLicenses bool
}

var errBlank = errors.New("it is blank; leave it out or use null if it should be unset")

// parse checks each value that is there, which is all that terraform validate can do.
func (s settings) parse() (config clientConfig) {
	s.use("endpoint", "Give the address at which you open Streamline, such as https://pm.example.com.", func(text string) (err error) {
		config.Endpoint, err = soap.ParseEndpoint(text)
		return err
	})
	s.use("request_timeout", `Give a duration with its unit, such as "60s" or "5m".`, func(text string) (err error) {
		config.Timeout, err = time.ParseDuration(text)
		if err != nil || config.Timeout <= 0 {
			return errors.New("it is not a positive duration")
		}
		return nil
	})
	s.use("max_retries", "Use 0 for a single attempt.", func(text string) (err error) {
		config.MaxRetries, err = strconv.Atoi(text)
		if err != nil || config.MaxRetries < 0 {
			return errors.New("it is not a whole number from 0 up")
		}
		return nil
	})
	s.use("server_time_zone", `Give an IANA name, such as "Europe/Moscow" or "UTC".`, func(text string) (err error) {
		// "Local" loads, but it is the zone of whichever machine runs Terraform.
		config.login.Zone, err = time.LoadLocation(text)
		if err != nil || text == "Local" {
			return errors.New("it names no time zone")
		}
		return nil
	})
	s.use("max_tls_version", `Use "1.2" or "1.3".`, func(text string) error {
		config.MaxTLSVersion = map[string]uint16{"1.2": tls.VersionTLS12, "1.3": tls.VersionTLS13}[text]
		if config.MaxTLSVersion == 0 {
			return errors.New("it is not a TLS version that the provider speaks")
		}
		return nil
	})
	var err error
	config.Headers, err = soap.ParseHeaders(s.headers)
	if err != nil {
		s.diags.AddError(summaryInvalidSetting, fmt.Sprintf("The value of headers cannot be used: %v.\n\n"+
			"Correct or remove that entry. A value from a file may need trimspace().", err))
	}
	s.useFlag("insecure", &config.Insecure)
	s.useFlag("allow_hidden_licenses", &config.allowHiddenLicenses)
	s.parseLogin(&config.login)
	s.parseCertificates(&config)
	return config
}

func (s settings) useFlag(name string, flag *bool) {
	s.use(name, "Use true or false.", func(text string) (err error) {
		*flag, err = strconv.ParseBool(text)
		if err != nil {
			return errors.New("it is not a boolean")
		}
		return nil
	})
}

func (s settings) parseLogin(config *slclient.Config) {
	for name, field := range map[string]*string{"username": &config.Username, "password": &config.Password, "session_id": &config.SessionID} {
		s.use(name, "Check how it is stored and passed in.", func(text string) error {
			*field = text
			if !soap.CanSend(text) {
				return errors.New("it has a control character or bytes that are not UTF-8, which XML cannot carry")
			}
			return nil
		})
	}
	for _, name := range []string{"password", "username"} {
		if s.has("session_id") && s.has(name) {
			s.diags.AddError(summaryTwoLogins, fmt.Sprintf("Both %s and %s are set.\n\nKeep either the session, or the user name and password.",
				s.origin("session_id"), s.origin(name)))
			return
		}
	}
}

func (s settings) parseCertificates(config *clientConfig) {
	s.use("ca_cert_pem", "Give the text of a PEM file, or its path in ca_cert_file.", func(text string) error {
		return addRoots(&config.ExtraRoots, []byte(text))
	})
	const pairNextStep = "Give client_cert_pem and client_key_pem together, as PEM text with the key unencrypted."
	for half, other := range map[string]string{"client_cert_pem": "client_key_pem", "client_key_pem": "client_cert_pem"} {
		if s.has(half) && !s.inHCL[other] {
			s.diags.AddError(summaryMissingSetting, fmt.Sprintf("%s is set, but %s is not.\n\n%s", half, other, pairNextStep))
		}
	}
	if s.has("client_key_pem") {
		s.use("client_cert_pem", pairNextStep, func(text string) (err error) {
			config.ClientCertificate, err = soap.ParseClientCertificate(text, s.text["client_key_pem"])
			return err
		})
	}
}

func addRoots(roots *soap.Roots, data []byte) error {
	err := roots.Add(data)
	if errors.Is(err, soap.ErrNegativeSerial) {
		return fmt.Errorf("%w; %s", err, acceptNegativeSerial)
	}
	return err
}

// complete adds what needs the whole picture: required values, files and warnings.
func (s settings) complete() clientConfig {
	config := s.parse()
	s.use("ca_cert_file", "Export the CA certificate as Base-64 or DER X.509, or its chain as PKCS #7 (.p7b).", func(name string) error {
		path, err := homepath.Expand(name)
		if err != nil {
			return fmt.Errorf("%w; give the full path", err)
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return fmt.Errorf("%w; check the path, which is relative to Terraform's working directory", errors.Unwrap(err))
		}
		return addRoots(&config.ExtraRoots, data)
	})

	const orSession = " To use a session issued elsewhere, set session_id instead of the user name and password."
	switch {
	case !s.has("endpoint"):
		s.missing("endpoint", "")
	case !s.has("session_id") && !s.has("username"):
		s.missing("username", orSession)
	case !s.has("session_id") && !s.has("password"):
		s.missing("password", orSession)
	}

	if config.Endpoint.Exposed() {
		s.diags.AddWarning(summaryPlainHTTP, fmt.Sprintf("Credentials and personal data travel to and from %s as plain text.\n\n"+
			"Use https, with ca_cert_file if the server has a private CA.", config.Endpoint))
	}
	if config.Insecure {
		s.diags.AddWarning(summaryInsecure, fmt.Sprintf("%s is on, so anyone on the network path can pose as the server and take the password.\n\n"+
			"Turn it off, and trust the server's CA with ca_cert_file.", s.origin("insecure")))
	}
	return config
}

func (s settings) missing(name, alternative string) {
	s.diags.AddError(summaryMissingSetting, fmt.Sprintf("The provider has no %[1]s.\n\nSet %[1]s in the provider block, or %s in the environment.%s",
		name, arguments[name].env, alternative))
}

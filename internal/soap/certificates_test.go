package soap

import (
	"crypto/tls"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

func TestCAIsReadAsPeopleSaveIt(t *testing.T) {
	ca, other := sltest.NewAuthority(t), sltest.NewAuthority(t)
	server := sltest.New(t, sltest.Config{TLS: ca.ServerTLS(t, tls.NoClientCert)})
	crlf := strings.ReplaceAll(ca.CertPEM, "\n", "\r\n")
	for name, file := range map[string]string{
		"PEM":                   ca.CertPEM,
		"DER":                   string(ca.Certificate.Raw),
		"mark and CRLF":         "\uFEFF" + crlf,
		"CR":                    strings.ReplaceAll(ca.CertPEM, "\n", "\r"),
		"UTF-16LE":              encode(t, "utf-16le", "\uFEFF"+crlf),
		"UTF-16BE unmarked":     encode(t, "utf-16be", crlf),
		"indented":              "  " + strings.ReplaceAll(ca.CertPEM, "\n", " \n\t "),
		"on one line":           strings.ReplaceAll(ca.CertPEM, "\n", " "),
		"bundle":                other.CertPEM + other.KeyPEM + ca.CertPEM,
		"marked files joined":   "\uFEFF" + strings.TrimSpace(other.CertPEM) + "\uFEFF" + crlf,
		"windows-1251 comments": encode(t, "windows-1251", "Корневой сертификат\r\n"+crlf),
	} {
		t.Run(name, func(t *testing.T) {
			roots, err := ParseCertificates([]byte(file))
			expect.NoError(t, err)
			err = logIn(t.Context(), connect(t, server.URL, func(c *Config) { c.ExtraRoots = roots }), sltest.Password)
			expect.NoError(t, err)
		})
	}
	for _, file := range []string{"", "ca.pem", ca.KeyPEM, ca.CertPEM[:200]} {
		if _, err := ParseCertificates([]byte(file)); err == nil {
			t.Errorf("%q was taken for a certificate", file)
		}
	}
}

func TestBadClientCertificateSaysWhichHalf(t *testing.T) {
	ca := sltest.NewAuthority(t)
	client := ca.Issue(t)
	for _, tc := range []struct{ cert, key, want string }{
		{client.KeyPEM, client.CertPEM, "the certificate is not"},
		{client.CertPEM, ca.KeyPEM, "does not belong"},
		{client.CertPEM, "-----BEGIN ENCRYPTED PRIVATE KEY-----\nAAAA\n-----END ENCRYPTED PRIVATE KEY-----", "encrypted"},
	} {
		if _, err := ParseClientCertificate(tc.cert, tc.key); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("want %q, got %v", tc.want, err)
		}
	}
}

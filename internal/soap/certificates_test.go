package soap

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/smallstep/pkcs7"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

func TestCAIsReadAsPeopleSaveIt(t *testing.T) {
	ca, other := sltest.NewAuthority(t), sltest.NewAuthority(t)
	server := sltest.New(t, sltest.Config{TLS: ca.ServerTLS(t, tls.NoClientCert)})
	crlf := strings.ReplaceAll(ca.CertPEM, "\n", "\r\n")
	chain, err := pkcs7.DegenerateCertificate(slices.Concat(other.Certificate.Raw, ca.Certificate.Raw))
	expect.NoError(t, err)
	// Go makes no such certificate, so the first bit of a serial number is set afterwards.
	beforeSerial := []byte{0xA0, 3, 2, 1, 2, 2}
	negative := bytes.Clone(other.Certificate.Raw)
	negative[bytes.Index(negative, beforeSerial)+len(beforeSerial)+1] = 0x9A
	_, err = x509.ParseCertificate(negative)
	expect.Phrases(t, fmt.Sprint(err), "negative serial")
	oldChain, err := pkcs7.DegenerateCertificate(slices.Concat(negative, ca.Certificate.Raw))
	expect.NoError(t, err)
	armoured := func(label string) string { return string(pem.EncodeToMemory(&pem.Block{Type: label, Bytes: chain})) }
	for name, file := range map[string]string{
		"PEM":                            ca.CertPEM,
		"DER":                            string(ca.Certificate.Raw),
		"PKCS #7":                        string(chain),
		"PKCS #7 in PEM":                 armoured("PKCS7"),
		"PKCS #7 from certsrv":           armoured("CERTIFICATE"),
		"PKCS #7 by its long name":       armoured("PKCS #7 SIGNED DATA"),
		"PKCS #7 with a negative serial": string(oldChain),
		"DER with a negative serial":     string(negative) + string(ca.Certificate.Raw),
		"mark and CRLF":                  "\uFEFF" + crlf,
		"CR":                             strings.ReplaceAll(ca.CertPEM, "\n", "\r"),
		"UTF-16LE":                       expect.Encoded(t, "utf-16le", "\uFEFF"+crlf),
		"UTF-16BE unmarked":              expect.Encoded(t, "utf-16be", crlf),
		"indented":                       "  " + strings.ReplaceAll(ca.CertPEM, "\n", " \n\t "),
		"on one line":                    strings.ReplaceAll(ca.CertPEM, "\n", " "),
		"bundle":                         other.CertPEM + other.KeyPEM + ca.CertPEM,
		"marked files joined":            "\uFEFF" + strings.TrimSpace(other.CertPEM) + "\uFEFF" + crlf,
		"windows-1251 comments":          expect.Encoded(t, "windows-1251", "Корневой сертификат\r\n"+crlf),
	} {
		t.Run(name, func(t *testing.T) {
			var roots Roots
			expect.NoError(t, roots.Add([]byte(file)))
			err := logIn(t.Context(), connect(t, server.URL, func(c *Config) { c.ExtraRoots = roots }), sltest.Password)
			expect.NoError(t, err)
		})
	}
	for _, file := range []string{"", "ca.pem", ca.KeyPEM, ca.CertPEM[:200], string(chain[:200])} {
		if err := new(Roots).Add([]byte(file)); err == nil {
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

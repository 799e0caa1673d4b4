package soap

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"regexp"
	"strings"
)

var pemBoundary = regexp.MustCompile(`-----(BEGIN|END) [A-Z0-9 ]+-----`)

// ParseCertificates reads one or more certificates as people save them: DER, or PEM in any text encoding.
func ParseCertificates(data []byte) ([]*x509.Certificate, error) {
	if certificates, err := x509.ParseCertificates(data); err == nil && len(certificates) > 0 {
		return certificates, nil
	}
	var certificates []*x509.Certificate
	for block, rest := pem.Decode(tidyPEM(data)); block != nil; block, rest = pem.Decode(rest) {
		// As in crypto/x509, one bad block does not cost a bundle: skipping it only trusts less.
		if certificate, err := x509.ParseCertificate(block.Bytes); err == nil {
			certificates = append(certificates, certificate)
		}
	}
	if len(certificates) == 0 {
		return nil, errors.New("it holds no PEM or DER certificate")
	}
	return certificates, nil
}

// ParseClientCertificate pairs a PEM certificate with its key. Its errors quote neither.
func ParseClientCertificate(certPEM, keyPEM string) (*tls.Certificate, error) {
	if _, err := ParseCertificates([]byte(certPEM)); err != nil {
		return nil, errors.New("the certificate is not a PEM certificate")
	}
	pair, err := tls.X509KeyPair(tidyPEM([]byte(certPEM)), tidyPEM([]byte(keyPEM)))
	switch {
	case err == nil:
		return &pair, nil
	case strings.Contains(keyPEM, "ENCRYPTED"):
		return nil, errors.New("the key is encrypted")
	}
	return nil, errors.New("the key is not a PEM private key, or does not belong to the certificate")
}

// tidyPEM undoes what editors, heredocs and joined files do to PEM:
// encoding/pem wants each boundary alone at the start of a line.
func tidyPEM(data []byte) []byte {
	// Text around the blocks may be in any code page, and only the ASCII matters.
	if text, fits := toUTF8(data, ""); fits {
		data = text
	}
	return pemBoundary.ReplaceAll([]byte(strings.ReplaceAll(string(data), "\r", "\n")), []byte("\n$0\n"))
}

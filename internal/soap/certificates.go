package soap

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/asn1"
	"encoding/pem"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/smallstep/pkcs7"
)

var pemBoundary = regexp.MustCompile(`-----(BEGIN|END) [A-Z0-9 #]+-----`)

// negativeSerial is in the error of crypto/x509, which has no type for it. Old Windows CAs issued such numbers.
const negativeSerial = "negative serial number"

// ErrNegativeSerial is the error of a file whose only certificates Go refuses for that reason.
var ErrNegativeSerial = errors.New("its certificate has a " + negativeSerial)

// Roots are CA certificates to trust beside the system's.
type Roots struct {
	certificates    []*x509.Certificate
	skippedNegative bool
}

// Add reads certificates as people save them: one, a bundle or a PKCS #7 chain, as DER or as PEM in any text encoding.
func (r *Roots) Add(data []byte) error {
	before := len(r.certificates)
	r.addDER(data)
	// The label says little: Windows certificate services call a PKCS #7 chain CERTIFICATE.
	for block, rest := pem.Decode(tidyPEM(data)); block != nil; block, rest = pem.Decode(rest) {
		r.addDER(block.Bytes)
	}
	switch {
	case len(r.certificates) > before:
		return nil
	case r.skippedNegative:
		return ErrNegativeSerial
	}
	return errors.New("it holds no PEM or DER certificate")
}

// addDER skips what it cannot read. As in crypto/x509, one bad certificate does not cost a bundle: that only trusts less.
func (r *Roots) addDER(der []byte) {
	if chain, err := pkcs7.Parse(der); err == nil {
		r.certificates = append(r.certificates, chain.Certificates...)
		return
	} else if strings.Contains(err.Error(), negativeSerial) {
		r.skippedNegative = true
		der = certificatesOfChain(der)
	}
	for len(der) > 0 {
		var next asn1.RawValue
		rest, err := asn1.Unmarshal(der, &next)
		if err != nil {
			return
		}
		der = rest
		if certificate, err := x509.ParseCertificate(next.FullBytes); err == nil {
			r.certificates = append(r.certificates, certificate)
		} else if strings.Contains(err.Error(), negativeSerial) {
			r.skippedNegative = true
		}
	}
}

// certificatesOfChain cuts the certificates out of a PKCS #7 chain, which the library parses all together or not at all.
func certificatesOfChain(der []byte) []byte {
	var chain struct {
		Type       asn1.ObjectIdentifier
		SignedData struct {
			Version          int
			Digests, Content asn1.RawValue
			Certificates     asn1.RawValue `asn1:"tag:0"`
		} `asn1:"explicit,tag:0"`
	}
	if _, err := asn1.Unmarshal(der, &chain); err != nil {
		return nil
	}
	return chain.SignedData.Certificates.Bytes
}

// ParseClientCertificate pairs a PEM certificate with its key. Its errors quote neither.
func ParseClientCertificate(certPEM, keyPEM string) (*tls.Certificate, error) {
	if err := new(Roots).Add([]byte(certPEM)); errors.Is(err, ErrNegativeSerial) {
		return nil, fmt.Errorf("%w, which needs GODEBUG=x509negativeserial=1 in the environment", err)
	} else if err != nil {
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

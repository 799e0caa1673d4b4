package sltest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"net"
	"testing"
	"time"
)

// Hostname is on every issued certificate beside 127.0.0.1. It never resolves, so only a proxy can serve it.
const Hostname = "streamline.test"

// Identity is a certificate with its key.
type Identity struct {
	Certificate     *x509.Certificate
	CertPEM, KeyPEM string
	key             *ecdsa.PrivateKey
}

// NewAuthority makes a private CA.
func NewAuthority(tb testing.TB) Identity {
	tb.Helper()
	return sign(tb, nil, &x509.Certificate{
		Subject: pkix.Name{CommonName: "Sample CA " + rand.Text()},
		IsCA:    true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign,
	})
}

// Issue makes a certificate that serves a server or a client.
func (ca Identity) Issue(tb testing.TB) Identity {
	tb.Helper()
	return sign(tb, &ca, &x509.Certificate{
		Subject:  pkix.Name{CommonName: Hostname},
		DNSNames: []string{Hostname}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth, x509.ExtKeyUsageClientAuth},
	})
}

// Intermediate makes a CA under this one.
func (ca Identity) Intermediate(tb testing.TB) Identity {
	tb.Helper()
	return sign(tb, &ca, &x509.Certificate{
		Subject: pkix.Name{CommonName: "Sample Issuing CA"},
		IsCA:    true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign,
	})
}

// ServerTLS is a Config.TLS under this CA. It offers HTTP/2, as IIS does.
func (ca Identity) ServerTLS(tb testing.TB, clientAuth tls.ClientAuthType) *tls.Config {
	tb.Helper()
	server, clients := ca.Issue(tb), x509.NewCertPool()
	clients.AddCert(ca.Certificate)
	return &tls.Config{
		MinVersion:   tls.VersionTLS12,
		NextProtos:   []string{"h2", "http/1.1"},
		Certificates: []tls.Certificate{{Certificate: [][]byte{server.Certificate.Raw}, PrivateKey: server.key}},
		ClientAuth:   clientAuth, ClientCAs: clients,
	}
}

func sign(tb testing.TB, issuer *Identity, template *x509.Certificate) Identity {
	tb.Helper()
	check := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(err)
	if issuer == nil {
		issuer = &Identity{Certificate: template, key: key}
	}
	template.NotBefore, template.NotAfter = time.Now().Add(-time.Hour), time.Now().Add(24*time.Hour)
	der, err := x509.CreateCertificate(rand.Reader, template, issuer.Certificate, key.Public(), issuer.key)
	check(err)
	certificate, err := x509.ParseCertificate(der)
	check(err)
	keyDER, err := x509.MarshalPKCS8PrivateKey(key)
	check(err)
	return Identity{
		Certificate: certificate, key: key,
		CertPEM: string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})),
		KeyPEM:  string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyDER})),
	}
}

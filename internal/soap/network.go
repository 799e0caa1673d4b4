package soap

import (
	"bytes"
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"net"
	"net/url"
	"os"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"
)

// networkError sorts an error of net/http by the stage at which it came.
func networkError(err error, p *progress, via proxy) *failure.Error {
	if known, ok := errors.AsType[*failure.Error](err); ok {
		return known
	}
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err
	}
	var failed *failure.Error
	switch stage := p.reached(); {
	case stage == stageLookup:
		failed = ended(failure.Lookup, "the name lookup", err)
	case stage <= stageConnect:
		failed = ended(failure.Unreachable, "connecting", err)
	case stage == stageProxy:
		failed = ended(failure.ProxyFailed, "connecting through the proxy in "+via.variable, err)
	case isTLSRefusal(err) || stage == stageHandshake && !isBreak(err):
		return tlsError(err, p)
	case stage == stageHandshake:
		failed = ended(failure.HandshakeCut, "the TLS handshake", err).Hinting(failure.CertificateWasAsked, p.certificateAsked.Load())
		if isTimeout(err) {
			failed.Kind = failure.HandshakeTimeout
		}
	case stage == stageWait && !isTimeout(err):
		asked := p.certificateAsked.Load()
		failed = failure.New(failure.NoAnswer, "the connection broke while waiting for the answer").Quoting(err.Error()).
			Hinting(failure.CertificateWasAsked, asked).Guessing(failure.MayWantCertificate, p.tls13.Load() && !asked)
	default:
		return answerError(err)
	}
	lookup, isLookup := errors.AsType[*net.DNSError](err)
	failed.Transient = isBreak(err) && (!isLookup || !lookup.IsNotFound) || failed.Kind == failure.NoAnswer
	return failed
}

func ended(kind failure.Kind, what string, err error) *failure.Error {
	if isTimeout(err) {
		return failure.New(kind, "%s timed out", what)
	}
	return failure.New(kind, "%s failed", what).Quoting(err.Error())
}

func answerError(err error) *failure.Error {
	if isTimeout(err) {
		return failure.New(failure.Timeout, "the request was sent, but no whole answer came before the timeout").Retriable()
	}
	return failure.New(failure.Connection, "the connection broke during the answer").Quoting(err.Error()).Retriable()
}

func isTimeout(err error) bool {
	timeout, ok := errors.AsType[net.Error](err)
	return ok && timeout.Timeout()
}

// isBreak tells what the network did from what the other side said.
func isBreak(err error) bool {
	_, inSystem := errors.AsType[*os.SyscallError](err)
	_, inLookup := errors.AsType[*net.DNSError](err)
	return inSystem || inLookup || isTimeout(err) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}

// isTLSRefusal goes by words, since crypto/tls exports no type for alerts or for its own objections.
func isTLSRefusal(err error) bool { return strings.Contains(err.Error(), "tls: ") }

var oldVersions = map[string]string{"300": "SSL 3.0", "301": "TLS 1.0", "302": "TLS 1.1"}

// tlsError is for the failures that come out the same on every attempt.
func tlsError(err error, p *progress) *failure.Error {
	if unverified, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return certificateError(unverified)
	}
	words := err.Error()
	if _, version, old := strings.Cut(words, "server selected unsupported protocol version "); old {
		return failure.New(failure.TLSVersion, "in the TLS handshake the server chose %s", cmp.Or(oldVersions[version], "an unknown version"))
	}
	var failed *failure.Error
	switch alert := strings.Contains(words, "remote error"); {
	case strings.Contains(words, "protocol version not supported"):
		failed = failure.New(failure.TLSVersion, "in the TLS handshake the server refused every version offered")
	case strings.Contains(words, negativeSerial):
		failed = failure.New(failure.NegativeSerial, "the server's certificate has a negative serial number")
	case strings.Contains(words, "certificateRequestMsgTLS13"):
		return failure.New(failure.ClientCertificate, "the server asked for a client certificate after the TLS handshake").Hinting(failure.CertificateWasAskedLate, true)
	case alert && p.certificateAsked.Load():
		failed = failure.New(failure.ClientCertificate, "the server asked for a client certificate, and then ended the TLS handshake")
	case alert && (strings.Contains(words, "handshake failure") || strings.Contains(words, "insufficient security")),
		strings.Contains(words, "unconfigured cipher suite"):
		failed = failure.New(failure.NoCipher, "the TLS handshake found no cipher in common")
	default:
		failed = failure.New(failure.Handshake, "the TLS handshake failed")
	}
	return failed.Quoting(words)
}

func certificateError(unverified *tls.CertificateVerificationError) *failure.Error {
	if _, unknown := errors.AsType[x509.UnknownAuthorityError](unverified.Err); !unknown {
		return failure.New(failure.Certificate, "the server's certificate was rejected").Quoting(unverified.Err.Error())
	}
	// Servers send their chain in any order, so follow it up from their own certificate.
	sent := unverified.UnverifiedCertificates
	top := sent[0]
	for range sent {
		if i := slices.IndexFunc(sent, func(c *x509.Certificate) bool { return bytes.Equal(c.RawSubject, top.RawIssuer) }); i >= 0 {
			top = sent[i]
		}
	}
	cause := "the server's certificate needs an issuer that is neither trusted nor sent by the server"
	if bytes.Equal(top.RawSubject, top.RawIssuer) {
		cause = "the server's certificate leads to a root that is not trusted"
	}
	return failure.New(failure.UnknownIssuer, "%s", cause).Quoting(top.Issuer.String() + " (" + unverified.Err.Error() + ")")
}

package soap

import (
	"context"
	"crypto/tls"
	"net/http/httptrace"
	"sync"
	"sync/atomic"
)

// stage is how far an attempt got. A reset or a timeout reads the same in all, and needs other advice in each.
type stage int

const (
	stageLookup stage = iota + 1
	stageConnect
	stageProxy
	stageHandshake
	stageWait
	stageAnswer
)

// progress follows one attempt, from net/http's own goroutines.
type progress struct {
	mu    sync.Mutex
	stage stage

	certificateAsked, tls13 atomic.Bool
}

type progressKey struct{}

func follow(ctx context.Context, via proxy) (context.Context, *progress) {
	p := new(progress)
	if via.url != nil {
		p.reach(stageProxy)
	}
	return httptrace.WithClientTrace(context.WithValue(ctx, progressKey{}, p), &httptrace.ClientTrace{
		DNSStart:     func(httptrace.DNSStartInfo) { p.reach(stageLookup) },
		ConnectStart: func(string, string) { p.reach(stageConnect) },
		TLSHandshakeStart: func() {
			// The first handshake may be the proxy's own; then checkTunnel marks the server's.
			if via.url == nil || via.url.Scheme != "https" {
				p.reach(stageHandshake)
			}
		},
		GotConn: func(info httptrace.GotConnInfo) {
			conn, secure := info.Conn.(*tls.Conn)
			p.tls13.Store(secure && conn.ConnectionState().Version == tls.VersionTLS13)
			p.reach(stageWait)
		},
		GotFirstResponseByte: func() { p.reach(stageAnswer) },
	}), p
}

// progressOf gives one that nobody reads for a renegotiation, which crypto/tls runs outside any request's context.
func progressOf(ctx context.Context) *progress {
	if p, ok := ctx.Value(progressKey{}).(*progress); ok {
		return p
	}
	return new(progress)
}

// reach never goes back: an attempt may take a freed connection while its own dial goes on.
func (p *progress) reach(next stage) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stage = max(p.stage, next)
}

func (p *progress) reached() stage {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.stage
}

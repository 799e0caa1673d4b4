package provider

import (
	"context"
	"sync/atomic"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
)

// stoppableServer remembers Ctrl-C. The framework only cancels the reads that have reached it, one after another,
// so a read still on its way, or next in line for the login, would start afresh and wait out every timeout.
type stoppableServer struct {
	tfprotov6.ProviderServer
	stopped atomic.Bool
}

// NewServer gives the provider as Terraform talks to it. Once stopped, it sends no more requests.
func NewServer(version string) tfprotov6.ProviderServer {
	s := new(stoppableServer)
	s.ProviderServer = providerserver.NewProtocol6(New(version, s.stopped.Load))()
	return s
}

// StopProvider sets the flag before anything is cancelled, so that no read slips between the two.
func (s *stoppableServer) StopProvider(ctx context.Context, req *tfprotov6.StopProviderRequest) (*tfprotov6.StopProviderResponse, error) {
	s.stopped.Store(true)
	return s.ProviderServer.StopProvider(ctx, req)
}

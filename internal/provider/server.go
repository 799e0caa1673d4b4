package provider

import (
	"context"
	"sync/atomic"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-streamline/internal/failure"
)

// server defuses every diagnostic, the framework's own too, since any may quote a name.
//
// It also remembers Ctrl-C. The framework only cancels the reads that have reached it, one after another,
// so a read still on its way, or next in line for the login, would start afresh and wait out every timeout.
type server struct {
	tfprotov6.ProviderServer
	stopped atomic.Bool
}

// NewServer gives the provider as Terraform talks to it. Once stopped, it sends no more requests.
func NewServer(version string) tfprotov6.ProviderServer {
	s := new(server)
	s.ProviderServer = providerserver.NewProtocol6(New(version, s.stopped.Load))()
	return s
}

// StopProvider sets the flag before anything is cancelled, so that no read slips between the two.
func (s *server) StopProvider(ctx context.Context, req *tfprotov6.StopProviderRequest) (*tfprotov6.StopProviderResponse, error) {
	s.stopped.Store(true)
	return s.ProviderServer.StopProvider(ctx, req)
}

func (s *server) ValidateProviderConfig(ctx context.Context, req *tfprotov6.ValidateProviderConfigRequest) (*tfprotov6.ValidateProviderConfigResponse, error) {
	resp, err := s.ProviderServer.ValidateProviderConfig(ctx, req)
	if resp != nil {
		defuse(resp.Diagnostics)
	}
	return resp, err
}

func (s *server) ConfigureProvider(ctx context.Context, req *tfprotov6.ConfigureProviderRequest) (*tfprotov6.ConfigureProviderResponse, error) {
	resp, err := s.ProviderServer.ConfigureProvider(ctx, req)
	if resp != nil {
		defuse(resp.Diagnostics)
	}
	return resp, err
}

func (s *server) ValidateDataResourceConfig(ctx context.Context, req *tfprotov6.ValidateDataResourceConfigRequest) (*tfprotov6.ValidateDataResourceConfigResponse, error) {
	resp, err := s.ProviderServer.ValidateDataResourceConfig(ctx, req)
	if resp != nil {
		defuse(resp.Diagnostics)
	}
	return resp, err
}

func (s *server) ReadDataSource(ctx context.Context, req *tfprotov6.ReadDataSourceRequest) (*tfprotov6.ReadDataSourceResponse, error) {
	resp, err := s.ProviderServer.ReadDataSource(ctx, req)
	if resp != nil {
		defuse(resp.Diagnostics)
	}
	return resp, err
}

func defuse(diagnostics []*tfprotov6.Diagnostic) {
	for _, d := range diagnostics {
		d.Detail = failure.Defuse(d.Detail)
	}
}

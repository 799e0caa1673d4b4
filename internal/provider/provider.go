// Package provider puts the directory behind Terraform's schemas, validation and diagnostics.
package provider

import (
	"context"
	"os"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-log/tflog"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/release"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

type streamline struct {
	version string
	stopped func() bool
	// since is as near as the provider can get to the start of the Terraform run.
	since time.Time
}

// connection is what Configure hands to the data sources.
type connection struct {
	dir  *directory.Directory
	zone *time.Location
	// These are for the reports.
	endpoint, account, version string
	since                      time.Time
	// unknown names the arguments that Terraform cannot give yet. With any, there is no directory.
	unknown []string
}

func (c connection) notReady() error {
	if c.dir != nil {
		return nil
	}
	return failure.New(failure.UnknownSetting, "The provider's %s will not be known until apply, and the environment is not used in its place", strings.Join(c.unknown, ", "))
}

// Snapshot gives the directory's snapshot. An unknown setting fails here, inside the review, so that the reports say so too.
func (c connection) Snapshot(ctx context.Context, withGroups, withDetails bool) (directory.Snapshot, error) {
	if err := c.notReady(); err != nil {
		return directory.Snapshot{}, err
	}
	return c.dir.Snapshot(ctx, withGroups, withDetails)
}

var _ provider.ProviderWithValidateConfig = streamline{}

// New gives the provider. stopped reports whether Terraform has asked it to stop.
func New(version string, stopped func() bool) provider.Provider {
	return streamline{version: version, stopped: stopped, since: time.Now()}
}

func (p streamline) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName, resp.Version = "streamline", p.version
}

func (streamline) Schema(_ context.Context, _ provider.SchemaRequest, resp *provider.SchemaResponse) {
	resp.Schema = providerSchema()
}

// ValidateConfig checks the values in HCL. It leaves the environment and files alone, which a pipeline may not have yet.
func (streamline) ValidateConfig(_ context.Context, req provider.ValidateConfigRequest, resp *provider.ValidateConfigResponse) {
	readSettings(req.Config, func(string) string { return "" }, &resp.Diagnostics).parse()
}

func (p streamline) Configure(_ context.Context, req provider.ConfigureRequest, resp *provider.ConfigureResponse) {
	settings := readSettings(req.Config, os.Getenv, &resp.Diagnostics)
	if len(settings.unknown) > 0 {
		// Not an error yet: reads that wait for the same value are put off until apply.
		resp.DataSourceData = connection{unknown: settings.unknown, zone: time.UTC, version: p.version, since: p.since}
		return
	}
	config := settings.complete()
	if resp.Diagnostics.HasError() {
		return
	}
	settings.warnOfBorrowedSecret(os.Getenv)
	config.UserAgent = release.Name + "/" + p.version
	config.Log, config.Stopped = logAttempt, p.stopped
	resp.DataSourceData = connection{
		dir:  directory.New(slclient.New(soap.New(config.Config), config.login), config.allowHiddenLicenses),
		zone: config.login.Zone, endpoint: config.Endpoint.String(), account: config.login.Username, version: p.version, since: p.since,
	}
}

func (streamline) DataSources(context.Context) []func() datasource.DataSource {
	return []func() datasource.DataSource{newPersonDataSource, newPersonsDataSource, newGroupDataSource, newGroupsDataSource, newReviewDataSource}
}

func (streamline) Resources(context.Context) []func() resource.Resource { return nil }

func logAttempt(ctx context.Context, attempt soap.Attempt) {
	tflog.Debug(ctx, "Streamline request", map[string]any{
		"operation":   attempt.Operation,
		"attempt":     attempt.Number,
		"status":      attempt.Status,
		"duration_ms": attempt.Duration.Milliseconds(),
	})
}

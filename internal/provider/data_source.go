package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-streamline/internal/directory"
)

// dataSource is everything that the data sources have in common. Each brings a schema and a read.
type dataSource struct {
	name       string
	schema     schema.Schema
	validators []datasource.ConfigValidator
	read       readFunc

	connection connection
}

// readFunc gives the computed attributes, and may add diagnostics of its own.
type readFunc func(ctx context.Context, c connection, config object, diags *diag.Diagnostics) (object, error)

// fromDirectory is for a read that needs nothing else of the connection.
func fromDirectory(read func(context.Context, *directory.Directory, object, *diag.Diagnostics) (object, error)) readFunc {
	return func(ctx context.Context, c connection, config object, diags *diag.Diagnostics) (object, error) {
		if err := c.notReady(); err != nil {
			return nil, err
		}
		return read(ctx, c.dir, config, diags)
	}
}

var (
	_ datasource.DataSourceWithConfigure        = (*dataSource)(nil)
	_ datasource.DataSourceWithConfigValidators = (*dataSource)(nil)
)

func (d *dataSource) Metadata(_ context.Context, req datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_" + d.name
}

func (d *dataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	resp.Schema = d.schema
}

func (d *dataSource) ConfigValidators(context.Context) []datasource.ConfigValidator {
	return d.validators
}

func (d *dataSource) Configure(_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse) {
	// There is no provider data during validation.
	d.connection, _ = req.ProviderData.(connection)
}

func (d *dataSource) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	state := attributesOf(req.Config.Raw)
	computed, err := d.read(ctx, d.connection, state, &resp.Diagnostics)
	if err != nil {
		resp.Diagnostics.Append(diagnose(err, state))
		return
	}
	for name, value := range computed {
		// A key that the user gave stays as typed.
		if state[name].IsNull() {
			state[name] = value
		}
	}
	resp.State.Raw = tftypes.NewValue(req.Config.Raw.Type(), map[string]tftypes.Value(state))
}

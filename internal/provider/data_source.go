package provider

import (
	"context"
	"fmt"
	"strings"

	"terraform-provider-streamline/internal/directory"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// dataSource is everything that the data sources have in common. Each brings a schema and a read.
type dataSource struct {
	name       string
	schema     schema.Schema
	validators []datasource.ConfigValidator
	// read gives the computed attributes, and may add warnings.
	read func(ctx context.Context, dir *directory.Directory, config object, warnings *diag.Diagnostics) (object, error)

	connection connection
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
	if d.connection.dir == nil {
		resp.Diagnostics.AddError(summaryUnknownSetting, fmt.Sprintf("The provider's %s will not be known until apply, "+
			"and the environment is not used in its place.\n\nGive a value that is known at plan time, or add depends_on "+
			"to this data source so that it is read during apply.", strings.Join(d.connection.unknown, ", ")))
		return
	}
	state := attributesOf(req.Config.Raw)
	computed, err := d.read(ctx, d.connection.dir, state, &resp.Diagnostics)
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

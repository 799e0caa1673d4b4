// Command baseline is the provider with no I/O: the same schema, and ready-made tftypes values for
// streamline_persons. It shows what Terraform and the framework cost by themselves.
// It shares no conversion code with the provider, or a slow converter would slow both.
package main

import (
	"context"
	"log"
	"os"
	"strconv"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	tfprovider "github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/provider"
	"terraform-provider-streamline/internal/release"
)

func main() {
	factory := func() tfprovider.Provider { return baseline{provider.New("baseline", nil)} }
	if err := providerserver.Serve(context.Background(), factory, providerserver.ServeOpts{Address: release.Address}); err != nil {
		log.Fatal(err)
	}
}

type baseline struct{ tfprovider.Provider }

func (baseline) Configure(context.Context, tfprovider.ConfigureRequest, *tfprovider.ConfigureResponse) {
}

func (b baseline) DataSources(ctx context.Context) (factories []func() datasource.DataSource) {
	for _, original := range b.Provider.DataSources(ctx) {
		factories = append(factories, func() datasource.DataSource { return persons{original()} })
	}
	return factories
}

type persons struct{ datasource.DataSource }

type values = map[string]tftypes.Value

func (persons) Read(_ context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	var state values
	size, err := strconv.Atoi(os.Getenv("BENCH_PEOPLE"))
	// As shares its map. Rows written into the configuration would make the framework compare them all.
	if err != nil || req.Config.Raw.Copy().As(&state) != nil {
		resp.Diagnostics.AddError("Baseline is not set up", "Run it through make bench.")
		return
	}
	listType := state["persons"].Type().(tftypes.List)
	rows := make([]tftypes.Value, size)
	for i, p := range sltest.Generate(size).People {
		rows[i] = row(listType.ElementType.(tftypes.Object), p)
	}
	state["persons"] = tftypes.NewValue(listType, rows)
	state["missing"] = tftypes.NewValue(state["missing"].Type(), []tftypes.Value{})
	state["license_details_visible"] = tftypes.NewValue(tftypes.Bool, true)
	resp.State.Raw = tftypes.NewValue(req.Config.Raw.Type(), state)
}

func row(rowType tftypes.Object, p sltest.Person) tftypes.Value {
	groups, links := []tftypes.Value{}, []tftypes.Value{}
	for _, id := range p.Groups {
		groups = append(groups, text(id))
	}
	linksType := rowType.AttributeTypes["openid_connect_links"].(tftypes.List)
	for _, link := range p.Links {
		links = append(links, tftypes.NewValue(linksType.ElementType, values{"authentication_type": text(link.Provider), "name_identifier": text(link.Subject)}))
	}
	date, start := "", ""
	if p.ExpireDate != "NOT_SET" {
		date, start = p.ExpireDate, p.ExpireDate+"T00:00:00Z"
	}
	return tftypes.NewValue(rowType, values{
		"id": text(p.UID), "uid": text(p.UID), "full_name": text(p.FullName), "email": text(p.Email),
		"url": text(p.URL), "link_to_ad": text(p.LinkToAD), "changed_at": text(p.ChangedAt + "Z"),
		"license_type": text(p.License), "expire_date": text(date), "expires_at": text(start),
		"never_expires":      tftypes.NewValue(tftypes.Bool, date == ""),
		"questions_to_email": text(p.QuestionsToEmail), "messages_to_email": text(p.MessagesToEmail),
		"notify_to_alt_email":  tftypes.NewValue(tftypes.Bool, p.NotifyToAltEmail == "True"),
		"group_ids":            tftypes.NewValue(rowType.AttributeTypes["group_ids"], groups),
		"openid_connect_links": tftypes.NewValue(linksType, links),
		"group_names":          tftypes.NewValue(rowType.AttributeTypes["group_names"], nil),
		"login_allowed":        tftypes.NewValue(tftypes.Bool, nil),
	})
}

func text(value string) tftypes.Value {
	if value == "" {
		return tftypes.NewValue(tftypes.String, nil)
	}
	return tftypes.NewValue(tftypes.String, value)
}

package provider

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-streamline/internal/slclient"
)

// model is one table of attributes that gives both the schema of a T and its state.
// It builds tftypes values directly, because the framework's reflection nearly doubles the time of a large plan.
type model[T any] []field[T]

type field[T any] struct {
	name   string
	schema schema.Attribute
	value  func(T) tftypes.Value
}

func (m model[T]) attributes() map[string]schema.Attribute {
	attributes := make(map[string]schema.Attribute, len(m))
	for _, f := range m {
		attributes[f.name] = f.schema
	}
	return attributes
}

func (m model[T]) values(item T) object {
	values := make(object, len(m))
	for _, f := range m {
		values[f.name] = f.value(item)
	}
	return values
}

// stringField reads "" as null.
func stringField[T any](name, description string, get func(T) string) field[T] {
	return field[T]{name, schema.StringAttribute{Computed: true, MarkdownDescription: description}, func(item T) tftypes.Value {
		if text := get(item); text != "" {
			return tftypes.NewValue(tftypes.String, text)
		}
		return tftypes.NewValue(tftypes.String, nil)
	}}
}

// timeField reads the zero time as null.
func timeField[T any](name, description, layout string, get func(T) time.Time) field[T] {
	return stringField(name, description, func(item T) string {
		if moment := get(item); !moment.IsZero() {
			return moment.Format(layout)
		}
		return ""
	})
}

// boolField reads Unsaid as null.
func boolField[T any](name, description string, get func(T) slclient.Flag) field[T] {
	return field[T]{name, schema.BoolAttribute{Computed: true, MarkdownDescription: description}, func(item T) tftypes.Value {
		if flag := get(item); flag != slclient.Unsaid {
			return tftypes.NewValue(tftypes.Bool, flag == slclient.Yes)
		}
		return tftypes.NewValue(tftypes.Bool, nil)
	}}
}

// stringSetField is for a few items only: Terraform's sets are quadratic.
func stringSetField[T any](name, description string, get func(T) []string) field[T] {
	attribute := schema.SetAttribute{ElementType: types.StringType, Computed: true, MarkdownDescription: description}
	return collectionField(name, attribute, get, stringValue)
}

func stringListField[T any](name, description string, get func(T) []string) field[T] {
	attribute := schema.ListAttribute{ElementType: types.StringType, Computed: true, MarkdownDescription: description}
	return collectionField(name, attribute, get, stringValue)
}

// objectType gives the type of a row, and what makes its value.
func (m model[T]) objectType() (types.ObjectType, func(T) tftypes.Value) {
	rowType := types.ObjectType{AttrTypes: map[string]attr.Type{}}
	for _, f := range m {
		rowType.AttrTypes[f.name] = f.schema.GetType()
	}
	terraformType := rowType.TerraformType(context.Background())
	return rowType, func(row T) tftypes.Value {
		return tftypes.NewValue(terraformType, map[string]tftypes.Value(m.values(row)))
	}
}

// objectListField is a ListAttribute because terraform test cannot mock the rows of a nested attribute.
func objectListField[T, Row any](name, description string, rows model[Row], get func(T) []Row) field[T] {
	rowType, convert := rows.objectType()
	return collectionField(name, schema.ListAttribute{ElementType: rowType, Computed: true, MarkdownDescription: description}, get, convert)
}

// objectMapField reads a nil map as null.
func objectMapField[T, Row any](name, description string, rows model[Row], get func(T) map[string]Row) field[T] {
	rowType, convert := rows.objectType()
	attribute := schema.MapAttribute{ElementType: rowType, Computed: true, MarkdownDescription: description}
	terraformType := attribute.GetType().TerraformType(context.Background())
	return field[T]{name, attribute, func(owner T) tftypes.Value {
		items := get(owner)
		if items == nil {
			return tftypes.NewValue(terraformType, nil)
		}
		elements := make(map[string]tftypes.Value, len(items))
		for id, item := range items {
			elements[id] = convert(item)
		}
		return tftypes.NewValue(terraformType, elements)
	}}
}

// collectionField reads a nil slice as null.
func collectionField[T, Item any](name string, attribute schema.Attribute, get func(T) []Item, convert func(Item) tftypes.Value) field[T] {
	terraformType := attribute.GetType().TerraformType(context.Background())
	return field[T]{name, attribute, func(owner T) tftypes.Value {
		items := get(owner)
		if items == nil {
			return tftypes.NewValue(terraformType, nil)
		}
		elements := make([]tftypes.Value, len(items))
		for i, item := range items {
			elements[i] = convert(item)
		}
		return tftypes.NewValue(terraformType, elements)
	}}
}

func stringValue(text string) tftypes.Value { return tftypes.NewValue(tftypes.String, text) }

package provider

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
)

var (
	filled    = notBlank{strings.TrimSpace}
	allFilled = []validator.List{listvalidator.NoNullValues(), listvalidator.ValueStringsAre(filled)}
)

// notBlank refuses a value of which trim leaves nothing.
type notBlank struct{ trim func(string) string }

func (notBlank) Description(context.Context) string { return "must not be blank" }

func (v notBlank) MarkdownDescription(ctx context.Context) string { return v.Description(ctx) }

func (v notBlank) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if value := req.ConfigValue; !value.IsNull() && !value.IsUnknown() && v.trim(value.ValueString()) == "" {
		resp.Diagnostics.AddAttributeError(req.Path, summaryBlankKey,
			fmt.Sprintf("%s is blank, so it can match nothing.\n\nGive a value, and check the variable or file that it comes from.", req.Path))
	}
}

// format refuses a review's argument that is not what want describes.
type format struct {
	want string
	fits func(string) bool
}

func timeFormat(layout, want string) format {
	return format{want, func(text string) bool {
		_, err := time.Parse(layout, text)
		return err == nil
	}}
}

func (f format) Description(context.Context) string { return "must be " + f.want }

func (f format) MarkdownDescription(ctx context.Context) string { return f.Description(ctx) }

func (f format) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if value := req.ConfigValue; !value.IsNull() && !value.IsUnknown() && !f.fits(value.ValueString()) {
		resp.Diagnostics.AddAttributeError(req.Path, summaryInvalidReview, fmt.Sprintf("%s is %s.\n\nGive %s.", req.Path, value, f.want))
	}
}

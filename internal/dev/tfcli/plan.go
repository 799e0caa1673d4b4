package tfcli

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	tfjson "github.com/hashicorp/terraform-json"
)

// PlanFile is where Plan saves the plan, in the workspace.
const PlanFile = "saved.tfplan"

// Plan is how terraform plan ended.
type Plan struct {
	ExitCode    int
	Diagnostics []tfjson.Diagnostic
}

// Plan runs terraform plan and saves the plan.
func (w *Workspace) Plan(ctx context.Context) (Plan, error) {
	out, err := w.Run(ctx, "plan", "-json", "-out="+PlanFile)
	if err != nil {
		return Plan{}, err
	}
	plan := Plan{ExitCode: out.ExitCode}
	for line := range strings.Lines(out.Stdout) {
		var message struct {
			Diagnostic *tfjson.Diagnostic `json:"diagnostic"`
		}
		if err := json.Unmarshal([]byte(line), &message); err != nil {
			return Plan{}, fmt.Errorf("reading the output of plan: %w\n%s%s", err, out.Stdout, out.Stderr)
		}
		if message.Diagnostic != nil {
			plan.Diagnostics = append(plan.Diagnostics, *message.Diagnostic)
		}
	}
	return plan, nil
}

func (p Plan) String() string {
	var text strings.Builder
	for _, d := range p.Diagnostics {
		fmt.Fprintf(&text, "%s: %s\n%s\n", d.Severity, d.Summary, d.Detail)
	}
	return text.String()
}

// Outputs decodes the outputs of the saved plan, by name, into a T.
func Outputs[T any](ctx context.Context, w *Workspace) (outputs T, err error) {
	shown, err := w.Succeed(ctx, "show", "-json", PlanFile)
	if err != nil {
		return outputs, err
	}
	var plan struct {
		Changes map[string]struct {
			After json.RawMessage `json:"after"`
		} `json:"output_changes"`
	}
	if err := json.Unmarshal([]byte(shown), &plan); err != nil {
		return outputs, err
	}
	values := map[string]json.RawMessage{}
	for name, change := range plan.Changes {
		values[name] = change.After
	}
	flat, err := json.Marshal(values)
	if err != nil {
		return outputs, err
	}
	err = json.Unmarshal(flat, &outputs)
	return outputs, err
}

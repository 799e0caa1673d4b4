package provider

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-streamline/internal/failure"
)

// explain gives the cause and one next step. Terraform repeats an error for every block, so rarer causes are left to the troubleshooting page.
func explain(failed *failure.Error) (summary, detail string) {
	problem := problems[failed.Kind]
	nextStep := cmp.Or(failed.NextStep, hints[failed.Hint], problem.nextStep)
	guess := guesses[failed.Guess]
	// The user can cure a limit with their own setting, and need not ask for an exemption.
	switch {
	case !failed.HadFewRetries, failed.Hint == failure.TooManyRequests:
	case failed.Hint == failure.LimitAfterSuccess:
		nextStep = raiseRetries
	case failed.Guess == 0, failed.Guess == failure.MayBeLimit:
		guess = mayNeedRetries
	}
	return problem.summary, failed.Error() + "\n\n" + strings.TrimSpace(nextStep+" "+guess)
}

func warn(diags *diag.Diagnostics, warnings []*failure.Error) {
	for _, warning := range warnings {
		diags.AddWarning(explain(warning))
	}
}

// diagnose attaches the error to an argument only when it is the one suspect that the block sets.
func diagnose(err error, config object) diag.Diagnostic {
	failed, ok := errors.AsType[*failure.Error](err)
	if !ok {
		return diag.NewErrorDiagnostic(summaryStopped, "The read did not finish: "+err.Error()+".\n\nRun Terraform again.")
	}
	suspects := slices.DeleteFunc(slices.Clone(problems[failed.Kind].blames), func(name string) bool { return config[name].IsNull() })
	summary, detail := explain(failed)
	diagnostic := diag.NewErrorDiagnostic(summary, strings.ReplaceAll(detail, suspectsMark, strings.Join(suspects, " and ")))
	if len(suspects) == 1 {
		return diag.WithPath(path.Root(suspects[0]), diagnostic)
	}
	return diagnostic
}

package main

import (
	"context"
	"embed"
	"regexp"
	"strings"

	"terraform-provider-streamline/internal/dev/tfcli"
)

//go:embed checks/*.tf
var files embed.FS

type verdict string

const (
	holds   verdict = "ok  "
	broken  verdict = "FAIL"
	skipped verdict = "skip"
)

// check is a plan that fails when its claim is false. Its outputs are a note, and perhaps a reason to skip it.
type check struct {
	file, claim string
	// refusal matches the right outcome when that is a refusal, whose form is the thing to learn.
	refusal *regexp.Regexp
	// absent is the summary of an error that shows a lack which the provider allows for.
	absent string
}

var checks = []check{
	{file: "listing", claim: "the account can log in and list people"},
	{file: "allowed", claim: "GetPersons lists everyone who may log in"},
	{file: "licenses", claim: "licences and end dates are shown to an Administrator only"},
	{file: "profiles", claim: "GetPersons says all that GetPerson does"},
	{file: "links", claim: "a person with no OIDC link gets an empty list of them"},
	{file: "groups", claim: "GetGroups has the groups that profiles name, and no members but theirs"},
	{file: "members", claim: "the members of every group are shown, and do not come empty"},
	{file: "deleted", claim: "no group shows that an account was deleted"},
	{file: "logins", claim: "GetPersonsXml covers everyone, and has this account's login", absent: "Streamline login names are unavailable"},
	{file: "times", claim: "no change time is in the future in the configured zone"},
	{file: "unknown_uid", claim: "the listings show that an unknown uid is nobody's", refusal: regexp.MustCompile(`^Streamline person not found: Nobody in GetPersons`)},
	{file: "dead_session", claim: "a dead session is refused in a way that starts a new login", refusal: regexp.MustCompile(`^Streamline (refused the request|listing is empty)`)},
}

func (c check) run(ctx context.Context, toolchain *tfcli.Toolchain, env []string) (result verdict, note string, err error) {
	hcl, err := files.ReadFile("checks/" + c.file + ".tf")
	if err != nil {
		return broken, "", err
	}
	workspace, err := toolchain.Inline(ctx, string(hcl), env)
	if err != nil {
		return broken, "", err
	}
	plan, err := workspace.Plan(ctx)
	if err != nil {
		return broken, "", err
	}
	for _, d := range plan.Diagnostics {
		switch cause, _, _ := strings.Cut(d.Detail, "\n"); {
		case d.Summary == c.absent:
			return skipped, cause, nil
		case c.refusal != nil && c.refusal.MatchString(d.Summary+": "+cause):
			return holds, cause, nil
		}
	}
	if c.refusal != nil {
		return broken, "It was not refused.\n" + plan.String(), nil
	}
	if plan.ExitCode != 0 {
		return broken, plan.String(), nil
	}
	outputs, err := tfcli.Outputs[map[string]string](ctx, workspace)
	if outputs["skip"] != "" {
		return skipped, outputs["skip"], err
	}
	return holds, outputs["note"], err
}

package record

import (
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/slclient"
)

// These keep what is not known apart from what is empty, in both directions.

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

func orEmpty(text *string) string {
	if text == nil {
		return ""
	}
	return *text
}

func flagOrNull(flag slclient.Flag) *bool {
	if flag == slclient.Unsaid {
		return nil
	}
	return new(flag == slclient.Yes)
}

func orUnsaid(flag *bool) slclient.Flag {
	if flag == nil {
		return slclient.Unsaid
	}
	return slclient.FlagOf(*flag)
}

// convertOrEmpty is for a list that is known even when it has no items.
func convertOrEmpty[From, To any](items []From, each func(From) To) []To {
	return append([]To{}, convert.Each(items, each)...)
}

package record

import "terraform-provider-streamline/internal/slclient"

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

// convert gives nil for nil, which is written as null.
func convert[From, To any](items []From, each func(From) To) []To {
	if items == nil {
		return nil
	}
	converted := make([]To, 0, len(items))
	for _, item := range items {
		converted = append(converted, each(item))
	}
	return converted
}

// convertOrEmpty is for a list that is known even when it has no items.
func convertOrEmpty[From, To any](items []From, each func(From) To) []To {
	if items == nil {
		return []To{}
	}
	return convert(items, each)
}

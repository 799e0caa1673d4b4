package key

import (
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

func TestEmailsThatLookAlikeAreOneKeyAndOthersAreNot(t *testing.T) {
	for _, tc := range []struct {
		a, b string
		same bool
	}{
		{"\uFEFFanna@example.com", "Anna@Example.COM\u200E", true},
		{"an\u00ADna@example.com\u00A0", "anna@exam\u2060ple.com\uFFFD", true},
		{"ёж@Пример.example", "Е\u0308ж@XN--E1AFMKFD.example", true},
		{"anna@example.com", "anna@xn--example-.com", false},
		{"anna@example.com", "аnna@example.com", false}, // The second begins with a Cyrillic letter.
		{"anna@example.com", "an na@example.com", false},
		{"пример@example.com", "xn--e1afmkfd@example.com", false},
	} {
		if same := Email(tc.a) == Email(tc.b); same != tc.same {
			t.Errorf("%+q and %+q: same is %t", tc.a, tc.b, same)
		}
	}
}

func TestAnAddressIsOneAddressAndNothingElse(t *testing.T) {
	for text, want := range map[string]bool{
		"\uFEFFo'neil+1@example.com ": true, "ёж@пример.example": true, "root@localhost": true,
		"Тестов;testov@example.com": false, "Тестов <testov@example.com>": false, "testov@example.com,": false,
		"testov@example.com.": false, "mailto:a@example.com": false, "a@b@example.com": false, "testov": false, "": false,
	} {
		if IsAddress(text) != want {
			t.Errorf("%q: want %t", text, want)
		}
	}
}

func TestOnlyAGUIDIsRewrittenForTheWire(t *testing.T) {
	expect.Equal(t, UID("\uFEFF{ 0F8FAD5B-D9CB-469F-A165-70867728950E}\u200B"), "0f8fad5b-d9cb-469f-a165-70867728950e")
	expect.Equal(t, UID(" {Key}"), "{Key}")
}

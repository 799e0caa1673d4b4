// Package homepath gives "~" in a path the meaning that it has in a shell. Terraform passes it on as it is.
package homepath

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Expand replaces a leading "~" with the home folder. A file's own name may start with "~", and is left alone.
func Expand(path string) (string, error) {
	first, rest, hasFolder := strings.Cut(filepath.ToSlash(path), "/")
	switch {
	case first == "~":
		home, err := os.UserHomeDir()
		if err != nil {
			return "", fmt.Errorf("it starts with ~, but the home folder is not known: %w", err)
		}
		return filepath.Join(home, rest), nil
	case hasFolder && strings.HasPrefix(first, "~"):
		return "", errors.New("it starts with ~ and a name, and only ~/ is understood")
	}
	return path, nil
}

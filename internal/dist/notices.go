package main

import (
	"bytes"
	"context"
	"debug/buildinfo"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"terraform-provider-streamline/internal/release"
)

const noticesName = "THIRD-PARTY-NOTICES.txt"

const noticesOpening = `This program is built with the Go standard library and the Go modules below, each under the licence that follows its name.
They are used unchanged. To get the source code of one, run "go mod download <name>@<version>".
`

// goLicenceModule has the same licence, word for word, as Go itself, whose own copy some distributions move out of GOROOT.
const goLicenceModule = "golang.org/x/text"

var noticeFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)(-\w+)?(\.txt|\.md)?$`)

type packageFiles struct{ binary, notices string }

// buildPackage puts the binary and its notices into dir.
// Terraform hashes every file of a package, so an installed provider and a zip must both come from here.
func buildPackage(ctx context.Context, build release.Build, dir string) (packageFiles, error) {
	binary, err := build.Into(ctx, dir)
	if err != nil {
		return packageFiles{}, err
	}
	notices, err := noticesOf(ctx, binary)
	if err != nil {
		return packageFiles{}, fmt.Errorf("gathering the licences of %s: %w", binary, err)
	}
	path := filepath.Join(dir, noticesName)
	return packageFiles{binary, path}, os.WriteFile(path, notices, 0o644) //nolint:gosec // Release files are public.
}

// noticesOf goes by the modules that the binary itself says it links, which differ between platforms.
func noticesOf(ctx context.Context, binary string) ([]byte, error) {
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		return nil, err
	}
	paths := []string{goLicenceModule}
	titles := []string{"The Go standard library, " + info.GoVersion}
	for _, module := range info.Deps {
		paths = append(paths, module.Path)
		titles = append(titles, module.Path+" "+module.Version)
	}
	dirs, err := moduleDirs(ctx, paths)
	if err != nil {
		return nil, err
	}
	notices := bytes.NewBufferString(noticesOpening)
	for i, path := range paths {
		texts, err := noticesIn(dirs[path])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		fmt.Fprintf(notices, "\n%s\n%s\n%s", strings.Repeat("=", 80), titles[i], texts)
	}
	return notices.Bytes(), nil
}

func moduleDirs(ctx context.Context, paths []string) (map[string]string, error) {
	listed, err := exec.CommandContext(ctx, "go", append([]string{"list", "-m", "-f", "{{.Path}} {{.Dir}}"}, paths...)...).Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	dirs := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		path, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		dirs[path] = dir
	}
	return dirs, nil
}

// noticesIn looks in subfolders too, where a module keeps code that it took from others.
func noticesIn(dir string) ([]byte, error) {
	module := os.DirFS(dir)
	var texts []byte
	err := fs.WalkDir(module, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !noticeFile.MatchString(entry.Name()) {
			return err
		}
		text, err := fs.ReadFile(module, path)
		texts = fmt.Appendf(texts, "\n--- %s\n\n%s", path, text)
		return err
	})
	if err != nil {
		return nil, err
	}
	if texts == nil {
		return nil, fmt.Errorf("%s has no licence file; find out whether the module may be shipped", dir)
	}
	return texts, nil
}

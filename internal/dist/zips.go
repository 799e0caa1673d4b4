package main

import (
	"archive/zip"
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"time"

	"terraform-provider-streamline/internal/release"
)

const manifest = `{"version": 1, "metadata": {"protocol_versions": ["6.0"]}}` + "\n"

// writeZips writes a zip for each platform, the manifest and their checksums, named as the registry wants them.
func writeZips(ctx context.Context, goVersion, version string, platforms []string, out string) error {
	if err := release.RequireRecentGo(goVersion); err != nil {
		return err
	}
	if len(platforms) == 0 {
		return errors.New("no platform is given; name at least one, such as linux_amd64")
	}
	if err := os.MkdirAll(out, 0o750); err != nil {
		return err
	}
	var sums []byte
	write := func(suffix string, content []byte) error {
		file := release.Name + "_" + version + "_" + suffix
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(content), file)
		log.Print(filepath.Join(out, file))
		return os.WriteFile(filepath.Join(out, file), content, 0o644) //nolint:gosec // Release files are public.
	}
	for _, platform := range platforms {
		archive, err := buildZip(ctx, version, platform)
		if err != nil {
			return err
		}
		if err := write(platform+".zip", archive); err != nil {
			return err
		}
	}
	if err := write("manifest.json", []byte(manifest)); err != nil {
		return err
	}
	return write("SHA256SUMS", sums)
}

func buildZip(ctx context.Context, version, platform string) ([]byte, error) {
	temp, err := os.MkdirTemp("", "streamline-dist-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(temp)
	files, err := buildPackage(ctx, release.Build{Version: version, Platform: platform}, temp)
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	const program, text = 0o755, 0o644
	err = errors.Join(addFile(archive, files.binary, program), addFile(archive, files.notices, text), archive.Close())
	return packed.Bytes(), err
}

func addFile(archive *zip.Writer, path string, mode fs.FileMode) error {
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	// A fixed date gives the same zip for the same source, so lock files survive a rebuild.
	header := &zip.FileHeader{Name: filepath.Base(path), Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
	header.SetMode(mode)
	entry, err := archive.CreateHeader(header)
	if err != nil {
		return err
	}
	_, err = entry.Write(content)
	return err
}

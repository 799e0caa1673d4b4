package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"log"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
	"terraform-provider-streamline/internal/release"
)

func emptyMirror(t *testing.T) *tfcli.Toolchain {
	t.Helper()
	toolchain, err := tfcli.New(t.Context())
	expect.NoError(t, err)
	t.Cleanup(toolchain.Close)
	return toolchain
}

func wantWorkingProvider(t *testing.T, toolchain *tfcli.Toolchain, version string, env ...string) *tfcli.Workspace {
	t.Helper()
	w, err := toolchain.Example(t.Context(), "provider", env)
	expect.NoError(t, err)
	wantVersion(t, w, version)
	return w
}

// wantVersion plans, and checks the version that the provider gives the server.
func wantVersion(t *testing.T, w *tfcli.Workspace, version string) {
	t.Helper()
	server := sltest.New(t, sltest.Config{Intercept: func(_ sltest.Call, answer sltest.Answer) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.UserAgent() != release.Name+"/"+version {
				t.Errorf("the provider calls itself %q", r.UserAgent())
			}
			answer.ServeHTTP(w, r)
		})
	}})
	w.Env = append(w.Env, server.Env(sltest.AdminLogin)...)
	out, err := w.Succeed(t.Context(), "plan", "-no-color")
	expect.NoError(t, err)
	if !strings.Contains(out, `license = "Administrator"`) {
		t.Error(out)
	}
}

func TestReleaseRefusesAnOldGo(t *testing.T) {
	for _, old := range []string{"go1.26.0", "go1.26.5", "go1.26rc2", "go1.25.12", "devel"} {
		out := filepath.Join(t.TempDir(), "dist")
		expect.Phrases(t, fmt.Sprint(writeZips(t.Context(), old, "1.2.3", []string{release.Host}, out)), old, "advisories", "newest patch")
		_, err := os.Stat(out)
		expect.Equal(t, os.IsNotExist(err), true)
	}
	for _, recent := range []string{"go1.26.6", "go1.26.10", "go1.27.0", "go1.26.8 X:jsonv2", "go1.26.8-X:nodwarf5"} {
		expect.NoError(t, release.RequireRecentGo(recent))
	}
}

func TestHostZipWorksUnopenedInAMirror(t *testing.T) {
	if err := release.RequireRecentGo(runtime.Version()); err != nil {
		t.Skip("make dist refuses this Go: ", err)
	}
	toolchain := emptyMirror(t)
	folder := filepath.Join(toolchain.Mirror, release.Address)
	if out, err := exec.CommandContext(t.Context(), "make", "-C", toolchain.Root, "dist", "VERSION=v1.2.3", "PLATFORMS="+release.Host, "DIST="+folder).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	read := func(suffix string) []byte {
		content, err := os.ReadFile(filepath.Join(folder, "terraform-provider-streamline_1.2.3_"+suffix))
		expect.NoError(t, err)
		return content
	}
	want := fmt.Sprintf("%x  terraform-provider-streamline_1.2.3_%s.zip\n%x  terraform-provider-streamline_1.2.3_manifest.json\n",
		sha256.Sum256(read(release.Host+".zip")), release.Host, sha256.Sum256(read("manifest.json")))
	if got := string(read("SHA256SUMS")); got != want {
		t.Errorf("SHA256SUMS is\n%swant\n%s", got, want)
	}

	w := wantWorkingProvider(t, toolchain, "1.2.3")
	_, err := w.Succeed(t.Context(), "providers", "lock", "-fs-mirror="+toolchain.Mirror, "-platform="+release.Host, release.Address)
	expect.NoError(t, err)
}

func TestInstalledProviderNeedsNoCLIConfiguration(t *testing.T) {
	home := t.TempDir()
	expect.NoError(t, install(t.Context(), release.Version, filepath.Join(home, ".terraform.d", "plugins")))
	wantWorkingProvider(t, emptyMirror(t), release.Version, "HOME="+home, "TF_CLI_CONFIG_FILE=")
}

func TestLockedVersionOutlivesAnInstallUntilTheUserUpgrades(t *testing.T) {
	toolchain := emptyMirror(t)
	expect.NoError(t, install(t.Context(), "0.1.0", toolchain.Mirror))
	w := wantWorkingProvider(t, toolchain, "0.1.0")

	expect.NoError(t, install(t.Context(), release.Version, toolchain.Mirror))
	wantVersion(t, w, "0.1.0")
	_, err := w.Succeed(t.Context(), "init", "-upgrade")
	expect.NoError(t, err)
	wantVersion(t, w, release.Version)
}

func TestPreReleaseWorksWithThePinThatInstallPrints(t *testing.T) {
	toolchain := emptyMirror(t)
	var out strings.Builder
	log.SetOutput(&out)
	defer log.SetOutput(os.Stderr)
	expect.NoError(t, install(t.Context(), "1.0.0-rc1", toolchain.Mirror))
	pin := regexp.MustCompile(`version = "[^"]+"`).FindString(out.String())

	w, err := toolchain.Example(t.Context(), "provider", nil)
	if err == nil {
		t.Fatal("init took a pre-release with no pin")
	}
	main := filepath.Join(w.Dir, "provider.tf")
	hcl, err := os.ReadFile(main)
	expect.NoError(t, err)
	expect.NoError(t, os.WriteFile(main, bytes.Replace(hcl, []byte("source ="), []byte(pin+"\nsource ="), 1), 0o600))
	_, err = w.Succeed(t.Context(), "init")
	expect.NoError(t, err)
	wantVersion(t, w, "1.0.0-rc1")
}

func TestZipCarriesTheNoticesAndOneLockFileServesAnInstallToo(t *testing.T) {
	zipped, installed := emptyMirror(t), emptyMirror(t)
	folder := filepath.Join(zipped.Mirror, release.Address)
	expect.NoError(t, writeZips(t.Context(), "go1.26.6", release.Version, []string{release.Host}, folder))
	expect.NoError(t, install(t.Context(), release.Version, installed.Mirror))

	archive, err := zip.OpenReader(filepath.Join(folder, release.Name+"_"+release.Version+"_"+release.Host+".zip"))
	expect.NoError(t, err)
	defer archive.Close()
	notices, err := fs.ReadFile(archive, "THIRD-PARTY-NOTICES.txt")
	expect.NoError(t, err)
	expect.Phrases(t, string(notices), "The Go standard library, go1.", "Mozilla Public License", "Apache License", "Redistribution and use",
		"\ngithub.com/hashicorp/go-plugin v", "\ngithub.com/xuri/excelize/v2 v", "--- NOTICE.txt")
	expect.Equal(t, strings.Contains(string(notices), "terraform-plugin-testing"), false)

	w := wantWorkingProvider(t, zipped, release.Version)
	expect.NoError(t, os.RemoveAll(filepath.Join(w.Dir, ".terraform")))
	_, err = w.Succeed(t.Context(), "init", "-lockfile=readonly", "-plugin-dir="+installed.Mirror)
	expect.NoError(t, err)
	wantVersion(t, w, release.Version)
}

func TestModuleWithNoLicenceStopsTheBuild(t *testing.T) {
	_, err := noticesIn(t.TempDir())
	expect.Phrases(t, fmt.Sprint(err), "has no licence file")
}

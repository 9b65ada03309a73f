package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const jscpdVersion = "5.4.3"

// prepare builds refrain, and fetches what is missing into the user's cache.
func (b *bench) prepare(peers bool) {
	if _, err := os.Stat("scripts/fetch-corpora"); err != nil {
		failf("run this from the top of the repository: %w", err)
	}
	cache := filepath.Join(must(os.UserHomeDir()), ".cache")
	b.corpora = must(filepath.Abs(cmp.Or(os.Getenv("REFRAIN_CORPORA"), filepath.Join(cache, "refrain-corpora"))))
	setUp("bash", "scripts/fetch-corpora", b.corpora)
	if b.built = b.refrain == ""; b.built {
		b.refrain = filepath.Join(b.scratch, "refrain")
		setUp("go", "build", "-trimpath", "-o", b.refrain, "./cmd/refrain")
	}
	b.refrain = must(filepath.Abs(b.refrain))
	if b.against != "" {
		b.against = must(filepath.Abs(must(exec.LookPath(b.against))))
	}
	if peers {
		b.jscpd = installJscpd(filepath.Join(cache, "refrain-peers"))
		b.rg = installRipgrep(filepath.Join(cache, "refrain-peers"))
	}
}

func setUp(command ...string) { setUpIn("", command...) }

func setUpIn(dir string, command ...string) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		failf("%s: %w\n%s", strings.Join(command, " "), err, out)
	}
}

// installJscpd returns the native binary, so that Node's start is not counted against it.
func installJscpd(dir string) string {
	find := func() string {
		for _, path := range must(filepath.Glob(filepath.Join(dir, "node_modules/jscpd-linux-*/bin/jscpd"))) {
			if out, _ := exec.Command(path, "--version").Output(); strings.Contains(string(out), jscpdVersion) {
				return path
			}
		}
		return ""
	}
	if find() == "" {
		check(os.MkdirAll(dir, 0o755))
		setUp("npm", "install", "--no-audit", "--no-fund", "--prefix", dir, "jscpd@"+jscpdVersion)
	}
	path := find()
	if path == "" {
		failf("npm put no jscpd %s for this machine in %s", jscpdVersion, dir)
	}
	return path
}

// installRipgrep unpacks Debian's package unless rg is on the path.
func installRipgrep(dir string) string {
	if path, err := exec.LookPath("rg"); err == nil {
		return path
	}
	path := filepath.Join(dir, "ripgrep/usr/bin/rg")
	if _, err := os.Stat(path); err != nil {
		setUpIn(dir, "sh", "-c", "apt-get download ripgrep && dpkg-deb -x ripgrep_*.deb ripgrep && rm ripgrep_*.deb")
	}
	return path
}

//go:build tools

package main

import (
	"maps"
	"os/exec"
	"strings"
	"testing"
)

func TestFindExactListsTheLinesOfRipgrep(t *testing.T) {
	t.Chdir(repositoryRoot + "/testdata/demo")
	lines := func(listing string) map[string]bool {
		set := map[string]bool{}
		for line := range strings.Lines(listing) {
			fields := strings.SplitN(strings.TrimPrefix(line, "./"), ":", 4)
			set[fields[0]+":"+fields[1]+":"+fields[3]] = true
		}
		return set
	}
	for _, pattern := range []string{"e", "the", "ool", "n.tool.", ", ", "    fee = ", "ring every tool ba", "(", "# "} {
		listing, err := exec.Command("rg", "--no-config", "--vimgrep", "-F", "--", pattern, ".").Output()
		must(t, err)
		if got, want := lines(output(t, "find", "--exact", "--", pattern)), lines(string(listing)); !maps.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", pattern, got, want)
		}
	}
}

package release

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var record = flag.String("record", "", "write the facts of this build to testdata/releases/`NAME`, which must be new")

const releases = "testdata/releases"

type facts map[string]bool

func (f facts) add(format string, args ...any) { f[fmt.Sprintf(format, args...)] = true }

// hold fails for each fact of a release's surface that is not among those seen.
func hold(t *testing.T, surface string, seen facts) {
	t.Helper()
	if *record != "" {
		lines := strings.Join(slices.Sorted(maps.Keys(seen)), "\n") + "\n"
		path := filepath.Join(releases, *record, surface+".txt")
		if _, err := os.Stat(path); err == nil {
			t.Fatalf("%s exists, and what is released does not change", path)
		}
		write(t, path, lines)
	}
	paths, err := filepath.Glob(filepath.Join(releases, "*", surface+".txt"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no release has %s.txt: %v", surface, err)
	}
	for _, path := range paths {
		for line := range strings.Lines(read(t, path)) {
			if fact := strings.TrimSuffix(line, "\n"); !seen[fact] {
				t.Errorf("%s promises\n\t%s\nand the nearest that this build gives is\n\t%s",
					path, fact, seen.nearest(fact))
			}
		}
	}
}

func (f facts) nearest(fact string) (best string) {
	longest := 0
	for _, other := range slices.Sorted(maps.Keys(f)) {
		shared := 0
		for shared < min(len(fact), len(other)) && fact[shared] == other[shared] {
			shared++
		}
		if shared > longest {
			best, longest = other, shared
		}
	}
	return best
}

// fixedValues matches the paths of fields whose values programs compare, so that those are promised too.
var fixedValues = regexp.MustCompile(
	`\.(rule|ruleId|rules\[]\.id|code|source|level|kind|state|unit|command|columnKind|uriBaseId)$` +
		`|\.(partialFingerprints|capabilities)\.`)

// addJSON notes the path and type of each field.
func (f facts) addJSON(t *testing.T, probe string, data []byte) {
	t.Helper()
	var value any
	if err := json.Unmarshal(data, &value); err != nil {
		t.Errorf("%s: %v in %.200q", probe, err, data)
	}
	f.addValue(probe+": $", value)
}

func (f facts) addValue(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		f.add("%s is an object", path)
		for key, field := range value {
			if strings.HasPrefix(key, "file:") {
				key = "URI"
			}
			f.addValue(path+"."+key, field)
		}
	case []any:
		f.add("%s is a list", path)
		for _, item := range value {
			f.addValue(path+"[]", item)
		}
	case nil:
		f.add("%s is null", path)
	default:
		f.add("%s is a %s", path, strings.Replace(fmt.Sprintf("%T", value), "float64", "number", 1))
		if fixedValues.MatchString(path) && value != false { // a capability may be gained
			f.add("%s = %#v", path, value)
		}
	}
}

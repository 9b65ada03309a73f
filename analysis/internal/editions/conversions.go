package editions

import (
	"path/filepath"
	"slices"
	"strings"
)

// convertedTo has the extensions under which tools save one document a second time.
// Of JSON and YAML, the rules judge only OpenAPI.
var convertedTo = map[string]string{".yaml": ".json", ".yml": ".json", ".srt": ".vtt"}

// conversions returns the pairs such as openapi.yaml and openapi.json, but for paths that are taken.
// A small pair is left to the rules, since it costs a finding or two and may be alike by chance.
func (t tree) conversions(taken []string) (sets [][]string) {
	const least = 4 << 10
	for _, f := range t.files {
		extension := filepath.Ext(f.Path)
		if convertedTo[extension] == "" || len(f.Content) < least {
			continue
		}
		other := strings.TrimSuffix(f.Path, extension) + convertedTo[extension]
		if _, has := t.search(other); !has || slices.Contains(taken, f.Path) || slices.Contains(taken, other) {
			continue
		}
		sets, taken = append(sets, []string{f.Path, other}), append(taken, other)
	}
	return sets
}

package release

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"github.com/refrain-lsp/refrain/analysis"
)

type finding struct {
	Rule        string
	Occurrences []struct {
		Path string
		Line int
	}
}

func findings(t *testing.T, dir string, flags ...string) []finding {
	t.Helper()
	out, status := run(t, dir, append([]string{"check", "--format", "json"}, flags...)...)
	var result struct{ Findings []finding }
	if err := json.Unmarshal(out, &result); err != nil {
		t.Fatalf("check exits with %d: %v", status, err)
	}
	return result.Findings
}

func rulesOf(found []finding) []string {
	rules := map[string]bool{}
	for _, f := range found {
		rules[f.Rule] = true
	}
	return slices.Sorted(maps.Keys(rules))
}

// spellings turn the hyphen of a key and the letter after it into another case.
var spellings = map[string]func(string) string{
	"kebab": func(s string) string { return s },
	"snake": func(s string) string { return "_" + s[1:] },
	"camel": func(s string) string { return strings.ToUpper(s[1:]) },
}

func respell(file string, spell func(string) string) string {
	return regexp.MustCompile(`(?m)^[a-z-]+ =`).ReplaceAllStringFunc(file, func(key string) string {
		return regexp.MustCompile(`-.`).ReplaceAllStringFunc(key, spell)
	})
}

func (f facts) addSettings(probe string, s analysis.Settings) {
	for field, value := range reflect.ValueOf(s).Fields() {
		if rules, ok := value.Interface().([]string); ok && field.Name == "Rules" {
			for _, rule := range strings.Split(allRules, ",") {
				f.add("%s: %s is on: %v", probe, rule, slices.Contains(rules, rule))
			}
		} else {
			f.add("%s: %s = %v", probe, field.Name, value)
		}
	}
}

// Each input has every key of one version of the settings file, none at its default.
func TestSettings(t *testing.T) {
	seen := facts{}
	load := func(dir string) analysis.Settings {
		w, err := analysis.Load(t.Context(), []string{dir}, analysis.Options{})
		must(t, err)
		defer w.Close()
		return w.Settings()
	}
	configure := func(values map[string]any) analysis.Settings {
		w := analysis.New(analysis.Options{})
		defer w.Close()
		must(t, w.Configure(values))
		return w.Settings()
	}
	seen.addSettings("check's default", load(workspace(t)))
	seen.addSettings("an editor's default", configure(nil))

	paths, err := filepath.Glob("testdata/inputs/settings-*.toml")
	must(t, err)
	for _, path := range paths {
		for spelling, spell := range spellings {
			probe := fmt.Sprintf("%s in %s case", filepath.Base(path), spelling)
			dir, file := workspace(t), respell(read(t, path), spell)
			var values map[string]any
			must(t, toml.Unmarshal([]byte(file), &values))
			seen.addSettings(probe+", from an editor", configure(values))
			seen.add("%s, to the server: %s", probe, rulesInEditor(t, dir, values))

			write(t, filepath.Join(dir, ".refrain.toml"), file)
			seen.addSettings(probe+", from the file", load(dir))
			seen.add("%s, to check: %s", probe, rulesOf(findings(t, dir)))
		}
	}
	hold(t, "settings", seen)
}

// Each layout has three blocks, 1 to 3, with a doubled word each. What is between « and » is a comment.
var layouts = map[string]string{
	"none":       "1 2 3",
	"block":      "1 «» 2 3",
	"reason":     "1 «_--_meant» 2 3",
	"rule":       "1 «_doubled-word» 2 3",
	"rules":      "1 «_drifted-copy,_doubled-word» 2 3",
	"other-rule": "1 «_repeated-code» 2 3",
	"region":     "«-start» 1 2 «-end» 3",
	"unclosed":   "1 «-start» 2 3",
	"file":       "1 2 «-file» 3",
}

func TestSuppressionComments(t *testing.T) {
	dependOnSource(t)
	type sample struct{ row, layout string }
	dir, samples, blockAt := t.TempDir(), map[string]sample{}, map[string]string{}
	for i, row := range rows(t, "comments.txt") {
		cells := strings.Split(strings.ReplaceAll(row, `\n`, "\n"), " ¦ ")
		name, block, comment := cells[0], cells[1], cells[2]
		for layout, parts := range layouts {
			path, text := fmt.Sprintf("%d/%s/%s", i, layout, name), ""
			for part := range strings.FieldsSeq(parts) {
				if words, ok := strings.CutPrefix(part, "«"); ok {
					words = strings.NewReplacer("_", " ", "»", "").Replace(words)
					text += strings.Replace(comment, "§", "refrain-ignore"+words, 1) + "\n\n"
					continue
				}
				blockAt[fmt.Sprint(path, ":", strings.Count(text, "\n")+1)] = part
				text += strings.Replace(block, "§", "We went to to the shop.", 1) + "\n\n"
			}
			write(t, filepath.Join(dir, path), text)
			samples[path] = sample{row, layout}
		}
	}
	reported := map[sample]string{}
	for _, f := range findings(t, dir, "--rules", "doubled-word") {
		at := f.Occurrences[0]
		reported[samples[at.Path]] += blockAt[fmt.Sprint(at.Path, ":", at.Line)]
	}
	seen := facts{}
	for _, row := range rows(t, "comments.txt") {
		fact := row + " leaves"
		for _, layout := range slices.Sorted(maps.Keys(layouts)) {
			fact += fmt.Sprintf(" %s=%s", layout, reported[sample{row, layout}])
		}
		seen.add("%s", fact)
	}
	addRulesInComments(t, seen)
	hold(t, "comments", seen)
}

func addRulesInComments(t *testing.T, seen facts) {
	forms := map[string]string{".md": "\n<!-- %s -->\n", ".txt": "\n# %s\n", ".py": "\n# %s\n"}
	for rule := range strings.SplitSeq(allRules, ",") {
		dir := workspace(t)
		entries, err := os.ReadDir(dir)
		must(t, err)
		for _, entry := range entries {
			if form, ok := forms[filepath.Ext(entry.Name())]; ok {
				path := filepath.Join(dir, entry.Name())
				write(t, path, read(t, path)+fmt.Sprintf(form, "refrain-ignore-file "+rule))
			}
		}
		seen.add("refrain-ignore-file %s leaves %s", rule, rulesOf(findings(t, dir, "--rules", allRules)))
	}
}

package settings

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"
)

var schema = NewSchema([]Rule{
	{Name: "doubled-word", InEditor: true, InCheck: true},
	{Name: "repeated-code", InCheck: true},
	{Name: "repeated-phrase", InEditor: true},
	{Name: "on-request"},
}, Formats{
	Names: func() []string { return []string{"html"} },
	Known: func(name string) bool { return name == "html" },
})

func write(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func parseString(t *testing.T, content string) (Layer, error) {
	t.Helper()
	return schema.ParseFile(write(t, filepath.Join(t.TempDir(), FileName), content))
}

func TestLaterLayerWins(t *testing.T) {
	file, err := parseString(t, "min-words = 12\nmin_lines = 3\nexclude = ['a', 'b']\ncodeLens = false\n")
	if err != nil {
		t.Fatal(err)
	}
	editor, err := schema.FromMap("editor", map[string]any{
		"minWords": 15.0, "minLines": nil, "exclude": []any{"c"}, "include": map[string]any{}, "path": "x", "trace": 1,
	})
	if err != nil {
		t.Fatal(err)
	}
	flags, err := schema.FromMap("", map[string]any{"min-words": 30, "rules": []string{"repeated-code, doubled-word"}})
	if err != nil {
		t.Fatal(err)
	}
	want := schema.Defaults(true)
	want.MinWords, want.MinLines, want.CodeLens = 30, 3, false
	want.Exclude, want.Rules = []string{"c"}, []string{"doubled-word", "repeated-code"}
	if got := schema.Defaults(true).With(file, editor, flags); !got.Equal(want) || got.Equal(schema.Defaults(true)) {
		t.Errorf("got %+v", got)
	}
}

func TestEachRuleSaysWhereItRuns(t *testing.T) {
	for editor, want := range map[bool]string{true: "doubled-word repeated-phrase", false: "doubled-word repeated-code"} {
		if got := strings.Join(schema.Defaults(editor).Rules, " "); got != want {
			t.Errorf("in an editor, %v: got %s", editor, got)
		}
	}
}

func TestEveryFieldHasAKey(t *testing.T) {
	for field := range reflect.TypeFor[Settings]().Fields() {
		value := map[reflect.Kind]any{
			reflect.Int: 7, reflect.Int64: 7, reflect.Bool: true, reflect.String: "gbk", reflect.Slice: "doubled-word",
			reflect.Map: map[string]any{"*.tpl": "html"},
		}[field.Type.Kind()]
		if field.Name == "KnownCopies" {
			value = KnownOff
		}
		layer, err := schema.FromMap("", map[string]any{field.Name: value})
		if err != nil || reflect.ValueOf(Settings{}.With(layer)).FieldByIndex(field.Index).IsZero() {
			t.Errorf("%s is not set: %v", field.Name, err)
		}
	}
}

func TestSizes(t *testing.T) {
	for raw, want := range map[any]int64{
		100: 100, "100": 100, "32MiB": 32 << 20, "1.5 kb": 1500, "2G": 2 << 30,
		"": 0, "MiB": 0, "3 miles": 0, "3bib": 0, "-1k": 0, "NaN": 0, 0: 0, 1.5: 0, true: 0,
	} {
		if got, err := toSize(raw); got != want || (err == nil) != (want > 0) {
			t.Errorf("%v: got %d, %v", raw, got, err)
		}
	}
}

func TestErrorsNameLineAndKey(t *testing.T) {
	for content, want := range map[string]string{
		"# note\r\n\r\nmin-wrods = 3":         `:3: unknown setting "min-wrods"; did you mean "min-words"?`,
		"allow = [\n'a',\n]\ncolour = 1":      `:4: unknown setting "colour"; the settings are allow, `,
		"\n[refrain]\nmin-words = 3":          `:2: unknown setting "refrain"`,
		"[rules]\ndoubled-word = false":       `:1: rules: expected a list of strings, got a table`,
		"min-words = 'ten'":                   `:1: min-words: expected a whole number of 1 or more, got "ten"`,
		"max-files = 0\nmin-lines = -1":       `:2: min-lines: expected a whole number`,
		"rules = ['double-word']":             `:1: rules: unknown rule "double-word"; did you mean "doubled-word"?`,
		"exclude = ['a', 3]":                  `:1: exclude: expected only strings in the list, got 3`,
		"exclude = ['[a']":                    `:1: exclude: glob "[a" has an unmatched`,
		"include = ['!a']":                    `:1: include: glob "!a" cannot be negated`,
		"encoding = 'klingon'":                `:1: encoding: unknown encoding "klingon"`,
		"completion = 'yes'":                  `:1: completion: expected true or false`,
		"max-file-size = '2GiB'":              `:1: max-file-size: expected at most 1GiB`,
		"\nmax-file-size = 32MiB":             `:2: invalid TOML in "max-file-size = 32MiB"`,
		"min-words = 3\nmin-words = 4":        `:2: invalid TOML in "min-words = 4"`,
		"allow = " + strings.Repeat("[", 1e6): `:1: invalid TOML`,
	} {
		if _, err := parseString(t, content); err == nil || !strings.Contains(err.Error(), FileName+want) {
			t.Errorf("%.40q: got %v", content, err)
		}
	}
	_, err := schema.FromMap("editor settings", map[string]any{"minWord": 3})
	want := `editor settings: unknown setting "minWord"; did you mean "min-words"?`
	if err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestFileEncodings(t *testing.T) {
	const content = "\uFEFFmin-words = 9\r\nallow = ['déjà']\r\n"
	var wide []byte
	for _, unit := range utf16.Encode([]rune(content)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, saved := range []string{content, string(wide), string(wide[2:])} {
		layer, err := parseString(t, saved)
		if got := (Settings{}).With(layer); err != nil || !got.Equal(Settings{MinWords: 9, Allow: []string{"déjà"}}) {
			t.Errorf("%q: got %+v, %v", saved, got, err)
		}
	}
}

func TestMissingFile(t *testing.T) {
	missing := filepath.Join(t.TempDir(), FileName)
	if layer, err := schema.ParseFile(missing); err != nil || len(layer.changes) > 0 {
		t.Errorf("got %v, %v", layer, err)
	}
	if _, err := schema.ParseNamedFile(missing); err == nil {
		t.Error("a file that was named may not be missing")
	}
}

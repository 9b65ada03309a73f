package analysis

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

var updateSettings = flag.Bool("update", false, "rewrite the manual's tables and the VS Code schema from the settings")

// holdTo fails if rewriting the file would change it.
func holdTo(t *testing.T, path string, rewrite func(string) string) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	got := strings.ReplaceAll(string(content), "\r\n", "\n")
	want := rewrite(got)
	if got == want {
		return
	}
	if *updateSettings {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	gotLines, wantLines := strings.Split(got+"\nthe end", "\n"), strings.Split(want+"\nthe end", "\n")
	i := 0
	for gotLines[i] == wantLines[i] {
		i++
	}
	t.Errorf("%s:%d has\n%s\nbut the table of settings gives\n%s\nRun go test ./analysis -run Settings -update",
		path, i+1, gotLines[i], wantLines[i])
}

const manualHead = "| Key | Default | Meaning |\n|---|---|---|\n"

var manualTable = regexp.MustCompile(regexp.QuoteMeta(manualHead) + `(\|.*\n)*`)

func TestSettingsInManual(t *testing.T) {
	rows := map[string]string{}
	for _, key := range schema.Keys {
		rows[key.Section] += fmt.Sprintf("| `%s` | %s | %s |\n", key.Name, defaultInManual(key), key.Description)
	}
	holdTo(t, "../docs/settings.md", func(page string) string {
		sections := strings.Split(page, "\n## ")
		for i, section := range sections {
			if heading, _, _ := strings.Cut(section, "\n"); manualTable.MatchString(section) {
				sections[i] = manualTable.ReplaceAllLiteralString(section, manualHead+rows[heading])
				delete(rows, heading)
			}
		}
		return strings.Join(sections, "\n## ")
	})
	for heading := range rows {
		t.Errorf("the manual has no table of keys under %q", heading)
	}
}

func defaultInManual(key settings.Key) string {
	value := key.In(schema.Defaults(true))
	switch {
	case key.Name == "rules":
		return defaultRulesInManual()
	case key.Name == "editions":
		return "found by itself"
	case key.Type == settings.Count:
		return message.NewPrinter(language.English).Sprint(value)
	case key.Type == settings.Size:
		number, unit := settings.InUnits(value.(int64))
		return fmt.Sprint(number, " ", unit)
	case key.Type != settings.Bool && reflect.ValueOf(value).IsZero():
		return "none"
	}
	written, _ := json.Marshal(value)
	return "`" + string(written) + "`"
}

func defaultRulesInManual() string {
	parts := []string{"all"}
	for _, rule := range schema.Rules {
		switch {
		case rule.InEditor && !rule.InCheck:
			parts = append(parts, "`"+rule.Name+"` only in editors")
		case rule.InCheck && !rule.InEditor:
			parts = append(parts, "`"+rule.Name+"` not in editors")
		case !rule.InCheck:
			parts = append(parts, "`"+rule.Name+"` only when named")
		}
	}
	return strings.Join(parts, "; ")
}

// A property is a setting in the manifest of a VS Code extension.
type property struct {
	Order            int       `json:"order,omitempty"`
	Scope            string    `json:"scope,omitempty"`
	Type             any       `json:"type"`
	Minimum          int       `json:"minimum,omitempty"`
	UniqueItems      bool      `json:"uniqueItems,omitempty"`
	Items            *property `json:"items,omitempty"`
	Values           *property `json:"additionalProperties,omitempty"`
	Enum             []string  `json:"enum,omitempty"`
	EnumDescriptions []string  `json:"enumDescriptions,omitempty"`
	Default          any       `json:"default,omitempty"`
	Description      string    `json:"markdownDescription,omitempty"`
}

var markdownLink = regexp.MustCompile(`\[([^]]*)]\([^)]*\)`)

func propertyOf(t *testing.T, key settings.Key) property {
	p := property{
		Default:     key.In(schema.Defaults(true)),
		Description: markdownLink.ReplaceAllString(key.Description, "$1"),
	}
	switch key.Type {
	case settings.Bool:
		p.Type = "boolean"
	case settings.Count, settings.Size:
		p.Type, p.Minimum = "integer", 1
	case settings.String:
		p.Type, p.Enum = "string", key.Choices
	case settings.List, settings.NameList:
		p.Type = "array"
		p.UniqueItems = key.Type == settings.NameList
		p.Items = &property{Type: "string", Enum: key.Choices}
		p.Default = append([]string{}, p.Default.([]string)...)
	case settings.Table:
		p.Type, p.Values, p.Default = "object", &property{Type: "string"}, map[string]string{}
	default:
		t.Fatalf("%s has a type without a JSON schema", key.Name)
	}
	if !key.Whole {
		p.Scope = "resource"
	}
	if key.Name == "editions" { // an empty list is a choice
		p.Type, p.Default = []string{"array", "null"}, json.RawMessage("null")
	}
	if key.Name == "rules" {
		p.Description += " Like every setting here, it overrides `.refrain.toml` only once you change it."
		for _, rule := range schema.Rules {
			p.Items.EnumDescriptions = append(p.Items.EnumDescriptions, rule.Summary)
		}
	}
	return p
}

func camelCase(name string) string {
	return regexp.MustCompile(`-.`).ReplaceAllStringFunc(name, func(s string) string { return strings.ToUpper(s[1:]) })
}

func TestSettingsInVSCode(t *testing.T) {
	const indent = "        "
	var properties strings.Builder
	for i, key := range schema.Keys {
		p := propertyOf(t, key)
		p.Order = i + 1
		written, err := json.MarshalIndent(p, indent, "  ")
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&properties, "%s\"refrain.%s\": %s,\n", indent, camelCase(key.Name), written)
	}
	// The extension's own two settings follow the server's.
	parts := regexp.MustCompile(`(?s)^(.*"configuration": \{.*?"properties": \{\n).*?( *"refrain\.path": \{.*)$`)
	property := regexp.MustCompile(`"refrain\.([\w.]+)": \{`)
	holdTo(t, "../editors/vscode/package.json", func(manifest string) string {
		match := parts.FindStringSubmatch(manifest)
		if match == nil {
			t.Fatal("found no settings that end with refrain.path")
		}
		for _, own := range property.FindAllStringSubmatch(match[2], -1) {
			if !slices.Contains([]string{"path", "trace.server"}, own[1]) {
				t.Errorf("the server knows no setting %s", own[1])
			}
		}
		return match[1] + properties.String() + match[2]
	})
}

// Neovim's plugin passes any key on, so its help has no list, only examples.
func TestSettingsInNeovim(t *testing.T) {
	help, err := os.ReadFile("../editors/nvim/doc/refrain.txt")
	if err != nil {
		t.Fatal(err)
	}
	examples := regexp.MustCompile(`(\w+) = (\d+|true|false|'[^']*'|\{[^={}]*\})`).FindAllStringSubmatch(string(help), -1)
	luaToJSON := strings.NewReplacer("'", `"`, "{", "[", "}", "]")
	checked := 0
	for _, example := range examples {
		if slices.Contains([]string{"cmd", "filetypes", "settings"}, example[1]) { // the options of setup()
			continue
		}
		var value any
		err := json.Unmarshal([]byte(luaToJSON.Replace(example[2])), &value)
		if err == nil {
			_, err = schema.FromMap("", map[string]any{example[1]: value})
		}
		if err != nil {
			t.Errorf("%s: %v", example[0], err)
		}
		checked++
	}
	if checked == 0 {
		t.Error("found no example of a setting")
	}
}

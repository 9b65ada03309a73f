package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/refrain-lsp/refrain/analysis"
)

// settingAnnotation marks a flag whose name is a key of the settings.
const settingAnnotation = "setting"

// addRuleFlags adds the settings that choose what is reported.
func addRuleFlags(cmd *cobra.Command) {
	addSettingFlags(cmd, func(f analysis.SettingFlag) bool { return f.ForRules })
}

// addFileFlags adds the settings that choose which files are read, and how.
func addFileFlags(cmd *cobra.Command) {
	addSettingFlags(cmd, func(f analysis.SettingFlag) bool { return !f.ForRules })
}

// addOneFileFlags is addFileFlags for a command that reads no folder. Its help leaves out the flags for folders.
func addOneFileFlags(cmd *cobra.Command) {
	addFileFlags(cmd)
	for _, f := range analysis.SettingFlags() {
		if f.ForFolders {
			cmd.Flags().Lookup(f.Name).Hidden = true
		}
	}
}

func addSettingFlags(cmd *cobra.Command, wanted func(analysis.SettingFlag) bool) {
	flags := cmd.Flags()
	if flags.Lookup("config") == nil {
		flags.Var(new(configPath), "config", "take the settings from `FILE`, in place of the nearest .refrain.toml")
	}
	for _, f := range analysis.SettingFlags() {
		if !wanted(f) {
			continue
		}
		switch f.Zero.(type) {
		case bool:
			flags.Bool(f.Name, false, f.Usage)
		case int:
			flags.Int(f.Name, 0, f.Usage)
		case []string:
			if f.Choices == nil {
				flags.StringArray(f.Name, nil, f.Usage)
			} else {
				flags.StringSlice(f.Name, nil, f.Usage)
			}
		default:
			flags.String(f.Name, "", f.Usage)
		}
		flags.Lookup(f.Name).Annotations = map[string][]string{settingAnnotation: nil}
		if f.Choices != nil {
			completeWith(cmd, f.Name, f.Choices)
		}
	}
}

// A configPath is never set to nothing, as an unset variable in a script would.
type configPath string

func (p *configPath) String() string { return string(*p) }
func (p *configPath) Type() string   { return "file" }

func (p *configPath) Set(path string) error {
	if path == "" {
		return errors.New("it names no file")
	}
	*p = configPath(path)
	return nil
}

// configFlag returns the value of --config, if the command has it.
func configFlag(cmd *cobra.Command) string {
	if f := cmd.Flags().Lookup("config"); f != nil {
		return f.Value.String()
	}
	return ""
}

func completeWith(cmd *cobra.Command, flag string, words []string) {
	// This fails only for a flag that is missing or has a completion already.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// settingFlags returns only the settings that the user gave, so that a flag's
// default never hides a value in .refrain.toml.
func settingFlags(cmd *cobra.Command) map[string]any {
	values := map[string]any{}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if _, ok := f.Annotations[settingAnnotation]; !ok {
			return
		}
		if list, ok := f.Value.(pflag.SliceValue); ok {
			values[f.Name] = list.GetSlice()
		} else if n, err := cmd.Flags().GetInt(f.Name); err == nil {
			values[f.Name] = n
		} else if on, err := cmd.Flags().GetBool(f.Name); err == nil {
			values[f.Name] = on
		} else {
			values[f.Name] = f.Value.String()
		}
	})
	return values
}

// addChoiceFlag adds a flag that takes one of a few words, the first being its
// default. Any other word is refused, and shells complete them.
func addChoiceFlag(cmd *cobra.Command, name, usage string, words ...string) *string {
	c := &choice{value: words[0], words: words}
	cmd.Flags().Var(c, name, usage)
	completeWith(cmd, name, words)
	return &c.value
}

type choice struct {
	value string
	words []string
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return strings.Join(c.words, "|") }

func (c *choice) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("choose one of %s", strings.Join(c.words, ", "))
	}
	c.value = word
	return nil
}

func pathsOrDot(args []string) []string {
	if len(args) == 0 {
		return []string{"."}
	}
	return args
}

package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// settingAnnotation marks a flag whose name is a key of the settings.
const settingAnnotation = "setting"

// addFileFlags adds the settings that choose which files are read, and how.
func addFileFlags(cmd *cobra.Command) {
	flags := pflag.NewFlagSet("files", pflag.ContinueOnError)
	flags.StringArray("include", nil, "in folders, read only the files that match `GLOB` (repeatable)")
	flags.StringArray("exclude", nil, "in folders, leave out the files that match `GLOB` (repeatable)")
	flags.String("encoding", "", "read text that is not UTF-8 or UTF-16 as `NAME` (default windows-1252)")
	flags.String("max-file-size", "", "skip files larger than `SIZE` (default 32MiB)")
	flags.Int("max-files", 0, "stop the scan after `N` files (default 200000)")
	flags.String("max-total-size", "", "stop the scan after `SIZE` of text (default 1GiB)")
	addSettingFlags(cmd, flags)
}

func addSettingFlags(cmd *cobra.Command, flags *pflag.FlagSet) {
	flags.VisitAll(func(f *pflag.Flag) {
		f.Annotations = map[string][]string{settingAnnotation: nil}
		cmd.Flags().AddFlag(f)
	})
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
	// This fails only for a flag that is missing or has a completion already.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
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

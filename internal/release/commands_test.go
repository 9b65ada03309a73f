package release

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// flagInHelp matches a flag's short name, its name, the name of its value, and its default.
var flagInHelp = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  .*?(?:\(default (.*)\))?$`)

func TestCommandsAndFlags(t *testing.T) {
	dir, seen := workspace(t), facts{}
	completions := func(args ...string) (words []string) {
		out, _ := run(t, dir, slices.Concat([]string{"__complete"}, args, []string{""})...)
		for line := range strings.Lines(string(out)) {
			if word := strings.Fields(line)[0]; word[0] != ':' {
				words = append(words, word)
			}
		}
		return words
	}
	for _, command := range append(completions(), "") {
		name := cmp.Or(command, "refrain")
		seen.add("%s", name)
		help, _ := run(t, dir, strings.Fields(command+" --help")...)
		for _, match := range flagInHelp.FindAllStringSubmatch(string(help), -1) {
			short, flag, value, byDefault := match[1], match[2], match[3], match[4]
			if short != "" {
				seen.add("%s %s is also %s", name, flag, short)
			}
			if byDefault != "" {
				seen.add("%s %s defaults to %s", name, flag, byDefault)
			}
			if value == "" {
				seen.add("%s %s stands alone", name, flag)
				continue
			}
			seen.add("%s %s takes a value", name, flag)
			for _, choice := range completions(command, flag) {
				seen.add("%s %s takes %s", name, flag, choice)
			}
		}
	}
	hold(t, "commands", seen)
}

func TestStatusAndJSON(t *testing.T) {
	dir, seen := workspace(t), facts{}
	for _, row := range rows(t, "commands.txt") {
		out, status := run(t, dir, strings.Fields(strings.ReplaceAll(row, "ALL", allRules))...)
		seen.add("%s: exits with %d", row, status)
		if strings.HasSuffix(row, "--format json") || strings.HasSuffix(row, "--format sarif") {
			seen.addJSON(t, row, out)
		}
	}
	hold(t, "output", seen)
}

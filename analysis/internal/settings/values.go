package settings

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/refrain-lsp/refrain/analysis/internal/language"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

func mismatch(want string, raw any) error {
	got := fmt.Sprint(raw)
	switch reflect.ValueOf(raw).Kind() {
	case reflect.String:
		got = strconv.Quote(got)
	case reflect.Slice:
		got = "a list"
	case reflect.Map:
		got = "a table"
	}
	return fmt.Errorf("expected %s, got %s", want, got)
}

func toBool(raw any) (bool, error) {
	if value, ok := raw.(bool); ok {
		return value, nil
	}
	return false, mismatch("true or false", raw)
}

// toPositive takes any type of number, since JSON, TOML and flags each have their own.
func toPositive(raw any) (n int64, ok bool) {
	var f float64
	switch value := reflect.ValueOf(raw); {
	case value.CanInt():
		f = float64(value.Int())
	case value.CanUint():
		f = float64(value.Uint())
	case value.CanFloat():
		f = value.Float()
	}
	return int64(min(f, 1<<53)), f >= 1 && f == math.Trunc(f)
}

func toCount(raw any) (int, error) {
	n, ok := toPositive(raw)
	if !ok {
		return 0, mismatch("a whole number of 1 or more", raw)
	}
	// No text is longer, and sums of such counts still fit in 32 bits.
	return int(min(n, 1<<30)), nil
}

var units = map[string]float64{
	"": 1, "b": 1,
	"kb": 1e3, "mb": 1e6, "gb": 1e9,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
}

func toSize(raw any) (int64, error) {
	bytes := raw
	if s, ok := raw.(string); ok {
		s = strings.ToLower(strings.TrimSpace(s))
		digits := strings.TrimRight(s, "kmgib")
		if number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64); err == nil {
			bytes = math.Floor(number * units[s[len(digits):]])
		}
	}
	n, ok := toPositive(bytes)
	if !ok {
		return 0, mismatch(`a number of bytes or a size such as "32MiB"`, raw)
	}
	return n, nil
}

// toFileSize keeps offsets within 32 bits, which the indexes rely on.
func toFileSize(raw any) (int64, error) {
	n, err := toSize(raw)
	if n > 1<<30 {
		return 0, mismatch("at most 1GiB", raw)
	}
	return n, err
}

func toEncoding(raw any) (string, error) {
	name, ok := raw.(string)
	if !ok {
		return "", mismatch(`a name such as "windows-1251"`, raw)
	}
	return name, text.CheckEncoding(name)
}

func toLanguage(raw any) (string, error) {
	tag, ok := raw.(string)
	if !ok || tag != "" && language.Tagged(tag) == 0 {
		return "", mismatch(`a BCP 47 tag such as "nl" or "pt-BR"`, raw)
	}
	return tag, nil
}

// toStrings returns nil for an empty list, so that Equal has one form to compare.
func toStrings(raw any) ([]string, error) {
	var list []string
	switch value := raw.(type) {
	case string:
		return []string{value}, nil
	case []string:
		return append(list, value...), nil
	case []any:
		for _, item := range value {
			s, ok := item.(string)
			if !ok {
				return nil, mismatch("only strings in the list", item)
			}
			list = append(list, s)
		}
		return list, nil
	case map[string]any:
		if len(value) == 0 { // Lua cannot tell an empty list from an empty table
			return nil, nil
		}
	}
	return nil, mismatch("a list of strings", raw)
}

func toGlobs(raw any) ([]string, error) {
	globs, err := toStrings(raw)
	for _, glob := range globs {
		switch {
		case glob == "":
			return nil, errors.New("a glob is empty")
		case glob[0] == '!':
			return nil, fmt.Errorf("glob %q cannot be negated; use include and exclude, or a .gitignore file", glob)
		case !doublestar.ValidatePattern(glob):
			return nil, fmt.Errorf("glob %q has an unmatched bracket, brace or backslash", glob)
		}
	}
	return globs, err
}

// toRules returns the rules in their fixed order, each once.
func toRules(raw any, known []string) ([]string, error) {
	list, err := toStrings(raw)
	names := strings.FieldsFunc(strings.Join(list, ","), func(r rune) bool { return r == ',' || r == ' ' })
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, unknown("rule", name, known)
		}
	}
	return slices.DeleteFunc(slices.Clone(known), func(r string) bool { return !slices.Contains(names, r) }), err
}

// toGlobsOrNone keeps an empty list apart from one that is not set.
func toGlobsOrNone(raw any) ([]string, error) {
	globs, err := toGlobs(raw)
	return append([]string{}, globs...), err
}

func toFormats(raw any, formats Formats) (map[string]string, error) {
	table, ok := raw.(map[string]any)
	if list, isList := raw.([]any); ok && len(table) == 0 || isList && len(list) == 0 {
		return nil, nil
	}
	if !ok {
		return nil, mismatch(`a table such as { "*.tpl" = "html" }`, raw)
	}
	byGlob := map[string]string{}
	for _, glob := range slices.Sorted(maps.Keys(table)) {
		if _, err := toGlobs(glob); err != nil {
			return nil, err
		}
		name, ok := table[glob].(string)
		if !ok { // as TOML makes of data.json = "text"
			return nil, mismatch(fmt.Sprintf("a glob in quotes and the name of a format for %q", glob), table[glob])
		}
		if !formats.Known(name) {
			return nil, unknown("format", name, formats.Names())
		}
		byGlob[glob] = name
	}
	return byGlob, nil
}

package settings

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// keys says how each setting is checked and where it is kept.
var keys = map[string]func(any) (change, error){
	"rules":               field(toRules, func(s *Settings) *[]string { return &s.Rules }),
	"min-words":           field(toCount, func(s *Settings) *int { return &s.MinWords }),
	"min-tokens":          field(toCount, func(s *Settings) *int { return &s.MinTokens }),
	"min-lines":           field(toCount, func(s *Settings) *int { return &s.MinLines }),
	"allow":               field(toStrings, func(s *Settings) *[]string { return &s.Allow }),
	"technical-echoes":    field(toBool, func(s *Settings) *bool { return &s.TechnicalEchoes }),
	"include":             field(toGlobs, func(s *Settings) *[]string { return &s.Include }),
	"exclude":             field(toGlobs, func(s *Settings) *[]string { return &s.Exclude }),
	"encoding":            field(toEncoding, func(s *Settings) *string { return &s.Encoding }),
	"max-file-size":       field(toFileSize, func(s *Settings) *int64 { return &s.MaxFileSize }),
	"max-files":           field(toCount, func(s *Settings) *int { return &s.MaxFiles }),
	"max-total-size":      field(toSize, func(s *Settings) *int64 { return &s.MaxTotalSize }),
	"max-diagnostics":     field(toCount, func(s *Settings) *int { return &s.MaxDiagnostics }),
	"max-results":         field(toCount, func(s *Settings) *int { return &s.MaxResults }),
	"report-closed-files": field(toBool, func(s *Settings) *bool { return &s.ReportClosedFiles }),
	"completion":          field(toBool, func(s *Settings) *bool { return &s.Completion }),
	"code-lens":           field(toBool, func(s *Settings) *bool { return &s.CodeLens }),
	"code-navigation":     field(toBool, func(s *Settings) *bool { return &s.CodeNavigation }),
}

func field[T any](convert func(any) (T, error), place func(*Settings) *T) func(any) (change, error) {
	return func(raw any) (change, error) {
		value, err := convert(raw)
		return func(s *Settings) { *place(s) = value }, err
	}
}

// set adds a value to the layer. The name may be in kebab, snake or camel case.
func (l *Layer) set(name string, raw any) error {
	for key, check := range keys {
		if bare(key) != bare(name) {
			continue
		}
		apply, err := check(raw)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		l.changes = append(l.changes, apply)
		return nil
	}
	return unknown("setting", name, slices.Sorted(maps.Keys(keys)))
}

var separators = strings.NewReplacer("-", "", "_", "")

func bare(name string) string { return separators.Replace(strings.ToLower(name)) }

// unknown suggests the nearest known name, or lists them all if none is near.
func unknown(kind, name string, known []string) error {
	typed := bare(name[:min(len(name), 64)])
	nearest := slices.MinFunc(known, func(a, b string) int {
		return distance(typed, bare(a)) - distance(typed, bare(b))
	})
	if distance(typed, bare(nearest)) <= max(2, len(typed)/3) {
		return fmt.Errorf("unknown %s %q; did you mean %q?", kind, name, nearest)
	}
	return fmt.Errorf("unknown %s %q; the %ss are %s", kind, name, kind, strings.Join(known, ", "))
}

// distance counts the bytes to insert, delete or replace to turn a into b.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

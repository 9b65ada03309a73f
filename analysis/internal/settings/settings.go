// Package settings reads, checks and layers the settings of a file, an editor
// and the command line.
package settings

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
)

// Settings holds a value for every key. Its slices are shared: do not edit them.
type Settings struct {
	Rules     []string
	MinWords  int
	MinTokens int
	MinLines  int
	Allow     []string

	TechnicalEchoes bool

	Include      []string
	Exclude      []string
	Encoding     string
	MaxFileSize  int64
	MaxFiles     int
	MaxTotalSize int64

	MaxDiagnostics    int
	MaxResults        int
	ReportClosedFiles bool
	Completion        bool
	CodeLens          bool
	CodeNavigation    bool
}

// editorOnlyRule is a hint for someone who is writing, and too chatty for CI.
const editorOnlyRule = "repeated-phrase"

var ruleNames = []string{"doubled-word", "repeated-passage", "drifted-copy", "repeated-code", editorOnlyRule}

// Defaults returns the settings of an editor or of the command line,
// before any layer.
func Defaults(editor bool) Settings {
	return Settings{
		Rules:          slices.DeleteFunc(slices.Clone(ruleNames), func(r string) bool { return r == editorOnlyRule && !editor }),
		MinWords:       20,
		MinTokens:      50,
		MinLines:       5,
		MaxFileSize:    32 << 20,
		MaxFiles:       200_000,
		MaxTotalSize:   1 << 30,
		MaxDiagnostics: 500,
		MaxResults:     1000,
		CodeLens:       true,
	}
}

// Enabled reports whether the rule is on.
func (s Settings) Enabled(rule string) bool { return slices.Contains(s.Rules, rule) }

// Equal reports whether every setting has the same value in both.
func (s Settings) Equal(other Settings) bool { return reflect.DeepEqual(s, other) }

// Layer holds the checked values that one source sets. The zero Layer sets none.
type Layer struct{ changes []change }

type change func(*Settings)

// With returns s under the layers. The later wins, and a list replaces a list.
func (s Settings) With(layers ...Layer) Settings {
	for _, layer := range layers {
		for _, apply := range layer.changes {
			apply(&s)
		}
	}
	return s
}

// clientKeys are in an editor's section, and are read by the editor alone.
var clientKeys = []string{"path", "trace"}

// FromMap checks values decoded from JSON or taken from flags. A nil value is
// unset. The error starts with source, if that is not empty.
func FromMap(source string, values map[string]any) (Layer, error) {
	var layer Layer
	var errs []error
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if values[name] == nil || slices.Contains(clientKeys, name) {
			continue
		}
		err := layer.set(name, values[name])
		if err != nil && source != "" {
			err = fmt.Errorf("%s: %w", source, err)
		}
		errs = append(errs, err)
	}
	if err := errors.Join(errs...); err != nil {
		return Layer{}, err
	}
	return layer, nil
}

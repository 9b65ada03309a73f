// Package settings reads, checks and layers the settings of a file, an editor
// and the command line. Each setting is one row in table.go.
package settings

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
)

// A Rule is what the settings need to know of a rule.
type Rule struct {
	Name    string
	Summary string // one sentence, for an editor's list of rules
	// InEditor and InCheck tell where it runs while "rules" is unset.
	InEditor, InCheck bool
}

// A Schema is the table of settings, for one list of rules. Do not edit its slices.
type Schema struct {
	Rules []Rule
	Keys  []Key
}

// NewSchema takes the rules in the order in which Settings and messages list them, and the names of the formats.
func NewSchema(rules []Rule, formats Formats) *Schema {
	return &Schema{Rules: rules, Keys: table(rules, formats)}
}

// Formats is what the settings need to know of formats and programming languages.
type Formats struct {
	Names func() []string
	// Known accepts other words for them too, such as an extension.
	Known func(name string) bool
}

// Defaults returns the settings of an editor or of the command line,
// before any layer.
func (s *Schema) Defaults(editor bool) Settings {
	var defaults Settings
	for _, key := range s.Keys {
		key.setDefault(&defaults)
	}
	for _, rule := range s.Rules {
		if editor && rule.InEditor || !editor && rule.InCheck {
			defaults.Rules = append(defaults.Rules, rule.Name)
		}
	}
	return defaults
}

// Enabled reports whether the rule is on.
func (s Settings) Enabled(rule string) bool { return slices.Contains(s.Rules, rule) }

// Equal reports whether every setting has the same value in both.
func (s Settings) Equal(other Settings) bool { return reflect.DeepEqual(s, other) }

// Layer holds the checked values that one source sets. The zero Layer sets none.
type Layer struct {
	changes []change
	keys    []string // of each change
}

// Sets reports whether the layer has a value for a key.
func (l Layer) Sets(key string) bool { return slices.Contains(l.keys, key) }

// Without returns the layer less a key.
func (l Layer) Without(key string) (rest Layer) {
	for i, name := range l.keys {
		if name != key {
			rest.changes, rest.keys = append(rest.changes, l.changes[i]), append(rest.keys, name)
		}
	}
	return rest
}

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
func (s *Schema) FromMap(source string, values map[string]any) (Layer, error) {
	var layer Layer
	var errs []error
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if values[name] == nil || slices.Contains(clientKeys, name) {
			continue
		}
		err := s.add(&layer, name, values[name])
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

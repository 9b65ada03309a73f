package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// FileName is the name of a project's settings file.
const FileName = ".refrain.toml"

// maxFileSize is far above any real settings file.
const maxFileSize = 1 << 20

// ParseNamedFile is ParseFile for a file that must exist.
func (s *Schema) ParseNamedFile(path string) (Layer, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return Layer{}, fmt.Errorf("%s: no such settings file", path)
	}
	return s.ParseFile(path)
}

// ParseFile reads a settings file. A missing one sets nothing.
// Each line of the error starts with the path and the line at fault.
func (s *Schema) ParseFile(path string) (Layer, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Layer{}, nil
	}
	if err == nil && (!info.Mode().IsRegular() || info.Size() > maxFileSize) {
		return Layer{}, fmt.Errorf("%s: not a regular file of at most 1 MiB", path)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return Layer{}, err
	}
	return s.Parse(path, data)
}

// Parse is ParseFile for the bytes of a file.
func (s *Schema) Parse(path string, data []byte) (Layer, error) {
	decoded, err := text.Decode(data, "")
	if err != nil {
		return Layer{}, fmt.Errorf("%s: %w", path, err)
	}
	return s.parse(text.New(path, decoded.Content))
}

func (s *Schema) parse(file *text.Text) (Layer, error) {
	data := []byte(file.String())
	var values map[string]any
	if err := toml.Unmarshal(data, &values); err != nil {
		return Layer{}, syntaxError(file, err)
	}
	var layer Layer
	var errs []error
	for _, key := range topKeys(data) {
		if err := s.add(&layer, key.name, values[key.name]); err != nil {
			errs = append(errs, fmt.Errorf("%s:%d: %w", file.Path(), file.LineOf(key.offset)+1, err))
		}
	}
	if len(errs) > 0 {
		return Layer{}, errors.Join(errs...)
	}
	return layer, nil
}

// syntaxError quotes the line at fault, which holds the key.
func syntaxError(file *text.Text, err error) error {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	located, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fmt.Errorf("%s: %s", file.Path(), message)
	}
	line, _ := located.Position()
	quoted := strings.TrimSpace(file.Line(line - 1))
	return fmt.Errorf("%s:%d: invalid TOML in %.80q: %s", file.Path(), line, quoted, message)
}

type topKey struct {
	name   string
	offset int
}

// topKeys lists the outermost keys of valid TOML in order, each once.
func topKeys(data []byte) []topKey {
	var parser unstable.Parser
	parser.Reset(data)
	var list []topKey
	seen := map[string]bool{}
	inTable := false
	for parser.NextExpression() {
		expression := parser.Expression()
		if expression.Kind != unstable.KeyValue {
			inTable = true
		} else if inTable {
			continue
		}
		parts := expression.Key()
		parts.Next()
		if name := string(parts.Node().Data); !seen[name] {
			seen[name] = true
			list = append(list, topKey{name, int(parts.Node().Raw.Offset)})
		}
	}
	return list
}

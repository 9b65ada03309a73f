// Package openapi reads the descriptions and summaries of an OpenAPI or Swagger document, in YAML or JSON.
package openapi

import (
	"path"
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/quoted"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// New returns the syntax of a document in YAML. It claims one in JSON for a like syntax.
func New(markdown *scan.Syntax) *scan.Syntax {
	json := &scan.Syntax{
		Name:   "openapi",
		Step:   func(s *scan.Scanner, pos int) int { return reader{s, markdown}.flow(pos, len(s.Text), true) },
		Traits: scan.Traits{Container: true},
		Escape: quoted.EscapeJSON,
	}
	yaml := &scan.Syntax{
		Name:        "openapi",
		Step:        func(s *scan.Scanner, pos int) int { return reader{s, markdown}.block(pos) },
		Traits:      scan.Traits{Container: true},
		Escape:      escapeYAML,
		CommentOpen: "# ",
		ElementEnd:  entryEnd,
		Around:      entryAround,
	}
	yaml.MayClaim = func(base string) bool {
		extension := path.Ext(base)
		return extension == ".json" || extension == ".yaml" || extension == ".yml"
	}
	yaml.Claim = func(content string) *scan.Syntax {
		isJSON := strings.HasPrefix(strings.TrimLeft(content, " \t\n"+scan.ByteOrderMark), "{")
		switch {
		case isJSON && declares(content, inJSON) && strings.Contains(content, `"info"`):
			return json
		case !isJSON && declares(content, inYAML):
			return yaml
		}
		return nil
	}
	return yaml
}

// These match the version of the specification, at the top level in YAML.
var (
	inYAML = regexp.MustCompile(`[\n\x{FEFF}]["']?(?:openapi|swagger)["']? *: *["']?[23]\.\d`)
	inJSON = regexp.MustCompile(`"(?:openapi|swagger)"\s*:\s*"[23]\.\d`)
)

// declares looks for the version. Sorted keys put it anywhere in the text.
func declares(content string, version *regexp.Regexp) bool {
	const before, after = len(scan.ByteOrderMark), 32
	for _, key := range []string{"openapi", "swagger"} {
		for i := 0; ; i += len(key) {
			n := strings.Index(content[i:], key)
			if n < 0 {
				break
			}
			i += n
			near := content[max(0, i-before):min(len(content), i+after)]
			if i < before {
				near = "\n" + near
			}
			if version.MatchString(near) {
				return true
			}
		}
	}
	return false
}

// A reader adds the methods of this format to a scanner.
type reader struct {
	*scan.Scanner
	markdown *scan.Syntax
}

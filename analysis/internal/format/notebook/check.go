package notebook

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/quoted"
)

// Is reports whether a file is a notebook by its name.
func Is(path string) bool {
	return strings.EqualFold(path[max(0, len(path)-len(extension)):], extension)
}

// notNumbers are no JSON, but Python writes and reads them. Each stand-in is as long, so that lines stay right.
var notNumbers = strings.NewReplacer("NaN", "111", "Infinity", "11111111")

// Check returns why content is no notebook that Jupyter could open. An empty file is a new notebook.
func Check(content string) error {
	body := strings.TrimSpace(content)
	if body == "" {
		return nil
	}
	err := checkJSON(content)
	if err != nil && (strings.Contains(content, "NaN") || strings.Contains(content, "Infinity")) {
		err = checkJSON(notNumbers.Replace(content))
	}
	if err == nil && !hasCells(body) {
		err = errors.New("it has no list of cells")
	}
	if err != nil {
		return fmt.Errorf("damaged notebook: %w", err)
	}
	return nil
}

// maxDepth is about where Python gives up.
const maxDepth = 1000

func checkJSON(content string) error {
	d := jsontext.NewDecoder(strings.NewReader(content), jsontext.AllowDuplicateNames(true))
	_, err := d.ReadToken()
	for err == nil && d.StackDepth() > 0 {
		if d.StackDepth() > maxDepth {
			return fmt.Errorf("its JSON is nested more than %d deep", maxDepth)
		}
		_, err = d.ReadToken()
	}
	at := int(d.InputOffset())
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		at = min(int(syntax.ByteOffset), len(content))
	}
	rest := strings.TrimLeft(content[at:], " \t\n")
	line := 1 + strings.Count(content[:len(content)-len(rest)], "\n")
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("its JSON is cut short")
	case strings.HasPrefix(strings.TrimLeft(rest, ", \n"), "<<<<<<<"):
		return fmt.Errorf("it has a merge conflict at line %d", line)
	case err != nil || rest != "":
		return fmt.Errorf("line %d is not valid JSON", line)
	}
	return nil
}

func hasCells(body string) bool {
	for i := 1; body[0] == '{'; {
		name, value, ok := quoted.Member(body, i)
		if !ok {
			break
		}
		if name == "cells" || name == "worksheets" {
			return body[value] == '['
		}
		i = quoted.ValueEnd(body, value)
	}
	return false
}

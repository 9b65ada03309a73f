package openapi

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/quoted"
)

// flow reads JSON, or the like in YAML, up to limit. State.Value is the level of nesting.
// If it may pause, it does so after each text, and after a long stretch without one.
func (r reader) flow(i, limit int, mayPause bool) int {
	for text := r.Text[:limit]; i < limit; {
		switch c := text[i]; {
		case c == '{' || c == '[':
			if r.State.Value++; c == '[' {
				r.levels().fill(int(r.State.Value), object)
			}
		case c == '}' || c == ']':
			r.levels().fill(max(1, int(r.State.Value)), object)
			if r.State.Value = max(0, r.State.Value-1); mayPause && r.IsLong(i) {
				return i + 1
			}
		case c != ',' && c != ':' && !ascii.IsSpace(c):
			var read bool
			if i, read = r.flowEntry(text, i); read && mayPause {
				return i
			}
			continue
		}
		i++
	}
	return limit
}

// flowEntry reads the scalar at i. If that is a key, it also reads a value that is a text or data.
func (r reader) flowEntry(text string, i int) (end int, read bool) {
	end = flowScalarEnd(text, i)
	colon := r.SkipSpace(end, len(text))
	if ascii.At(text, colon) != ':' {
		return colon, false
	}
	value, level := r.SkipSpace(colon+1, len(text)), int(r.State.Value)
	first := ascii.At(text, value)
	role := r.levels().at(level).of(strings.Trim(text[i:end], `"' `), first == '[')
	r.levels().fill(level+1, role)
	switch isCollection := first == '{' || first == '['; {
	case role == data && isCollection:
		return quoted.ValueEnd(text, value), false
	case role == prose && !isCollection && strings.IndexByte("\n,]}", first) < 0:
		end = flowScalarEnd(text, value)
		if first == '"' || first == '\'' || text[i] != '"' { // in JSON, anything else is null or the like
			r.scalar(value, end)
		}
		return end, true
	}
	return value, false
}

// flowScalarEnd returns an offset greater than i. A scalar in double quotes ends with its line, as in JSON.
func flowScalarEnd(text string, i int) int {
	switch text[i] {
	case '"':
		_, end := quoted.String(text, i)
		return end
	case '\'':
		return min(closingQuote(text, i)+1, len(text))
	}
	for i++; i < len(text) && strings.IndexByte(",[]{}\n", text[i]) < 0; i++ {
		if text[i] == ':' && ascii.IsSpace(ascii.At(text, i+1)) {
			break
		}
	}
	return i
}

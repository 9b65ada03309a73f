package quoted

import (
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// ValueEnd returns the end of the JSON value that starts at text[i]. It only counts brackets, so nesting costs nothing.
// Of anything but a string, an array or an object, it passes one byte.
func ValueEnd(text string, i int) int {
	for depth := 0; i < len(text); {
		switch text[i] {
		case '"':
			_, end := String(text, i)
			i = end - 1
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		}
		if i++; depth <= 0 {
			break
		}
	}
	return i
}

// Member finds the next member of an object from text[i] on, and returns its name and the start of its value.
// If the object or the text ends first, ok is false and value is that end.
func Member(text string, i int) (name string, value int, ok bool) {
	for i < len(text) {
		switch text[i] {
		case '}':
			return "", i + 1, false
		case '"':
			stop, end := String(text, i)
			name = text[i+1 : stop]
			if i = skipSpace(text, end); ascii.At(text, i) == ':' {
				return name, skipSpace(text, i+1), true
			}
		default:
			i = ValueEnd(text, i)
		}
	}
	return "", len(text), false
}

func skipSpace(text string, i int) int {
	for i < len(text) && ascii.IsSpace(text[i]) {
		i++
	}
	return i
}

// Inside returns the string that is the value at text[i], with its escapes, or "" if that is no string.
func Inside(text string, i int) string {
	if ascii.At(text, i) != '"' {
		return ""
	}
	stop, _ := String(text, i)
	return text[i+1 : stop]
}

// EscapeJSON returns text as the inside of a string. Text that can stand there already is left as it is.
// It refuses line ends, since the indentation that must follow them is not that of the file.
func EscapeJSON(text string) (written string, ok bool) {
	if strings.Contains(text, "\n") || strings.Contains(text, `\n",`) {
		return "", false
	}
	if jsontext.Value(`"` + text + `"`).IsValid() {
		return text, true
	}
	quoted, err := jsontext.AppendQuote(nil, text)
	if err != nil {
		return "", false
	}
	return string(quoted[1 : len(quoted)-1]), true
}

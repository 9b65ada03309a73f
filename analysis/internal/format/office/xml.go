package office

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// A visitor is told of XML in order. It hears nothing more of an element that it does not enter, not even its end.
type visitor interface {
	open(e element) (enter bool)
	close(name string)
	text(characters []byte)
	// failure returns why the walk must stop, or nil.
	failure() error
}

// An element has its name with the customary prefix of its namespace, such as "w:p".
type element struct {
	name       string
	attributes []xml.Attr
}

func (e element) attribute(local string) string {
	for _, a := range e.attributes {
		if a.Name.Local == local {
			return a.Value
		}
	}
	return ""
}

// customary has the prefixes of the namespaces that hold text.
var customary = map[string]string{
	"http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
	"http://purl.oclc.org/ooxml/wordprocessingml/main":             "w",
	"http://schemas.openxmlformats.org/officeDocument/2006/math":   "m",
	"http://schemas.openxmlformats.org/markup-compatibility/2006":  "mc",
	"urn:oasis:names:tc:opendocument:xmlns:office:1.0":             "office",
	"urn:oasis:names:tc:opendocument:xmlns:text:1.0":               "text",
	"urn:oasis:names:tc:opendocument:xmlns:style:1.0":              "style",
	"urn:oasis:names:tc:opendocument:xmlns:drawing:1.0":            "draw",
}

// These bound the memory that hard input takes. Attributes take twenty times their size once parsed.
const (
	maxDepth = 500
	maxTag   = 4 << 20
)

// walk takes namespaces from the root alone, where word processors declare them. It expands no entities but XML's own.
func walk(content string, v visitor) error {
	d := xml.NewDecoder(strings.NewReader(content))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it has been decoded
	w := walker{visitor: v}
	for {
		if isLongTag(content[d.InputOffset():]) {
			return fmt.Errorf("a tag is longer than %d MiB", maxTag>>20)
		}
		t, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			if len(w.path) > 0 || w.prefixes == nil {
				return errors.New("the XML is cut short")
			}
			return nil
		}
		if err == nil {
			err = w.take(t)
		}
		if err != nil {
			return err
		}
	}
}

// isLongTag reports whether rest starts with a tag of more than maxTag bytes. A value in it may hold a ">".
func isLongTag(rest string) bool {
	if len(rest) <= maxTag || rest[0] != '<' || rest[1] == '!' || rest[1] == '?' {
		return false
	}
	var quote byte
	for i := range maxTag {
		switch c := rest[i]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return false
		}
	}
	return true
}

type walker struct {
	visitor
	prefixes map[string]string // nil before the root
	path     []string          // the elements that are open
	skipped  int               // how many of them have not been entered
}

func (w *walker) take(t xml.Token) error {
	switch t := t.(type) {
	case xml.StartElement:
		if w.prefixes == nil {
			w.declare(t.Attr)
		}
		name := w.nameOf(t.Name)
		if w.path = append(w.path, name); len(w.path) > maxDepth {
			return fmt.Errorf("the XML is nested more than %d deep", maxDepth)
		}
		if w.skipped > 0 || !w.open(element{name, t.Attr}) {
			w.skipped++
		}
	case xml.EndElement:
		name, last := w.nameOf(t.Name), len(w.path)-1
		if last < 0 || w.path[last] != name {
			return errors.New("the XML's tags do not match")
		}
		if w.path = w.path[:last]; w.skipped > 0 {
			w.skipped--
		} else {
			w.close(name)
		}
	case xml.CharData:
		if w.skipped == 0 {
			w.text(t)
		}
	}
	return w.failure()
}

func (w *walker) declare(attributes []xml.Attr) {
	w.prefixes = map[string]string{}
	for _, a := range attributes {
		if prefix, known := customary[a.Value]; known && a.Name.Space == "xmlns" {
			w.prefixes[a.Name.Local] = prefix
		} else if known && a.Name.Local == "xmlns" {
			w.prefixes[""] = prefix
		}
	}
}

func (w *walker) nameOf(name xml.Name) string {
	if prefix, ok := w.prefixes[name.Space]; ok {
		return prefix + ":" + name.Local
	}
	return name.Space + ":" + name.Local
}

package lspclient

import "go.lsp.dev/uri"

// Object is a JSON object.
type Object = map[string]any

// A Position counts from 0.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

// A Range ends before End.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// A Change with no Range replaces the whole text.
type Change struct {
	Range *Range `json:"range,omitempty"`
	Text  string `json:"text"`
}

// URI returns the URI of a file.
func URI(path string) string { return string(uri.File(path)) }

// Document returns the params that name a document.
func Document(uri string) Object { return Object{"textDocument": Object{"uri": uri}} }

// At returns the params that name a position in a document.
func At(uri string, p Position) Object {
	return Object{"textDocument": Object{"uri": uri}, "position": p}
}

// Command returns the params of workspace/executeCommand.
func Command(name string, argument any) Object {
	return Object{"command": name, "arguments": []any{argument}}
}

// Open sends didOpen, at version 1.
func (c *Client) Open(uri, language, text string) error {
	return c.Notify("textDocument/didOpen", Object{
		"textDocument": Object{"uri": uri, "languageId": language, "version": 1, "text": text},
	})
}

// Change sends didChange.
func (c *Client) Change(uri string, version int, changes ...Change) error {
	return c.Notify("textDocument/didChange", Object{
		"textDocument": Object{"uri": uri, "version": version}, "contentChanges": changes,
	})
}

package format

import (
	"errors"
	"fmt"

	"github.com/refrain-lsp/refrain/analysis/internal/format/notebook"
	"github.com/refrain-lsp/refrain/analysis/internal/format/office"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// Decode is [text.Decode] for a file of any format. A word processor's document is unpacked, up to limit bytes.
func Decode(path string, data []byte, encoding string, limit int64) (text.Decoded, error) {
	if !office.Is(path) {
		return text.Decode(data, encoding)
	}
	body, err := office.Extract(data, limit)
	if errors.Is(err, office.ErrTooLarge) {
		err = fmt.Errorf("unpacks to more than the limit of %s (max-file-size)", text.FormatSize(limit))
	}
	return text.Decoded{Content: body}, err
}

// Damage returns why the rules cannot read a closed file, or nil. An open document is read as far as it goes.
func Damage(t *text.Text) error {
	if notebook.Is(t.Path()) {
		return notebook.Check(t.String())
	}
	return nil
}

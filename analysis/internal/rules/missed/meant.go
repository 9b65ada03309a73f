package missed

import (
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
)

func (c *change) withoutMeant(t *editedText, h diff.Hunk, left []leftTwin, twins int) []leftTwin {
	return left
}

//go:build tools

package drawing

import (
	"os/exec"
	"strings"
	"testing"
)

func TestGraphvizShowsTextAsText(t *testing.T) {
	for _, p := range allPictures(t, markup) {
		dot := exec.Command("dot", "-Tsvg")
		dot.Stdin = strings.NewReader(output(t, p.WriteDOT))
		picture, err := dot.Output()
		if err != nil {
			t.Fatalf("dot, of Graphviz: %v", err)
		}
		if text := svgText(t, string(picture)); !strings.Contains(text, markup) {
			t.Errorf("the word is not in %s", text)
		}
	}
}

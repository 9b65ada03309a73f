package lsp_test

import (
	"strings"
	"testing"
)

func TestCodeBlocksAndCommentsFollowTheSettings(t *testing.T) {
	readme := policy + "\n\n```go\n" + summing + "```\n"
	source := strings.Replace(summing, "func", "// "+policy+"\nfunc", 1)
	e := newRepository(t, files{"README.md": readme, "a.go": source}).scanned()
	e.open("a.go", strings.NewReplacer("30", "14", "i < len", "i <= len").Replace(source))
	brought := func(want string) {
		t.Helper()
		e.until(func() string { return unless(e.brought() == want, "got %q, want %q", e.brought(), want) })
	}
	e.expect("a.go")
	e.configure(object{"refrain": object{"codeBlocks": true}})
	brought("missed-edit[{< <=}]")
	e.expect("a.go", "missed-edit", "repeated-code")
	e.configure(object{"refrain": object{"comments": true}})
	brought("missed-edit[{30 14}]")
	e.configure(object{"refrain": object{}})
	e.expect("a.go")
	e.write(".refrain.toml", "code-blocks = true\ncomments = true\n")
	e.expect("a.go", "missed-edit", "missed-edit", "repeated-code")
}

package format

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var fixtureFolders = wordlist.Set("testdata test-data test_data fixtures __fixtures__ __snapshots__")

// archiveMember starts a file within a text archive.
var archiveMember = regexp.MustCompile(`(?m)^-- \S+ --$`)

// isFixture reports whether a file with neither markup nor a known language is the script, input or
// output of a test. Those are alike on purpose, and their words make no sentences.
func isFixture(name, extension, content string) bool {
	folders := strings.Split(name, "/")
	if !slices.ContainsFunc(folders[:len(folders)-1], func(folder string) bool { return fixtureFolders[folder] }) {
		return false
	}
	if byExtension[extension] == nil && extension != "" {
		return true
	}
	content = content[:min(len(content), sniffLength)]
	return !mostlyWords(content[:min(len(content), headSize)]) ||
		strings.Contains(content, " --\n") && archiveMember.MatchString(content)
}

// mostlyWords reports whether at most one field of text in eight is a path, flag, expression or the like.
func mostlyWords(text string) bool {
	fields, other := 0, 0
	for field := range strings.FieldsSeq(text) {
		word := strings.TrimRight(strings.TrimLeft(field, `("'*_`), `).,;:!?"'*_`)
		if fields++; strings.HasPrefix(word, "-") && len(word) > 1 || strings.ContainsFunc(word, isCodeRune) {
			other++
		}
	}
	return 8*other <= fields
}

func isCodeRune(r rune) bool {
	return r < utf8.RuneSelf && !ascii.IsAlnum(byte(r)) && r != '-' && r != '\''
}

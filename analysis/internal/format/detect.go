package format

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/code"
	"github.com/refrain-lsp/refrain/analysis/internal/format/plain"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// Prose returns the syntax of every format of prose.
func Prose() []*scan.Syntax { return slices.Clone(table) }

var byExtension, byLanguageID = func() (extensions, ids map[string]*scan.Syntax) {
	extensions, ids = map[string]*scan.Syntax{}, map[string]*scan.Syntax{}
	for _, syntax := range slices.Concat([]*scan.Syntax{data}, table, containers) {
		for extension := range strings.FieldsSeq(syntax.Extensions) {
			extensions["."+extension] = syntax
		}
		for id := range strings.FieldsSeq(syntax.LanguageIDs) {
			ids[id] = syntax
		}
	}
	return extensions, ids
}()

// Detect returns the format of a file. name is relative to the root, with "/". So that an editor and
// the command line agree, languageID counts only for a buffer that is no file, such as "untitled:Untitled-1".
// Detect reads no more of content than [Reach] says.
func Detect(name, languageID, content string) scan.Format {
	return Hints{}.Detect(name, languageID, content)
}

// Reach returns how many bytes at the start of a file decide its format. An edit past them leaves that as it is.
func Reach(name string) int {
	base := strings.ToLower(path.Base(name))
	if slices.ContainsFunc(containers, func(s *scan.Syntax) bool { return s.Claim != nil && s.MayClaim(base) }) {
		return math.MaxInt
	}
	return sniffLength
}

func detectSyntax(name, base, languageID, content string) scan.Format {
	if syntax := claimed(base, content); syntax != nil {
		return syntax.Format()
	}
	extension := path.Ext(base)
	known := byExtension[extension]
	if dataNames[base] || strings.Contains(base, ".log.") && known == nil || isNamesake(extension, content) {
		return data.Format()
	}
	if known != nil && known != plain.Syntax {
		return known.Format()
	}
	if language := codeLanguage(name, content); language != nil {
		return language.Format()
	}
	if isFixture(name, extension, content) {
		return data.Format()
	}
	if known != nil {
		if sniffed := sniff(content); sniffed != nil {
			return sniffed.Format().AsGuessed()
		}
		return plain.Syntax.Format()
	}
	if name == "" || strings.Contains(name, ":") || strings.HasPrefix(base, "untitled") {
		if syntax := cmp.Or(byLanguageID[languageID], code.ByID(languageID)); syntax != nil {
			return syntax.Format()
		}
	}
	if name != "-" && isData(content) || extension != "" && (isCodeLike(content) || hasStatements(content)) {
		return data.Format()
	}
	return plain.Syntax.Format()
}

// codeLanguage returns the programming language of a file, or nil.
func codeLanguage(name, content string) *scan.Syntax {
	if name == "" {
		return nil
	}
	base := strings.ToLower(path.Base(name))
	if language := code.ByName(base); language != nil || byExtension[path.Ext(base)] != nil {
		return language
	}
	return code.Guess(base, content)
}

package format

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var (
	vendorFolders = wordlist.Set(`vendor _vendor vendored third_party third-party thirdparty 3rdparty
		node_modules bower_components site-packages .venv .yarn Pods ThirdParty Vendor .ipynb_checkpoints`)
	lockFiles       = wordlist.Set("go.sum go.work.sum package.resolved cabal.project.freeze")
	machineSuffixes = strings.Fields(`.lock .lockfile .lock.hcl .min.js .min.mjs .min.css -min.js .bundle.js
		.pb.go .pb.cc .pb.h _pb2.py _pb2.pyi _pb2_grpc.py .g.dart .freezed.dart .g.cs .designer.cs`)
)

// headSize is how much of a text is searched for the signs of a machine.
const headSize = 4096

// vendorFolderOf returns the folder whose name says that a file came from elsewhere, or "".
func vendorFolderOf(name string) string {
	for part := range strings.SplitSeq(path.Dir(name), "/") {
		if vendorFolders[part] {
			return part
		}
	}
	return ""
}

// whyGenerated returns the sign that a file of any format is generated, minified or a lock file, or "".
func whyGenerated(name, content string) string {
	base := strings.ToLower(path.Base(name))
	if lockFiles[base] || strings.Contains("/"+name, "/__generated__/") ||
		slices.ContainsFunc(machineSuffixes, func(suffix string) bool { return strings.HasSuffix(base, suffix) }) {
		return "generated, by its name"
	}
	head := strings.TrimPrefix(content[:min(len(content), headSize)], scan.ByteOrderMark)
	isCode := codeLanguage(name, content) != nil
	if isCode && isMinified(head) {
		return "minified code"
	}
	if mentionsGenerated(head) && (isCode && codeSaysGenerated(head) || !isCode && proseSaysGenerated(head)) {
		return "generated, by a notice at its top"
	}
	return ""
}

// isMinified looks for a very long line of many statements and little space. A long string is not one.
func isMinified(head string) bool {
	for line := range strings.Lines(head) {
		if len(line) >= 500 && strings.Count(line, " ")*12 < len(line) &&
			(strings.Count(line, ";")+strings.Count(line, "}"))*100 > len(line) {
			return true
		}
	}
	return false
}

// generatedNotice matches a line that says so of its own file, and not one that speaks of other generated things.
var generatedNotice = regexp.MustCompile(`(?i)@generated\b|<auto-?generated` +
	`|generated\b.*\b(do not|don't) (edit|modify|change)|\b(do not|don't) (edit|modify|change)\b.*generated` +
	`|\bthis (file|code|document|page) (is|was|has been) (auto(matically)?[- ]?|machine[- ])?generated` +
	`|\bthis is an? (auto(matically)?[- ]?)?generated (file|source)`)

// generatedCredit is a notice only where it starts a sentence.
var generatedCredit = regexp.MustCompile(`(?i)^\W*(code |file )?(auto(matically)?[- ]?|machine[- ])?` +
	`generated (automatically )?(by|from|with|using|file\W*$)`)

func mentionsGenerated(text string) bool {
	return strings.Contains(text, "enerated") || strings.Contains(text, "ENERATED")
}

func saysGenerated(previous, line string) bool {
	if !mentionsGenerated(line) && !mentionsGenerated(previous) {
		return false
	}
	midSentence := strings.Count(previous, " ") > 5 &&
		(ascii.IsLetter(previous[len(previous)-1]) || strings.HasSuffix(previous, ","))
	return generatedNotice.MatchString(previous+" "+line) || !midSentence && generatedCredit.MatchString(line)
}

// codeSaysGenerated reads the comments above the first line of code. Further down,
// a notice is more likely to be what a generator prints.
func codeSaysGenerated(head string) bool {
	inBlock, previous := false, ""
	for line := range strings.Lines(head) {
		line = strings.TrimSpace(line)
		if !inBlock && line != "" && ascii.IsLetter(line[0]) && !ascii.HasAnyPrefix(line, "package ", "REM ", "rem ") {
			return false
		}
		if saysGenerated(previous, line) {
			return true
		}
		previous = line
		inBlock = (inBlock || ascii.HasAnyPrefix(line, "/*", "(*", "{-")) && !strings.Contains(line, "*/") &&
			!strings.Contains(line, "*)") && !strings.Contains(line, "-}")
	}
	return false
}

// proseSaysGenerated reads the comments in the first lines, above any example.
func proseSaysGenerated(head string) bool {
	const topLines = 12
	n, inComment := 0, false
	for line := range strings.Lines(head) {
		if n++; n > topLines || ascii.HasAnyPrefix(line, "```", "~~~") {
			break
		}
		if n == 1 && strings.Contains(line, "DO NOT EDIT") && mentionsGenerated(line) { // plain text has no comments
			return true
		}
		inComment = inComment || strings.HasPrefix(line, "<!--")
		if (inComment || ascii.HasAnyPrefix(line, ".. ", "//", "%", "{/*", "[//]:", `.\"`)) && saysGenerated("", line) {
			return true
		}
		inComment = inComment && !strings.Contains(line, "-->")
	}
	return false
}

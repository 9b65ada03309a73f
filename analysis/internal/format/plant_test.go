package format_test

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Running text is told by these patterns alone, so that what the scanners overlook is planted in too.
var (
	fenceLine = regexp.MustCompile("(?i)^[\\s>*-]*(`{3,}|~{3,}|#\\+begin_(?:src|example|export|comment))([^`]*)$")
	proseName = regexp.MustCompile(`^\{(note|tip|hint|warning|important|caution|attention|danger|error|seealso|admonition|` +
		`margin|sidebar|dropdown|tab|grid|card|figure|list-table|glossary|epigraph|toggle|div|version|deprecated)`)
	asideLine = regexp.MustCompile(`^\s*(//|%|<!--|#\+|:[\w-]+: |\[[^\]]+\]: )|\s// `)
	orgAside  = regexp.MustCompile(`^\s*[#:] `)
	sixWords  = regexp.MustCompile(`(?:^| )(?:[a-z]+ ){2}([a-z]{2,}) (?:[a-z]+ ){2}[a-z]+`)
)

// runningWords returns the ends of words that stand among five plain ones, outside fences, comments and quotes.
func runningWords(name, text string) (ends []int) {
	if strings.HasSuffix(name, ".ipynb") {
		text = markdownCells(text)
	}
	closer, start := "", 0
	if strings.HasPrefix(text, "---\n") {
		closer, start = "---", len("---\n")
	}
	for line := range strings.Lines(text[start:]) {
		switch fence := fenceLine.FindStringSubmatch(line); {
		case closer != "":
			if strings.Contains(strings.ToLower(line), closer) {
				closer = ""
			}
		case fence != nil && proseName.MatchString(fence[2]):
			text = hideCloser(text, start+len(line), fence[1])
		case fence != nil && text[start] != 0:
			closer = strings.Replace(strings.ToLower(fence[1]), "begin", "end", 1)
		case strings.Contains(line, "<!--") && !strings.Contains(line, "-->"):
			closer = "-->"
		case asideLine.MatchString(line), strings.HasSuffix(name, ".org") && orgAside.MatchString(line):
		default:
			for _, m := range sixWords.FindAllStringSubmatchIndex(line, -1) {
				if before := line[:m[3]]; strings.Count(before, "`")%2 == 0 && strings.Count(before, `"`)%2 == 0 {
					ends = append(ends, start+m[3])
				}
			}
		}
		start += len(line)
	}
	return ends
}

var sourceLine = regexp.MustCompile(`^    "(.*?)(?:\\n)?",?\n$`)

// markdownCells blanks all of a notebook, as Jupyter lays it out, but the inside of the strings of its Markdown cells.
func markdownCells(text string) string {
	var out strings.Builder
	inMarkdown, inSource := false, false
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, `   "`) {
			inSource = strings.HasPrefix(line, `   "source"`)
			inMarkdown = strings.Contains(line, `"cell_type": "markdown"`) || inMarkdown && !strings.Contains(line, "cell_type")
		}
		kept := ""
		if m := sourceLine.FindStringSubmatch(line); inMarkdown && inSource && m != nil {
			kept = "     " + m[1]
		}
		out.WriteString(kept + strings.Repeat(" ", len(line)-len(kept)-1) + "\n")
	}
	return out.String()
}

// hideCloser puts a zero at the start of the next line that is just marks, so that it opens no fence.
func hideCloser(text string, pos int, marks string) string {
	for line := range strings.Lines(text[pos:]) {
		if strings.TrimSpace(line) == marks {
			return text[:pos] + "\x00" + text[pos+1:]
		}
		pos += len(line)
	}
	return text
}

// BenchmarkPlantedInFolder doubles one in five of the running words in the folder $REFRAIN_PLANT, in memory and with a
// fixed seed, and reports how many are found. With -v it lists the others.
func BenchmarkPlantedInFolder(b *testing.B) {
	root := os.Getenv("REFRAIN_PLANT")
	if root == "" {
		b.Skip("set REFRAIN_PLANT to a folder of documents")
	}
	random := rand.New(rand.NewPCG(1, 2))
	planted, found := 0.0, 0.0
	err := filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error {
		if err != nil || !d.Type().IsRegular() {
			return err
		}
		data, err := os.ReadFile(path)
		text, places := plant(random, d.Name(), string(data))
		doubles := formattest.Mistakes(token.NewVocabulary(), d.Name(), text, "")
		for _, at := range places {
			planted++
			if slices.ContainsFunc(doubles, func(d token.Double) bool { return d.Start < at && at < d.End }) {
				found++
			} else if testing.Verbose() {
				b.Logf("%s:%d: %q", path, 1+strings.Count(text[:at], "\n"), text[max(0, at-40):min(len(text), at+30)])
			}
		}
		return err
	})
	if err != nil || planted == 0 {
		b.Fatalf("nothing planted: %v", err)
	}
	b.ReportMetric(planted, "planted")
	b.ReportMetric(100*found/planted, "%-found")
}

// plant returns the text with its doubles, and the offsets of the spaces within them.
func plant(random *rand.Rand, name, text string) (planted string, places []int) {
	var out strings.Builder
	done := 0
	for _, end := range runningWords(name, text) {
		if random.IntN(5) == 0 {
			out.WriteString(text[done:end])
			places = append(places, out.Len())
			done = strings.LastIndexByte(text[:end], ' ')
		}
	}
	return out.String() + text[done:], places
}

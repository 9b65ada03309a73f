package doubled_test

import (
	"cmp"
	"flag"
	"hash/fnv"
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

var tuning = flag.Bool("tuning", false, "measure the half of the translations that the word lists may be tuned on")

var (
	paragraphStart = regexp.MustCompile(`<p[ >]|<div class="para"`)
	markupOrCode   = regexp.MustCompile(`(?s)<pre.*?</pre>|<code.*?</code>|<[^>]*>`)
	bareWord       = regexp.MustCompile(`^[\pL\pM]+$`)
)

// pages returns the paths within root of one half of its HTML files. All translations of a page are in the same half.
func pages(b *testing.B, root string) (paths []string) {
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, _ fs.DirEntry, err error) error {
		h := fnv.New32a()
		h.Write([]byte(filepath.Base(path)))
		if strings.HasSuffix(path, ".html") && (h.Sum32()>>16%2 == 0) == *tuning {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		b.Fatal(err)
	}
	return paths
}

// paragraphs returns the start and end of each paragraph of a page.
func paragraphs(page string) (all [][2]int) {
	for _, at := range paragraphStart.FindAllStringIndex(page, -1) {
		end := "</p>"
		if page[at[0]+1] == 'd' {
			end = "</div>"
		}
		if n := strings.Index(page[at[0]:], end); n > 0 && (all == nil || at[0] > all[len(all)-1][1]) {
			all = append(all, [2]int{at[0], at[0] + n})
		}
	}
	return all
}

// bareWords returns the words of a paragraph that have space on both sides. It owes nothing to the scanner.
func bareWords(paragraph string) (words [][2]int) {
	visible := markupOrCode.ReplaceAllStringFunc(paragraph, func(m string) string { return strings.Repeat("<", len(m)) })
	at := 0
	for field := range strings.SplitSeq(strings.NewReplacer("\n", " ", "\t", " ").Replace(visible), " ") {
		if bareWord.MatchString(field) {
			words = append(words, [2]int{at, at + len(field)})
		}
		at += len(field) + 1
	}
	return words
}

// withoutTags reduces a paragraph to what is the same in a translation that has left it in English.
func withoutTags(paragraph string) string {
	words := strings.Fields(markupOrCode.ReplaceAllString(paragraph, " "))
	return strings.Join(words[:min(len(words), 6)], " ")
}

// A trial plants doubles in the pages of one language, and counts.
type trial struct {
	english                         map[string]bool // the paragraphs of the original
	random                          *rand.Rand
	vocabulary                      *token.Vocabulary
	words, findings, planted, found int
}

// plant doubles one word in a hundred, at most once a paragraph, in the translated paragraphs of eight bare words or more.
func (t *trial) plant(page string) (planted string, starts []int) {
	var out strings.Builder
	copied := 0
	for _, p := range paragraphs(page) {
		paragraph := page[p[0]:p[1]]
		if t.english[withoutTags(paragraph)] {
			continue
		}
		t.words += len(strings.Fields(markupOrCode.ReplaceAllString(paragraph, "")))
		words := bareWords(paragraph)
		if n := t.random.IntN(max(100, len(words))); len(words) >= 8 && n < len(words) {
			start, end := p[0]+words[n][0], p[0]+words[n][1]
			out.WriteString(page[copied:end] + " ")
			starts = append(starts, out.Len())
			copied = start
		}
	}
	return out.String() + page[copied:], starts
}

// read judges a page as it is and with doubles planted. Neither its path nor its markup may name its language.
func (t *trial) read(b *testing.B, path, page string) {
	page = strings.ReplaceAll(page, "lang=", "data=")
	around := func(text string, at int) string {
		visible := func(s string) []string { return strings.Fields(markupOrCode.ReplaceAllString(s, "")) }
		before, after := visible(text[max(0, at-300):at]), visible(text[at:min(len(text), at+300)])
		return strings.Join(slices.Concat(before[max(0, len(before)-7):], []string{"▶"}, after[:min(len(after), 7)]), " ")
	}
	for _, d := range formattest.Mistakes(t.vocabulary, "a.html", page, "") {
		t.findings++
		b.Logf("found in %s: %s", path, around(page, d.Start))
	}
	planted, starts := t.plant(page)
	doubles := formattest.Mistakes(t.vocabulary, "a.html", planted, "")
	for _, start := range starts {
		t.planted++
		if slices.ContainsFunc(doubles, func(d token.Double) bool { return d.Start < start && start < d.End }) {
			t.found++
		} else if *tuning {
			b.Logf("missed: %s", around(planted, start))
		}
	}
}

// BenchmarkTranslations gives the figures of docs/natural-languages.md. With -v it lists the findings, to be labelled.
func BenchmarkTranslations(b *testing.B) {
	home, _ := os.UserHomeDir()
	root := cmp.Or(os.Getenv("REFRAIN_TRANSLATIONS"), filepath.Join(home, ".cache", "refrain-translations"))
	languages, err := os.ReadDir(root)
	if err != nil {
		b.Fatalf("run scripts/fetch-translations first: %v", err)
	}
	each := func(b *testing.B, language string, use func(path, page string)) {
		for _, path := range pages(b, filepath.Join(root, language)) {
			page, err := os.ReadFile(filepath.Join(root, language, path))
			if err != nil {
				b.Fatal(err)
			}
			use(path, string(page))
		}
	}
	english := map[string]bool{}
	each(b, "en", func(_, page string) {
		for _, p := range paragraphs(page) {
			english[withoutTags(page[p[0]:p[1]])] = true
		}
	})
	for _, language := range languages {
		b.Run(language.Name(), func(b *testing.B) {
			var t trial
			for b.Loop() {
				t = trial{random: rand.New(rand.NewPCG(1, 2)), vocabulary: token.NewVocabulary()}
				if language.Name() != "en" {
					t.english = english
				}
				each(b, language.Name(), func(path, page string) { t.read(b, path, page) })
			}
			b.ReportMetric(float64(t.words), "words")
			b.ReportMetric(float64(t.findings), "findings")
			b.ReportMetric(float64(t.planted), "planted")
			b.ReportMetric(100*float64(t.found)/float64(t.planted), "%found")
		})
	}
}

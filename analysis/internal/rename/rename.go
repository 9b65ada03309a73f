// Package rename tells which new file is a deleted one under another name.
// Git can tell that for commits, but not for the working tree without running its filters.
package rename

import (
	"cmp"
	"hash/maphash"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"
)

// A File is a path with forward slashes, and decoded text.
type File struct{ Path, Content string }

const (
	// minSimilarity is git's threshold too.
	minSimilarity = 0.5
	// maxHolders is how many deleted files a pair of words nominates. It keeps "of the" from costing quadratic time.
	maxHolders = 32
	// maxCandidates is how many deleted files are compared in full with a new one.
	maxCandidates = 32
)

// Match returns the old path of each added file that has one. No deleted file is used twice.
//
// Two files match if they share half of the longer one's pairs of neighbouring words, so wrapping, line ends
// and punctuation play no part. The most alike are paired first; among equals, those with the same content,
// and then those with the more similar paths. Time is about linear in the total length.
func Match(deleted, added []File) (oldPaths map[string]string) {
	oldPaths = map[string]string{}
	if len(deleted) == 0 || len(added) == 0 {
		return oldPaths
	}
	matches := findMatches(deleted, added)
	slices.SortFunc(matches, func(a, b match) int {
		return cmp.Or(
			cmp.Compare(b.similarity, a.similarity), cmp.Compare(b.pathLikeness, a.pathLikeness),
			strings.Compare(a.path, b.path), strings.Compare(a.oldPath, b.oldPath),
		)
	})
	used := map[string]bool{}
	for _, m := range matches {
		if _, paired := oldPaths[m.path]; !paired && !used[m.oldPath] {
			oldPaths[m.path] = m.oldPath
			used[m.oldPath] = true
		}
	}
	return oldPaths
}

type match struct {
	oldPath, path string
	similarity    float64 // up to 1, or 2 for the same content
	pathLikeness  int
}

func findMatches(deleted, added []File) (matches []match) {
	seed := maphash.MakeSeed()
	oldPairs := make([][]uint64, len(deleted))
	holders := map[uint64][]int{}
	namesakes := map[string][]int{}
	for i, old := range deleted {
		oldPairs[i] = wordPairs(seed, old.Content)
		for _, pair := range slices.Compact(slices.Clone(oldPairs[i])) {
			if len(holders[pair]) < maxHolders {
				holders[pair] = append(holders[pair], i)
			}
		}
		// Many equal files that move together have no words to tell them apart.
		namesakes[stem(old.Path)] = append(namesakes[stem(old.Path)], i)
	}
	for _, file := range added {
		pairs := wordPairs(seed, file.Content)
		votes := map[int]int{}
		for _, pair := range pairs {
			for _, i := range holders[pair] {
				votes[i]++
			}
		}
		byWords := best(slices.Sorted(maps.Keys(votes)), func(i int) int { return votes[i] })
		byName := best(namesakes[stem(file.Path)], func(i int) int { return pathLikeness(deleted[i].Path, file.Path) })
		for _, i := range slices.Concat(byWords, byName) {
			m := match{deleted[i].Path, file.Path, similarity(oldPairs[i], pairs), pathLikeness(deleted[i].Path, file.Path)}
			if m.similarity == 1 && deleted[i].Content == file.Content {
				m.similarity = 2
			}
			if m.similarity >= minSimilarity {
				matches = append(matches, m)
			}
		}
	}
	return matches
}

// best returns the maxCandidates files with the highest scores.
func best(files []int, score func(int) int) []int {
	if len(files) <= maxCandidates {
		return files
	}
	ranked := make([][2]int, len(files))
	for at, i := range files {
		ranked[at] = [2]int{score(i), i}
	}
	slices.SortFunc(ranked, func(a, b [2]int) int { return cmp.Or(b[0]-a[0], a[1]-b[1]) })
	top := make([]int, maxCandidates)
	for at := range top {
		top[at] = ranked[at][1]
	}
	return top
}

// wordPairs returns a hash of each word together with the one before it, sorted.
func wordPairs(seed maphash.Seed, content string) (pairs []uint64) {
	previous := ""
	for word := range strings.FieldsFuncSeq(content, partsWords) {
		pairs = append(pairs, maphash.Comparable(seed, [2]string{previous, word}))
		previous = word
	}
	slices.Sort(pairs)
	return pairs
}

func partsWords(c rune) bool {
	return !unicode.IsLetter(c) && !unicode.IsNumber(c) && !unicode.IsMark(c)
}

// similarity returns the share of the longer of two sorted lists that the other has too.
func similarity(a, b []uint64) float64 {
	shared := 0
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case a[i] < b[j]:
			i++
		case a[i] > b[j]:
			j++
		default:
			shared++
			i, j = i+1, j+1
		}
	}
	return float64(shared) / float64(max(len(a), len(b), 1))
}

// stem returns a file's name without folder and extension.
func stem(file string) string { return path.Base(withoutExtension(file)) }

func withoutExtension(file string) string { return strings.TrimSuffix(file, path.Ext(file)) }

// pathLikeness counts the bytes that two paths share at their starts and at their ends, extensions aside.
// The end counts more: a file more often keeps its name than its folder.
func pathLikeness(a, b string) int {
	a, b = withoutExtension(a), withoutExtension(b)
	shorter := min(len(a), len(b))
	head, tail := 0, 0
	for head < shorter && a[head] == b[head] {
		head++
	}
	for tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	return tail<<16 + head
}

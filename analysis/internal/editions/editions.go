// Package editions finds the folders and files that are versions of one text. To take two texts
// for editions hides every copy between them, so each sign that it goes by is a strong one.
package editions

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A File is one that the rules judge.
type File struct {
	Path, Content string
	// Code files are no editions by themselves: those named for versions are all in use, each for some platform.
	Code bool
}

// A Finder remembers what it has compared. Its zero value is ready. It is not safe for concurrent use.
type Finder struct{ verdicts map[family]verdict }

// A verdict holds for as long as the files of a family stay the same.
type verdict struct {
	files    []File
	editions []string
}

// Find returns the sets of editions among files, which it sorts. Each has two or more paths.
func (f *Finder) Find(files []File) (sets [][]string) {
	slices.SortFunc(files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	t := newTree(files)
	sets = t.docusaurus()
	taken := slices.Concat(sets...)
	earlier := f.verdicts
	f.verdicts = map[family]verdict{}
	for key, members := range t.families() {
		if slices.ContainsFunc(members, func(m member) bool { return slices.Contains(taken, m.path) }) {
			continue
		}
		var v verdict
		for _, m := range members {
			v.files = append(v.files, t.at(m.path)...)
		}
		if was := earlier[key]; slices.Equal(was.files, v.files) {
			v = was
		} else {
			v.editions = t.editionsAmong(members)
		}
		if f.verdicts[key] = v; len(v.editions) > 1 {
			sets = append(sets, v.editions)
		}
	}
	sets = append(sets, t.conversions(slices.Concat(sets...))...)
	slices.SortFunc(sets, slices.Compare)
	return sets
}

const separator = string(os.PathSeparator)

// A tree is files in order of path, and the folders that hold them.
type tree struct {
	files   []File
	folders map[string]bool
}

func newTree(files []File) tree {
	t := tree{files, map[string]bool{}}
	for _, f := range files {
		for dir, _ := split(f.Path); dir != "" && !t.folders[dir]; dir, _ = split(dir) {
			t.folders[dir] = true
		}
	}
	return t
}

func split(path string) (dir, name string) {
	i := strings.LastIndexByte(path, os.PathSeparator)
	return path[:max(i, 0)], path[i+1:]
}

func (t tree) search(path string) (int, bool) {
	return slices.BinarySearchFunc(t.files, path, func(f File, path string) int { return strings.Compare(f.Path, path) })
}

// at returns the file at path, or those below it.
func (t tree) at(path string) []File {
	if i, isFile := t.search(path); isFile {
		return t.files[i : i+1]
	}
	from, _ := t.search(path + separator)
	to, _ := t.search(path + string(os.PathSeparator+1))
	return t.files[from:to]
}

// docusaurus returns, for each site, its versioned_docs/* and its docs. A second
// manual of one site has the folders NAME_versioned_docs and NAME.
func (t tree) docusaurus() (sets [][]string) {
	versions := map[string][]string{}
	for folder := range t.folders {
		dir, _ := split(folder)
		if _, name := split(dir); name == "versioned_docs" || strings.HasSuffix(name, "_versioned_docs") {
			versions[dir] = append(versions[dir], folder)
		}
	}
	for _, dir := range slices.Sorted(maps.Keys(versions)) {
		set := versions[dir]
		slices.SortFunc(set, compareNaturally)
		if living := t.livingDocs(dir, set[len(set)-1]); living != "" {
			set = append(set, living)
		}
		if len(set) > 1 {
			sets = append(sets, set)
		}
	}
	return sets
}

// livingDocs returns the folder that the versions in dir were frozen from, or "". It
// lies beside dir, or further up if it has most of the pages of the newest version.
func (t tree) livingDocs(dir, newest string) string {
	site, name := split(dir)
	name = strings.TrimSuffix(name, "_versioned_docs")
	if name == "versioned_docs" {
		name = "docs"
	}
	if beside := site + separator + name; t.folders[beside] {
		return beside
	}
	pages := t.at(newest)
	for above, _ := split(site); above != ""; above, _ = split(above) {
		living, shared := filepath.Join(above, name), 0
		for _, page := range pages {
			if _, has := t.search(living + page.Path[len(newest):]); has {
				shared++
			}
		}
		if 2*shared > len(pages) && !strings.HasPrefix(dir, living+separator) {
			return living
		}
	}
	return ""
}

package git

import (
	"context"
	"errors"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An Entry is a regular file of a commit or of the index.
type Entry struct {
	Path string
	Blob string
	Size int64 // in bytes; -1 if the repository lacks the blob
	// Sparse says that the index keeps the file out of the working tree, so its absence there is no deletion.
	Sparse bool
}

const (
	folderMode    = "040000"
	submoduleMode = "160000"
)

func isRegular(mode string) bool { return strings.HasPrefix(mode, "100") }

// An item is a file, link, folder or submodule as git lists it.
type item struct {
	mode, hash, path string
	sparse           bool
}

// Tree returns the regular files of a commit, sorted by path.
func (r *Repository) Tree(ctx context.Context, commit string) ([]Entry, error) {
	items, err := r.listTree(ctx, commit)
	if err != nil {
		return nil, err
	}
	return r.entries(ctx, items)
}

// Blobs returns the hashes of a commit's regular files, by path. It costs less than Tree.
func (r *Repository) Blobs(ctx context.Context, commit string) (map[string]string, error) {
	items, err := r.listTree(ctx, commit)
	blobs := make(map[string]string, len(items))
	for _, it := range items {
		if isRegular(it.mode) && isClean(it.path) {
			blobs[it.path] = it.hash
		}
	}
	return blobs, err
}

// Holds reports whether name is path, or lies in the folder path, which is "" for the top.
func Holds(path, name string) bool {
	return path == "" || name == path || strings.HasPrefix(name, path+"/")
}

// Submodules returns, by path, the commit that a commit records for each of its submodules.
func (r *Repository) Submodules(ctx context.Context, commit string) (map[string]string, error) {
	items, err := r.listTree(ctx, commit)
	submodules := map[string]string{}
	for _, it := range items {
		if it.mode == submoduleMode {
			submodules[it.path] = it.hash
		}
	}
	return submodules, err
}

func (r *Repository) listTree(ctx context.Context, tree string) ([]item, error) {
	if err := r.checkHashes(tree); err != nil {
		return nil, err
	}
	out, err := r.git.output(ctx, "ls-tree", "-r", "-z", "--full-tree", tree)
	if err != nil {
		return nil, r.explainRead(err, "the files of "+tree)
	}
	var items []item
	for record := range records(out) {
		fields, path, err := splitRecord(record)
		if err != nil {
			return nil, err
		}
		items = append(items, item{mode: fields[0], hash: fields[2], path: path})
	}
	return items, nil
}

// Index returns the regular files that are staged, sorted by path. A file with a conflict is listed
// as HEAD has it, or as the other side does if HEAD lacks it. One from `git add --intent-to-add` is empty.
func (r *Repository) Index(ctx context.Context) ([]Entry, error) {
	args := []string{"ls-files", "--stage", "-t", "-z", "--full-name"}
	if r.sparseIndex {
		// Git writes trees when it expands a sparse index itself.
		args = append(args, "--sparse")
	}
	out, err := r.git.output(ctx, args...)
	if err != nil {
		return nil, r.explainRead(err, "the staged files")
	}
	const ancestorStage = "1"
	var items []item
	for record := range records(out) {
		tag, record, _ := strings.Cut(record, " ")
		fields, path, err := splitRecord(record)
		if err != nil {
			return nil, err
		}
		it := item{mode: fields[0], hash: fields[1], path: path, sparse: tag == "S"}
		if it.mode == folderMode {
			inside, err := r.listTree(ctx, it.hash)
			if err != nil {
				return nil, err
			}
			for _, file := range inside {
				file.path = it.path + file.path
				file.sparse = true
				items = append(items, file)
			}
		} else if fields[2] != ancestorStage {
			items = append(items, it)
		}
	}
	// The stages of a path are in order, and ours comes before theirs.
	return r.entries(ctx, slices.CompactFunc(items, func(a, b item) bool { return a.path == b.path }))
}

// entries keeps the regular files, and adds their sizes.
func (r *Repository) entries(ctx context.Context, items []item) ([]Entry, error) {
	items = slices.DeleteFunc(items, func(it item) bool { return !isRegular(it.mode) || !isClean(it.path) })
	blobs := make([]string, len(items))
	for i, it := range items {
		blobs[i] = it.hash
	}
	sizes, err := r.sizes(ctx, blobs)
	if err != nil {
		return nil, err
	}
	entries := make([]Entry, len(items))
	for i, it := range items {
		size, ok := sizes[it.hash]
		if !ok {
			size = -1
		}
		entries[i] = Entry{it.path, it.hash, size, it.sparse}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return strings.Compare(a.Path, b.Path) })
	return entries, nil
}

// isClean reports whether path stays where it seems to be. A crafted tree can name a folder "..".
func isClean(path string) bool {
	for name := range strings.SplitSeq(path, "/") {
		if name == "" || name == "." || name == ".." {
			return false
		}
	}
	return true
}

// sizes leaves out the blobs that the repository lacks.
func (r *Repository) sizes(ctx context.Context, blobs []string) (map[string]int64, error) {
	blobs, err := r.withoutPromised(ctx, blobs)
	if err != nil {
		return nil, err
	}
	out, err := r.git.filter(ctx, blobs, "cat-file", "--buffer", "--batch-check=%(objectname) %(objectsize)")
	if err != nil {
		return nil, err
	}
	sizes := make(map[string]int64, len(blobs))
	for line := range strings.SplitSeq(out, "\n") {
		blob, number, _ := strings.Cut(line, " ")
		if size, err := strconv.ParseInt(number, 10, 64); err == nil {
			sizes[blob] = size
		}
	}
	return sizes, nil
}

// withoutPromised drops the blobs that a partial clone has yet to fetch.
// Asked for one of them, some versions of cat-file try to fetch it, and die when they may not.
func (r *Repository) withoutPromised(ctx context.Context, blobs []string) ([]string, error) {
	if !r.partial {
		return blobs, nil
	}
	out, err := r.git.filter(ctx, blobs,
		"rev-list", "--objects", "--no-object-names", "--missing=allow-any", "--ignore-missing", "--stdin")
	return strings.Fields(out), err
}

// lacksObject matches git's many ways to say that an object is not there.
var lacksObject = regexp.MustCompile(`(?i)promisor|lazy fetch|unable to read|could not read|not a tree|bad (tree )?object`)

func (r *Repository) explainRead(err error, what string) error {
	if exit, ok := errors.AsType[*exitError](err); ok && lacksObject.MatchString(exit.complaint) {
		return r.missing(what)
	}
	return err
}

// records yields the records of output that git printed with -z.
func records(output string) iter.Seq[string] {
	return strings.FieldsFuncSeq(output, func(c rune) bool { return c == 0 })
}

// splitRecord parses three fields, a tab and a path.
func splitRecord(record string) (fields []string, path string, err error) {
	head, path, _ := strings.Cut(record, "\t")
	if fields = strings.Fields(head); len(fields) != 3 || path == "" {
		return nil, "", unexpected(record)
	}
	return fields, path, nil
}

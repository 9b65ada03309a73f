package git

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const unshallow = "run `git fetch --unshallow`, or in CI check out the whole history (fetch-depth: 0, GIT_DEPTH: 0)"

// Resolve returns the hash of the commit that ref names, in any of git's spellings.
// It fails with [ErrNoCommit], [ErrShallow] or [ErrBadRef] if there is none.
func (r *Repository) Resolve(ctx context.Context, ref string) (string, error) {
	commit, err := r.lookUp(ctx, ref)
	if commit != "" || err != nil {
		return commit, err
	}
	start := ref[:strings.IndexAny(ref+"~", "~^")]
	if start == "HEAD" || start == "@" {
		if head, err := r.lookUp(ctx, "HEAD"); head == "" && err == nil {
			return "", ErrNoCommit
		}
	}
	if strings.Contains(ref, "..") {
		return "", explain(ErrBadRef, "git knows no commit %q; name one commit, not a range", ref)
	}
	shallow, err := r.IsShallow(ctx)
	if err != nil {
		return "", err
	}
	if shallow {
		return "", explain(ErrShallow,
			"git knows no commit %q in this shallow clone; if the name is right, fetch its branch and %s", ref, unshallow)
	}
	return "", explain(ErrBadRef, "git knows no commit %q; check the name with `git branch --all`, or fetch it", ref)
}

// lookUp returns "" if ref names no commit.
func (r *Repository) lookUp(ctx context.Context, ref string) (string, error) {
	if strings.ContainsRune(ref, 0) {
		return "", nil
	}
	// Two steps, because a ref such as ":/words" would take the suffix for a part of itself.
	for _, suffix := range []string{"", "^{commit}"} {
		object, err := r.git.output(ctx, "rev-parse", "--verify", "--quiet", "--end-of-options", ref+suffix)
		if _, refused := errors.AsType[*exitError](err); err != nil && !refused {
			return "", err
		}
		// "^main" is verified too, and prints as a hash after a caret.
		if named := err == nil && r.checkHashes(object) == nil; !named {
			return "", nil
		}
		ref = object
	}
	return ref, nil
}

// MergeBase returns the hash of the commit where the refs a and b branch. Give them as the user did,
// for the sake of the messages. It fails as [Repository.Resolve] does, or with [ErrShallow] or [ErrUnrelated].
func (r *Repository) MergeBase(ctx context.Context, a, b string) (string, error) {
	first, err := r.Resolve(ctx, a)
	if err != nil {
		return "", err
	}
	second, err := r.Resolve(ctx, b)
	if err != nil || first == second {
		return second, err
	}
	base, err := r.git.output(ctx, "merge-base", first, second)
	if !saidNo(err) {
		return base, err
	}
	shallow, err := r.IsShallow(ctx)
	if err != nil {
		return "", err
	}
	if shallow {
		return "", explain(ErrShallow, "this shallow clone lacks the commit where %q and %q branch; %s", a, b, unshallow)
	}
	return "", explain(ErrUnrelated, "%q and %q have no commit in common; name a base from the same history", a, b)
}

// IsShallow reports whether the history has been cut short.
func (r *Repository) IsShallow(ctx context.Context) (bool, error) {
	out, err := r.git.output(ctx, "rev-parse", "--is-shallow-repository")
	return out == "true", err
}

// IsSparse reports whether the checkout leaves some files out.
func (r *Repository) IsSparse(ctx context.Context) bool {
	out, _ := r.git.output(ctx, "config", "--type=bool", "core.sparseCheckout") // it fails if that is not set
	return out == "true"
}

// MergeHeads returns the commits that are being merged into HEAD: none, unless a merge is in progress.
//
// A cherry-pick, a revert and a rebase have none. Each makes an ordinary commit with one parent,
// whose change is new to this branch and is to be judged here.
func (r *Repository) MergeHeads(ctx context.Context) ([]string, error) {
	// This is a file however refs are stored, and the only place that lists all heads of an octopus merge.
	content, err := os.ReadFile(filepath.Join(r.GitDir, "MERGE_HEAD"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	names := strings.Fields(string(content))
	// The pre-merge-commit hook runs before that file is written, with a variable named for each head.
	for _, variable := range os.Environ() {
		if rest, ok := strings.CutPrefix(variable, "GITHEAD_"); ok {
			name, _, _ := strings.Cut(rest, "=")
			names = append(names, name)
		}
	}
	var heads []string
	for _, name := range names {
		head, err := r.lookUp(ctx, name)
		if err != nil {
			return nil, err
		}
		if head != "" && !slices.Contains(heads, head) {
			heads = append(heads, head)
		}
	}
	return heads, nil
}

// WatchPaths returns paths of which one is made, replaced or removed whenever HEAD comes to name
// another commit, or a merge starts or ends. Git replaces files by renaming, so watch their folders,
// which all exist. The list depends on the branch: after an event, ask for it again, and then read HEAD.
func (r *Repository) WatchPaths(ctx context.Context) ([]string, error) {
	paths := []string{
		filepath.Join(r.GitDir, "HEAD"),
		filepath.Join(r.GitDir, "MERGE_HEAD"),
		filepath.Join(r.GitDir, "reftable", "tables.list"),
		filepath.Join(r.CommonDir, "reftable", "tables.list"),
		filepath.Join(r.CommonDir, "packed-refs"),
	}
	branch, err := r.git.output(ctx, "symbolic-ref", "--quiet", "HEAD")
	if err == nil {
		paths = append(paths, filepath.Join(r.CommonDir, filepath.FromSlash(branch)))
	} else if !saidNo(err) {
		return nil, err
	}
	for i := range paths {
		// Packing refs removes the folder of a branch such as topic/a, and the next commit makes it again.
		for lacksFolder(paths[i]) {
			paths[i] = filepath.Dir(paths[i])
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths), nil
}

func lacksFolder(path string) bool {
	folder := filepath.Dir(path)
	info, err := os.Stat(folder)
	return folder != path && (err != nil || !info.IsDir())
}

// BasesSince returns the commits whose text is no change since ref, which is HEAD if it is empty. The first is
// where ref and HEAD branch, and the others are those being merged.
func (r *Repository) BasesSince(ctx context.Context, ref string) ([]string, error) {
	ref = cmp.Or(ref, "HEAD")
	base, err := r.MergeBase(ctx, ref, "HEAD")
	if errors.Is(err, ErrShallow) || errors.Is(err, ErrUnrelated) || errors.Is(err, ErrNoCommit) {
		// With no branching point, the commit itself is the next best.
		base, err = r.Resolve(ctx, ref)
	}
	if err != nil {
		return nil, err
	}
	merged, err := r.MergeHeads(ctx)
	return append([]string{base}, merged...), err
}

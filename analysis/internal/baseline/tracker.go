package baseline

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// maxRepositories bounds the repositories that one workspace follows, since each costs processes and watches.
const maxRepositories = 64

// A Tracker follows the base of files on disk, which may lie in several repositories or in none.
// Where git gives no base, that is the text that the tracker first saw. It is not safe for concurrent use.
type Tracker struct {
	// Choose returns the commits to compare a repository with, the base first, or nil to leave it alone.
	Choose func(context.Context, *git.Repository) ([]string, error)
	// Watch, if it is set, is given the paths that change when a repository's HEAD moves.
	Watch func(paths []string)
	// Trouble is told why git gives no base, once for as long as the reason stays.
	Trouble func(error)

	options      Options
	homes        map[string]string      // the top of each folder's repository, or ""
	repositories map[string]*repository // by top
	first        map[string]*text.Text  // by Key
}

type repository struct {
	git     *git.Repository // nil if it cannot be opened
	commit  *Commit         // nil if it gives no base
	watched []string
	current bool
	trouble string
}

// Configure sets how versions are read, and makes the next comparison start afresh.
func (t *Tracker) Configure(o Options) {
	t.options, t.homes = o, nil
	for _, r := range t.repositories {
		r.commit, r.current = nil, false
	}
}

// Adopt makes r the repository of the folders in its working tree, even if git found it by other means than a ".git".
func (t *Tracker) Adopt(r *git.Repository) {
	if t.repositories == nil {
		t.repositories = map[string]*repository{}
	}
	t.repositories[KeyOf(r.Top)] = &repository{git: r}
}

// Rediscover makes the next comparison look again for where repositories are.
func (t *Tracker) Rediscover() { t.homes = nil }

// Recheck makes the next comparison ask again for the commits of each repository
// of which a watched path has changed, and reports whether there is one.
func (t *Tracker) Recheck(changed func(path string) bool) (some bool) {
	for _, r := range t.repositories {
		if slices.ContainsFunc(r.watched, changed) {
			r.current, some = false, true
		}
	}
	return some
}

// Tops returns the working trees for which git gives the base.
func (t *Tracker) Tops() (tops []string) {
	for top, r := range t.repositories {
		if r.commit != nil {
			tops = append(tops, top)
		}
	}
	return tops
}

// Compare returns how files, which are all that the workspace has, differ from their base.
func (t *Tracker) Compare(ctx context.Context, roots []string, files []File) Difference {
	byHome := map[string][]File{}
	for _, root := range roots {
		byHome[t.home(root)] = nil
	}
	for _, f := range files {
		top := t.home(filepath.Dir(f.Key))
		byHome[top] = append(byHome[top], f)
	}
	maps.DeleteFunc(t.repositories, func(top string, _ *repository) bool { _, used := byHome[top]; return !used })
	all := Difference{Changed: map[string]Earlier{}}
	var outside []File
	for _, top := range slices.Sorted(maps.Keys(byHome)) {
		if d, ok := t.compareIn(ctx, top, byHome[top]); ok {
			all.add(d)
		} else {
			outside = append(outside, byHome[top]...)
		}
	}
	all.add(t.compareWithFirst(outside))
	return all
}

func (d *Difference) add(other Difference) {
	maps.Copy(d.Changed, other.Changed)
	d.Deleted = append(d.Deleted, other.Deleted...)
}

// home returns the top of the innermost repository that holds a folder, or "".
func (t *Tracker) home(folder string) string {
	top, known := t.homes[folder]
	if known || !filepath.IsAbs(folder) {
		return top
	}
	if t.homes == nil {
		t.homes = map[string]string{}
	}
	r := t.repositories[folder]
	if exists(filepath.Join(folder, ".git")) || r != nil && r.git != nil && exists(r.git.GitDir) {
		top = folder
	} else if parent := filepath.Dir(folder); parent != folder {
		top = t.home(parent)
	}
	t.homes[folder] = top
	return top
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func (t *Tracker) compareIn(ctx context.Context, top string, files []File) (d Difference, ok bool) {
	r := t.repositories[top]
	if top == "" || r == nil && len(t.repositories) >= maxRepositories {
		return d, false
	}
	if r == nil {
		if r = (&repository{}); t.repositories == nil {
			t.repositories = map[string]*repository{}
		}
		t.repositories[top] = r
	}
	if !r.current {
		err := t.follow(ctx, top, r)
		if r.current = true; err != nil {
			r.commit = nil
			t.tell(r, err)
		}
	}
	if r.commit == nil {
		return d, false
	}
	d, err := r.commit.Compare(ctx, files, exists)
	t.tell(r, err)
	return d, d.Changed != nil
}

func (t *Tracker) tell(r *repository, err error) {
	if err == nil {
		r.trouble = ""
	} else if err.Error() != r.trouble {
		r.trouble = err.Error()
		t.Trouble(err)
	}
}

// follow brings r.commit up to date. It watches first, so that no move of HEAD is missed.
func (t *Tracker) follow(ctx context.Context, top string, r *repository) (err error) {
	if err := t.open(ctx, top, r); err != nil {
		return err
	}
	hashes, err := t.Choose(ctx, r.git)
	if err != nil || hashes == nil || r.git.Top == "" {
		r.commit = nil
		return err
	}
	before := r.commit
	if before != nil && slices.Equal(hashes, before.hashes) {
		return nil
	}
	if r.commit, err = OpenCommit(ctx, r.git, r.git.Top, hashes, t.options); err != nil {
		return err
	}
	if before != nil {
		r.commit.texts, r.commit.equal = before.texts, before.equal
	}
	return r.commit.listSparse(ctx)
}

// open opens r and watches its HEAD. While git is still making a repository, that cannot be opened, or passes
// for a folder of the one around it. So it is opened again when one of its parts appears.
func (t *Tracker) open(ctx context.Context, top string, r *repository) (err error) {
	watch := func(paths ...string) {
		if r.watched = append(r.watched, paths...); t.Watch != nil {
			t.Watch(paths)
		}
	}
	r.watched = nil
	if r.git == nil || KeyOf(r.git.Top) != top {
		for _, part := range []string{"HEAD", "config", "objects", "refs"} {
			watch(filepath.Join(top, ".git", part))
		}
		if r.git, err = git.Open(ctx, top); err != nil {
			return err
		}
	}
	if t.Watch == nil {
		return nil
	}
	paths, err := r.git.WatchPaths(ctx)
	watch(paths...)
	return err
}

func (t *Tracker) compareWithFirst(files []File) Difference {
	d := Difference{Changed: map[string]Earlier{}}
	first := make(map[string]*text.Text, len(files))
	for _, f := range files {
		was := t.first[f.Key]
		if was == nil || was == f.Text || was.String() == f.Text.String() {
			was = f.Text
		} else {
			d.Changed[f.Key] = Earlier{Text: was}
		}
		first[f.Key] = was
	}
	// A file that is gone may come back, as when an editor saves by deleting it first.
	total := 0
	for _, key := range slices.Sorted(maps.Keys(t.first)) {
		if was := t.first[key]; first[key] == nil && total < maxDeleted && !exists(was.Path()) {
			first[key] = was
			d.Deleted = append(d.Deleted, was)
			total += len(was.String())
		}
	}
	t.first = first
	return d
}

// Package walk picks the files of a workspace as git would, and reads them
// without being held up by pipes, devices or huge files.
package walk

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// Options narrows a walk. A limit of 0 is no limit.
type Options struct {
	// Select returns what the settings say in a folder. If it is nil, they let everything in.
	Select       func(dir string) *Selection
	MaxTotalSize int64
	MaxFiles     int
	// OnDir is called once for each of Result.Dirs, and before a folder is
	// listed, so that a watch set there misses no file. It may be nil.
	OnDir func(path string)
}

func (o Options) selection(dir string) *Selection {
	if o.Select == nil {
		return &Selection{}
	}
	return o.Select(dir)
}

// File is a file to read.
type File struct {
	Path    string
	Size    int64
	ModTime time.Time
	Named   bool // given by name, not found in a folder

	id     identity
	shared bool // it has further names, by hard links
}

// Saved returns f as info now describes it. It reports false if a hard link was
// made or broken, since only a walk can tell which of the names are then to be listed.
func (f File) Saved(info fs.FileInfo) (File, bool) {
	now := newFile(f.Path, identify(f.Path, info), info)
	return now, now.id == f.id || !now.shared && !f.shared
}

func newFile(path string, id identity, info fs.FileInfo) File {
	return File{Path: path, Size: info.Size(), ModTime: info.ModTime(), id: id, shared: hasOtherNames(info)}
}

// Skip is something that was wanted and cannot be read.
type Skip struct{ Path, Reason string }

// Result is the outcome of a walk. Its lists are in order of path.
type Result struct {
	Files   []File
	Skipped []Skip
	Dirs    []string // the folders read, and those whose ignore files apply
	Capped  string   // why the walk stopped early, or ""
}

type walker struct {
	Options
	Result
	queue     []folder
	links     []string
	seen      map[identity]bool
	announced map[string]bool
	total     int64
}

// Walk lists the files at and under the absolute paths. A named file is taken
// whatever the ignore files and globs say; if it is missing or too big, that
// is an error. A file with several names is listed once, under its real path
// if the walk meets that. Links to folders are followed only when named.
//
// The walk is breadth first, so a limit drops the deepest files.
func Walk(ctx context.Context, paths []string, o Options) (Result, error) {
	w := walker{Options: o, seen: map[identity]bool{}, announced: map[string]bool{}}
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		if err := w.start(path); err != nil {
			return Result{}, &fs.PathError{Op: "cannot read", Path: path, Err: cause(err)}
		}
	}
	namedLinks := len(w.links)
	for ; len(w.queue) > 0 && w.Capped == ""; w.queue = w.queue[1:] {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		w.list(w.queue[0])
	}
	for i, link := range w.links {
		w.follow(link, i < namedLinks)
	}
	slices.SortFunc(w.Files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	slices.SortFunc(w.Skipped, func(a, b Skip) int { return strings.Compare(a.Path, b.Path) })
	slices.Sort(w.Dirs)
	w.Skipped = slices.Compact(w.Skipped)
	return w.Result, nil
}

// start takes a path that was given by name.
func (w *walker) start(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if info.IsDir() {
		f, above := startFolder(path)
		for _, dir := range above {
			w.announce(dir)
		}
		w.queue = append(w.queue, f)
		return canList(path)
	}
	if err := w.checkSize(path, info); err != nil {
		return err
	}
	if link, err := os.Lstat(path); err == nil && link.Mode()&fs.ModeSymlink != 0 {
		w.links = append(w.links, path)
	} else {
		w.add(path, info, true)
	}
	return nil
}

func canList(dir string) error {
	f, err := os.Open(dir)
	if err != nil {
		return err
	}
	return f.Close()
}

func (w *walker) announce(dir string) {
	if w.announced[dir] {
		return
	}
	w.announced[dir] = true
	w.Dirs = append(w.Dirs, dir)
	if w.OnDir != nil {
		w.OnDir(dir)
	}
}

// list takes the files of a folder, and queues its folders.
func (w *walker) list(f folder) {
	if info, err := os.Stat(f.path); err == nil && !w.firstSight(identify(f.path, info)) {
		return
	}
	w.announce(f.path)
	entries, err := os.ReadDir(f.path)
	w.skip(f.path, err)
	hasGit := holds(entries, ".git")
	if hasGit && f.path != f.start && isLinkedWorktree(f.path) {
		w.Skipped = append(w.Skipped, Skip{Path: f.path, Reason: WorktreeReason})
		return
	}
	selection := w.selection(f.path)
	f.scope = f.scope.load(f.path, hasGit, holds(entries, ignoreFileName))
	if repo := f.scope.repo; repo != nil {
		w.announce(repo.infoDir())
	}
	for _, entry := range entries {
		switch child, omission := f.entry(entry.Name(), entry.IsDir(), selection); {
		case w.Capped != "":
			return
		case omission != Kept:
		case entry.IsDir():
			w.queue = append(w.queue, child)
		case entry.Type()&fs.ModeSymlink != 0:
			w.links = append(w.links, child.path)
		default:
			if info, err := entry.Info(); err != nil {
				w.skip(child.path, err)
			} else {
				w.add(child.path, info, false)
			}
		}
	}
}

func holds(entries []fs.DirEntry, name string) bool {
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == name })
}

// follow takes a link. Links come last, so that a real path wins.
func (w *walker) follow(link string, named bool) {
	switch info, err := os.Stat(link); {
	case errors.Is(err, fs.ErrNotExist):
		w.skip(link, errors.New("broken link"))
	case err != nil:
		w.skip(link, err)
	case !info.IsDir():
		w.add(link, info, named)
	case !w.seen[identify(link, info)]:
		w.skip(link, errors.New("link to a folder outside the scan; name it to have it read"))
	}
}

func (w *walker) add(path string, info fs.FileInfo, named bool) {
	id := identify(path, info)
	switch tooBig := w.checkSize(path, info); {
	case w.Capped != "" || !w.firstSight(id):
	case !named && !info.Mode().IsRegular():
		w.skip(path, specialError(info.Mode()))
	case tooBig != nil:
		w.skip(path, tooBig)
	case !named && isLargeBinary(path, info.Size()):
		w.skip(path, text.ErrBinary)
	case w.MaxFiles > 0 && len(w.Files) >= w.MaxFiles:
		w.Capped = fmt.Sprintf("the scan stopped at the limit of %d files (max-files)", w.MaxFiles)
	case w.MaxTotalSize > 0 && w.total+info.Size() > w.MaxTotalSize:
		w.Capped = fmt.Sprintf("the scan stopped at the limit of %s of text (max-total-size)", text.FormatSize(w.MaxTotalSize))
	default:
		w.total += info.Size()
		f := newFile(path, id, info)
		f.Named = named
		w.Files = append(w.Files, f)
	}
}

func (w *walker) firstSight(id identity) bool {
	first := !w.seen[id]
	w.seen[id] = true
	return first
}

func (w *walker) checkSize(path string, info fs.FileInfo) error {
	if limit := w.selection(filepath.Dir(path)).MaxFileSize; limit > 0 && info.Size() > limit {
		return sizeError(limit)
	}
	return nil
}

// skip records err, unless it only says that the path vanished during the walk.
func (w *walker) skip(path string, err error) {
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		w.Skipped = append(w.Skipped, Skip{Path: path, Reason: cause(err).Error()})
	}
}

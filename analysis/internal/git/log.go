package git

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// renameLimit is how many added and deleted files of one commit are compared each with each.
// Past it, a file that was both renamed and edited may be listed as deleted and added.
const renameLimit = 10000

// A Commit is what one commit changed in regular files, against its only parent.
type Commit struct {
	Hash     string
	Time     time.Time // when it was committed
	Subject  string
	Changes  []Change
	Position int // how many commits of the log have been examined, this one included
}

// A Change is one file's. An added file has no OldPath and OldBlob, and a deleted one no Path and Blob.
type Change struct {
	OldPath, Path string
	OldBlob, Blob string
}

// A Log is a list of commits whose changes have yet to be read.
type Log struct {
	repository *Repository
	hashes     []string
	paths      []string
}

// Log lists the commit tip and its ancestors, back to the time after unless that is zero. It passes over
// merges, and commits with no parent to compare with: roots, and the boundary of a shallow clone.
//
// If there are paths, only changes to those files and below those folders count. They are taken literally.
// A file that was renamed across their border is listed as added or as deleted.
func (r *Repository) Log(ctx context.Context, tip string, paths []string, after time.Time) (*Log, error) {
	if err := r.checkHashes(tip); err != nil {
		return nil, err
	}
	// The paths are left to diff-tree: here they would have every tree compared a second time.
	args := []string{"rev-list", "--date-order", "--min-parents=1", "--max-parents=1"}
	if after.Unix() > 0 {
		args = append(args, "--max-age="+strconv.FormatInt(after.Unix(), 10))
	}
	out, err := r.git.output(ctx, append(args, tip, "--")...)
	if err != nil {
		return nil, r.explainRead(err, "some of the history")
	}
	if slices.Contains(paths, "") {
		paths = nil
	}
	return &Log{r, strings.Fields(out), paths}, nil
}

// Len returns the number of commits to examine, which [Commit.Position] counts up to.
func (l *Log) Len() int { return len(l.hashes) }

// Commits yields those that have changes, newest first, and never a parent before its child.
// An error comes last. One process runs for as long as the loop does.
func (l *Log) Commits(ctx context.Context) iter.Seq2[Commit, error] {
	return func(yield func(Commit, error) bool) {
		if len(l.hashes) == 0 {
			return
		}
		err := l.stream(ctx, func(c Commit) bool { return yield(c, nil) })
		if err != nil && !errors.Is(err, errStopped) {
			yield(Commit{}, l.repository.explainRead(err, "the files of earlier commits"))
		}
	}
}

var errStopped = errors.New("the caller wants no more commits")

func (l *Log) stream(ctx context.Context, yield func(Commit) bool) error {
	args := []string{
		"diff-tree", "--stdin", "-r", "-z", "--raw", "--no-abbrev", "--find-renames", "-l" + strconv.Itoa(renameLimit),
		"--no-ext-diff", "--no-textconv", "--no-show-signature", "--no-notes",
		"--encoding=UTF-8", "--format=%H %ct %s", "--always", "--",
	}
	// The history does not depend on the index, but diff-tree would read it, and expand a sparse one.
	git := l.repository.git.with("GIT_INDEX_FILE=" + filepath.Join(l.repository.GitDir, "no-such-index"))
	p := git.command(ctx, append(args, l.paths...)...)
	p.Stdin = strings.NewReader(joinLines(l.hashes))
	stdout, err := p.start()
	if err != nil {
		return cmp.Or(ctx.Err(), err)
	}
	defer func() {
		if p.ProcessState == nil {
			_ = p.Process.Kill()
			_ = stdout.Close()
			_ = p.Wait()
		}
	}()
	last, err := parseLog(bufio.NewReaderSize(stdout, 64<<10), yield)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	// Only git's success shows that the last commit is whole.
	if err := cmp.Or(p.outcome(ctx, p.Wait()), err); err != nil {
		return err
	}
	if len(last.Changes) > 0 {
		yield(last)
	}
	return nil
}

// parseLog yields each commit that has changes, but for the last commit, which it returns.
// Each record ends in NUL. A commit is one record, and a change is one that starts with a colon, and its paths.
func parseLog(in *bufio.Reader, yield func(Commit) bool) (last Commit, err error) {
	for {
		record, err := readRecord(in)
		if errors.Is(err, io.EOF) && record == "" {
			return last, nil
		}
		if err != nil {
			return last, err
		}
		if summary, ok := strings.CutPrefix(strings.TrimPrefix(record, "\n"), ":"); ok {
			change, err := parseChange(in, summary)
			if err != nil {
				return last, err
			}
			if change.OldPath != change.Path || change.OldBlob != change.Blob {
				last.Changes = append(last.Changes, change)
			}
			continue
		}
		if len(last.Changes) > 0 && !yield(last) {
			return last, errStopped
		}
		fields := strings.SplitN(record, " ", 3)
		if len(fields) < 3 {
			return last, unexpected(record)
		}
		seconds, _ := strconv.ParseInt(fields[1], 10, 64) // git prints nothing for a malformed date
		last = Commit{Hash: fields[0], Time: time.Unix(seconds, 0), Subject: fields[2], Position: last.Position + 1}
	}
}

// parseChange reads the paths that follow a summary: two modes, two hashes and a status.
func parseChange(in *bufio.Reader, summary string) (change Change, err error) {
	fields := strings.Fields(summary)
	if len(fields) != 5 {
		return change, unexpected(summary)
	}
	oldPath, err := readRecord(in)
	path := oldPath
	if renamed := fields[4][0] == 'R'; renamed && err == nil {
		path, err = readRecord(in)
	}
	if isRegular(fields[0]) && isClean(oldPath) {
		change.OldPath, change.OldBlob = oldPath, fields[2]
	}
	if isRegular(fields[1]) && isClean(path) {
		change.Path, change.Blob = path, fields[3]
	}
	return change, err
}

func readRecord(in *bufio.Reader) (string, error) {
	record, err := in.ReadString(0)
	return strings.TrimSuffix(record, "\x00"), err
}

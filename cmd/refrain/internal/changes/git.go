package changes

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

type repository struct{ top string }

func findRepository(ctx context.Context, folder string) (repository, error) {
	top, err := repository{folder}.output(ctx, "rev-parse", "--show-toplevel")
	if err != nil {
		return repository{}, err
	}
	return repository{realPath(filepath.FromSlash(top))}, nil
}

// addChanges adds each tracked path to tracked, with its hunks if it has changed.
func (r repository) addChanges(ctx context.Context, ref string, tracked map[string][]hunk) error {
	base, err := r.base(ctx, ref)
	if err != nil {
		return err
	}
	names, err := r.output(ctx, "ls-files", "-z")
	if err != nil {
		return err
	}
	changed, err := r.diff(ctx, base)
	if err != nil {
		return err
	}
	for name := range strings.SplitSeq(names, "\x00") {
		if name != "" {
			tracked[filepath.Join(r.top, name)] = changed[name]
		}
	}
	return nil
}

// base returns a commit id, so that the user's ref is never taken for an option.
func (r repository) base(ctx context.Context, ref string) (string, error) {
	commit, err := r.output(ctx, "rev-parse", "--verify", "--quiet", "--end-of-options", ref+"^{commit}")
	if err != nil {
		return "", fmt.Errorf("git knows no commit %q (a shallow clone may need to fetch it)", ref)
	}
	// A shallow clone may lack the branching point, and the commit itself is the next best.
	if fork, err := r.output(ctx, "merge-base", commit, "HEAD"); err == nil {
		return fork, nil
	}
	return commit, nil
}

// diff spells out every option that the user's git settings could otherwise change.
func (r repository) diff(ctx context.Context, base string) (map[string][]hunk, error) {
	patch, w := io.Pipe()
	go func() {
		w.CloseWithError(r.run(ctx, w, "-c", "diff.autoRefreshIndex=false", "-c", "core.quotePath=true",
			"diff", "--unified=0", "--inter-hunk-context=0", "--text", "--no-color", "--no-ext-diff", "--no-textconv",
			"--find-renames", "--diff-filter=d", "--submodule=short", "--ignore-submodules=none",
			"--src-prefix=a/", "--dst-prefix=b/", base, "--"))
	}()
	changed, err := parsePatch(patch)
	patch.CloseWithError(err)
	return changed, err
}

func (r repository) output(ctx context.Context, args ...string) (string, error) {
	var stdout strings.Builder
	err := r.run(ctx, &stdout, args...)
	return strings.TrimSuffix(stdout.String(), "\n"), err
}

func (r repository) run(ctx context.Context, stdout io.Writer, args ...string) error {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "git", append([]string{"-C", r.top}, args...)...)
	// GIT_DIFF_OPTS would win over --unified.
	cmd.Env = append(os.Environ(), "GIT_DIFF_OPTS=", "GIT_OPTIONAL_LOCKS=0")
	if os.Getenv("GIT_WORK_TREE") == "" {
		// A hook in a linked worktree gets GIT_DIR alone, with which git takes any folder for the top.
		cmd.Env = slices.DeleteFunc(cmd.Env, func(v string) bool { return strings.HasPrefix(v, "GIT_DIR=") })
	}
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	err := cmd.Run()
	if complaint := strings.TrimSpace(stderr.String()); err != nil && complaint != "" {
		return errors.New(strings.TrimPrefix(complaint, "fatal: "))
	}
	return err
}

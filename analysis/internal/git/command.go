package git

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
	"time"
)

// safeOptions come before every subcommand.
var safeOptions = []string{
	"--no-pager",
	"-c", "core.fsmonitor=", // not "false", which git before 2.36 takes for a program's name
	"-c", "core.hooksPath=" + os.DevNull,
}

// safeVariables win over the user's environment and over all configuration.
var safeVariables = []string{
	"GIT_NO_LAZY_FETCH=1",
	"GIT_ALLOW_PROTOCOL=none", // for a git that does not know the variable above
	"GIT_TERMINAL_PROMPT=0",
	"GIT_OPTIONAL_LOCKS=0",
	"GIT_NO_REPLACE_OBJECTS=1", // so that a blob's hash is that of its content
	"GIT_LITERAL_PATHSPECS=1",
	"GIT_TRACE2=0", "GIT_TRACE2_EVENT=0", "GIT_TRACE2_PERF=0",
	"LC_ALL=C",
}

// repositoryVariables are set for hooks. They describe one repository, and would mislead git in any other.
var repositoryVariables = []string{
	"GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE",
	"GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_SHALLOW_FILE", "GIT_GRAFT_FILE",
}

// A runner starts git in one folder with one environment.
type runner struct {
	program string
	dir     string
	env     []string
}

// newRunner returns a runner whose environment names no repository.
func newRunner(dir string) (runner, error) {
	// A relative entry, such as "." or an empty one, would find a program in the folder being read.
	folders := slices.DeleteFunc(filepath.SplitList(os.Getenv("PATH")), func(f string) bool { return !filepath.IsAbs(f) })
	env := slices.Concat(slices.DeleteFunc(os.Environ(), isWithheld), safeVariables)
	env = append(env, "PATH="+strings.Join(folders, string(filepath.ListSeparator)))
	for _, folder := range folders {
		if program, err := exec.LookPath(filepath.Join(folder, "git")); err == nil {
			return runner{program, dir, env}, nil
		}
	}
	return runner{}, ErrNoGit
}

func isWithheld(variable string) bool {
	name, _, _ := strings.Cut(variable, "=")
	return slices.Contains(repositoryVariables, name) ||
		name == "GIT_CONFIG" || // it would keep `git config` from reading the repository's file
		strings.HasPrefix(name, "GIT_TRACE") ||
		strings.HasPrefix(name, "GIT_") && strings.HasSuffix(name, "_PATHSPECS")
}

// with returns a runner that also sets the variables, each given as NAME=VALUE.
func (r runner) with(variables ...string) runner {
	r.env = slices.Concat(r.env, variables)
	return r
}

// A process is one run of git.
type process struct {
	*exec.Cmd
	stderr bytes.Buffer
}

func (r runner) command(ctx context.Context, args ...string) *process {
	p := &process{Cmd: exec.CommandContext(ctx, r.program, slices.Concat(safeOptions, args)...)}
	p.Dir = r.dir
	p.Env = r.env
	p.Stderr = &p.stderr
	p.WaitDelay = 5 * time.Second
	return p
}

// outcome turns the error of a process that has ended into git's own complaint, if it made one.
func (p *process) outcome(ctx context.Context, err error) error {
	if err == nil {
		return nil
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		return fmt.Errorf("running git: %w", err)
	}
	complaint := strings.TrimPrefix(strings.TrimSpace(p.stderr.String()), "fatal: ")
	return &exitError{exit.ExitCode(), complaint}
}

// output returns what git prints, without the last line end.
func (r runner) output(ctx context.Context, args ...string) (string, error) {
	return r.filter(ctx, nil, args...)
}

// filter is output for a command that reads lines.
func (r runner) filter(ctx context.Context, lines []string, args ...string) (string, error) {
	var stdout strings.Builder
	p := r.command(ctx, args...)
	p.Stdout = &stdout
	if len(lines) > 0 {
		p.Stdin = strings.NewReader(joinLines(lines))
	}
	err := p.outcome(ctx, p.Run())
	return strings.TrimSuffix(stdout.String(), "\n"), err
}

func joinLines(lines []string) string { return strings.Join(lines, "\n") + "\n" }

// start starts the process, and returns its standard output.
func (p *process) start() (io.ReadCloser, error) {
	stdout, err := p.StdoutPipe()
	if err == nil {
		err = p.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("running git: %w", err)
	}
	return stdout, nil
}

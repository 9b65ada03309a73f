package git

import (
	"errors"
	"fmt"
)

// The kinds of failure, for [errors.Is]. The errors that are returned name the cause and the remedy.
var (
	ErrNoGit        = errors.New("the git program was not found; install git, or add its folder to PATH")
	ErrNoRepository = errors.New("not in a git repository")
	ErrOwnership    = errors.New("the repository belongs to another user")
	ErrNoCommit     = errors.New("the current branch has no commit to compare with; make a first commit")
	ErrBadRef       = errors.New("no such commit")
	ErrUnrelated    = errors.New("unrelated histories")
	ErrShallow      = errors.New("the clone is too shallow")
	ErrMissing      = errors.New("the base is missing")
	ErrTooLarge     = errors.New("too large")
)

// explainedError is one of the kinds above in words that fit the case.
type explainedError struct {
	kind    error
	message string
}

func (e *explainedError) Error() string { return e.message }
func (e *explainedError) Unwrap() error { return e.kind }

func explain(kind error, format string, args ...any) error {
	return &explainedError{kind, fmt.Sprintf(format, args...)}
}

// exitError is git's own refusal, as opposed to a failure to run it.
type exitError struct {
	status    int
	complaint string
}

func (e *exitError) Error() string {
	if e.complaint == "" {
		return fmt.Sprintf("git failed with status %d", e.status)
	}
	return "git: " + e.complaint
}

// saidNo reports whether git exited with 1, which is how its queries answer that there is no such thing.
func saidNo(err error) bool {
	exit, ok := errors.AsType[*exitError](err)
	return ok && exit.status == 1
}

func (r *Repository) missing(what string) error {
	if r.partial {
		return fmt.Errorf("%w: this partial clone lacks %s, and refrain fetches nothing; clone without --filter",
			ErrMissing, what)
	}
	return fmt.Errorf("%w: the repository lacks %s; `git fsck` shows the damage", ErrMissing, what)
}

func unexpected(output string) error {
	return fmt.Errorf("git printed the unexpected %.200q", output)
}

package git

import (
	"context"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"os"
	"path/filepath"
	"strings"
)

// A Repository is safe for concurrent use, and holds nothing that needs closing.
// Its folders are absolute, with links resolved.
type Repository struct {
	Top       string // of the working tree; "" in a bare clone
	Prefix    string // the folder that was opened, as a path in the repository: "" or such as "docs/"
	GitDir    string
	CommonDir string // differs from GitDir in a linked worktree

	git         runner
	newHash     func() hash.Hash
	partial     bool // objects may be absent, and git would fetch them
	sparseIndex bool
}

// Open finds the repository that holds the folder dir. It needs no commit.
//
// GIT_DIR, GIT_INDEX_FILE and the like, which git sets for its hooks, are obeyed for the repository
// that they describe, and not for another, such as a submodule.
func Open(ctx context.Context, dir string) (*Repository, error) {
	dir, err := realPath(dir)
	if err != nil {
		return nil, err
	}
	git, err := newRunner(dir)
	if err != nil {
		return nil, err
	}
	r, err := discover(ctx, git)
	if variables := hookVariables(); len(variables) > 0 {
		r, err = obeyVariables(ctx, git, variables, r, err)
	}
	if err != nil {
		return nil, err
	}
	if err := r.readConfig(ctx); err != nil {
		return nil, err
	}
	return r, nil
}

// OpenAll returns the repositories of some files and folders, each once.
func OpenAll(ctx context.Context, roots []string) (repositories []*Repository, err error) {
	seenFolder, seenTop := map[string]bool{}, map[string]bool{}
	for _, folder := range roots {
		if info, err := os.Stat(folder); err != nil || !info.IsDir() {
			folder = filepath.Dir(folder)
		}
		if seenFolder[folder] {
			continue
		}
		seenFolder[folder] = true
		r, err := Open(ctx, folder)
		if err != nil {
			return nil, err
		}
		if r.Top == "" {
			return nil, fmt.Errorf("the git repository %s has no working tree here; run this in a checkout", r.GitDir)
		}
		if !seenTop[r.Top] {
			seenTop[r.Top] = true
			repositories = append(repositories, r)
		}
	}
	return repositories, nil
}

// discover asks git which repository it sees, and ties all later commands to that one.
func discover(ctx context.Context, git runner) (*Repository, error) {
	// A folder's name may hold a line end, so each command prints one name only, and last.
	out, err := git.output(ctx, "rev-parse", "--is-inside-work-tree", "--show-object-format", "--absolute-git-dir")
	if err != nil {
		return nil, explainDiscovery(git.dir, err)
	}
	fields := strings.SplitN(out, "\n", 3)
	if len(fields) < 3 {
		return nil, unexpected(out)
	}
	r := &Repository{GitDir: filepath.Clean(fields[2]), newHash: sha1.New}
	if fields[1] == "sha256" {
		r.newHash = sha256.New
	}
	r.git = git.with("GIT_DIR=" + r.GitDir)
	r.git.dir = r.GitDir
	if fields[0] == "true" {
		if r.Top, err = git.folder(ctx, "--show-toplevel"); err != nil {
			return nil, err
		}
		if r.Prefix, err = git.output(ctx, "rev-parse", "--show-prefix"); err != nil {
			return nil, err
		}
		r.git = r.git.with("GIT_WORK_TREE=" + r.Top)
		r.git.dir = r.Top
	}
	r.CommonDir, err = r.git.folder(ctx, "--git-common-dir")
	return r, err
}

func (r runner) folder(ctx context.Context, option string) (string, error) {
	path, err := r.output(ctx, "rev-parse", option)
	if err != nil {
		return "", err
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(r.dir, path)
	}
	return realPath(path)
}

func realPath(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}

func explainDiscovery(dir string, err error) error {
	exit, ok := errors.AsType[*exitError](err)
	if !ok {
		return err
	}
	if strings.Contains(exit.complaint, "safe.directory") {
		// Git's last line is the command to run, with the folder quoted for a shell.
		remedy := strings.TrimSpace(exit.complaint[strings.LastIndex(exit.complaint, "\n")+1:])
		return explain(ErrOwnership,
			"git will not read the repository of %s, which belongs to another user; if you trust it, run: %s", dir, remedy)
	}
	if strings.Contains(exit.complaint, "not a git repository") {
		return explain(ErrNoRepository,
			"%s is not in a git repository; run this in a clone, or make one with `git init` and a commit", dir)
	}
	return err
}

// hookVariables returns those of repositoryVariables that are set, as NAME=VALUE.
func hookVariables() (variables []string) {
	for _, name := range repositoryVariables {
		if value := os.Getenv(name); value != "" {
			variables = append(variables, name+"="+value)
		}
	}
	return variables
}

// obeyVariables chooses between the repository that the variables describe and found,
// which git finds without them, unless it fails with notFound.
func obeyVariables(
	ctx context.Context, git runner, variables []string, found *Repository, notFound error,
) (*Repository, error) {
	dir := git.dir
	var err error
	// The variables may be relative to where this process started.
	if git.dir, err = realPath("."); err != nil {
		return found, notFound
	}
	named, err := discover(ctx, git.with(variables...))
	if err != nil {
		return found, notFound
	}
	if found != nil && os.Getenv("GIT_WORK_TREE") == "" {
		// A hook in a linked worktree gets GIT_DIR alone, with which git takes any folder for the top.
		if found.GitDir == named.GitDir {
			found.git = found.git.with(variables...).with("GIT_DIR=" + found.GitDir)
		}
		return found, nil
	}
	if named.Top == "" && found == nil {
		return named, nil
	}
	prefix, inside := below(named.Top, dir)
	if !inside {
		return found, notFound
	}
	if found != nil {
		if path, _ := below(named.Top, found.Top); path != "" {
			return found, nil // it is nested in the named one
		}
	}
	named.Prefix = prefix
	return named, nil
}

// below returns dir's path in top, in the form of [Repository.Prefix].
func below(top, dir string) (prefix string, ok bool) {
	path, err := filepath.Rel(top, dir)
	if err != nil || top == "" || !filepath.IsLocal(path) {
		return "", false
	}
	if path == "." {
		return "", true
	}
	return filepath.ToSlash(path) + "/", true
}

func (r *Repository) readConfig(ctx context.Context) error {
	const keys = `^(index\.sparse|extensions\.partialclone|remote\..*\.(promisor|partialclonefilter))$`
	out, err := r.git.output(ctx, "config", "-z", "--name-only", "--get-regexp", keys)
	if err != nil && !saidNo(err) {
		return err
	}
	// The values do not matter: what these switch on is right for any repository, only slower.
	for key := range records(out) {
		if key == "index.sparse" {
			r.sparseIndex = true
		} else {
			r.partial = true
		}
	}
	return nil
}

// BlobID returns the hash that a file with this content has in the repository. It starts no process.
// A checkout with other line ends, or through a filter, differs from its blob although git calls it unchanged.
func (r *Repository) BlobID(data []byte) string {
	h := r.newHash()
	fmt.Fprintf(h, "blob %d\x00", len(data))
	h.Write(data)
	return hex.EncodeToString(h.Sum(nil))
}

// checkHashes refuses all but full hashes, so that nothing else reaches git as an option or a line of input.
func (r *Repository) checkHashes(hashes ...string) error {
	digits := 2 * r.newHash().Size()
	for _, h := range hashes {
		if len(h) != digits || strings.Trim(h, "0123456789abcdef") != "" {
			return fmt.Errorf("%q is not the full hash of a git object", h)
		}
	}
	return nil
}

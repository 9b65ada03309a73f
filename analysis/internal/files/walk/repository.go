package walk

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// repository is the little that ignoring needs from git's own files.
// They are read directly, so git need not be installed.
type repository struct {
	commonDir    string // shared by all linked worktrees
	excludesFile string
	ignoreCase   bool
	tracked      func() []string // sorted; read when a first path is ignored
}

func isRepository(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, ".git"))
	return err == nil
}

func gitDirOf(dir string) string {
	gitDir := filepath.Join(dir, ".git")
	if target, ok := strings.CutPrefix(readOptional(gitDir), "gitdir:"); ok {
		return resolve(dir, strings.TrimSpace(target))
	}
	return gitDir
}

// WorktreeReason is why a linked worktree is skipped.
const WorktreeReason = "a linked git worktree; name it to have it read"

// isLinkedWorktree reports whether dir is a further checkout of some repository, even one that has moved.
// A submodule has a file for ".git" too, but that leads to "modules".
func isLinkedWorktree(dir string) bool {
	gitDir := gitDirOf(dir)
	return gitDir != filepath.Join(dir, ".git") && filepath.Base(filepath.Dir(gitDir)) == "worktrees" &&
		readOptional(filepath.Join(gitDir, "config")) == ""
}

// openRepository returns nil unless dir is the top of a working tree.
func openRepository(dir string) *repository {
	if !isRepository(dir) {
		return nil
	}
	gitDir := gitDirOf(dir)
	commonDir := resolve(gitDir, strings.TrimSpace(readOptional(filepath.Join(gitDir, "commondir"))))

	home, _ := os.UserHomeDir() // without a home there are no such files
	userDir := filepath.Join(cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(home, ".config")), "git")
	files := []string{filepath.Join(userDir, "config"), filepath.Join(home, ".gitconfig")}
	if global := os.Getenv("GIT_CONFIG_GLOBAL"); global != "" {
		files = []string{global}
	}
	config := map[string]string{"core.excludesfile": filepath.Join(userDir, "ignore")}
	for _, file := range append(files, filepath.Join(commonDir, "config")) {
		parseConfig(readOptional(file), config)
	}
	excludesFile := config["core.excludesfile"]
	if rest, ok := strings.CutPrefix(excludesFile, "~/"); ok {
		excludesFile = filepath.Join(home, rest)
	}
	return &repository{
		commonDir:    commonDir,
		excludesFile: resolve(dir, excludesFile),
		ignoreCase:   slices.Contains([]string{"true", "yes", "on", "1"}, strings.ToLower(config["core.ignorecase"])),
		tracked: sync.OnceValue(func() []string {
			return parseIndex(readOptional(filepath.Join(gitDir, "index")), config["extensions.objectformat"])
		}),
	}
}

func (r *repository) infoDir() string { return filepath.Join(r.commonDir, "info") }

// tracks reports whether path is a tracked file, or a folder that holds one.
func (r *repository) tracks(path string) bool {
	tracked := r.tracked()
	if _, found := slices.BinarySearch(tracked, path); found {
		return true
	}
	i, _ := slices.BinarySearch(tracked, path+"/")
	return i < len(tracked) && strings.HasPrefix(tracked[i], path+"/")
}

func resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

// parseConfig adds the plain "section.key" values of a git configuration file.
// It follows no includes.
func parseConfig(content string, config map[string]string) {
	section := ""
	for line := range strings.Lines(content) {
		line = strings.TrimSpace(line)
		if header, ok := strings.CutPrefix(line, "["); ok {
			section, line, _ = strings.Cut(header, "]")
		}
		key, value, hasValue := strings.Cut(line, "=")
		if value = strings.TrimSpace(value); !hasValue {
			value = "true"
		} else if quoted, ok := strings.CutPrefix(value, `"`); ok {
			value, _, _ = strings.Cut(quoted, `"`)
		} else if comment := strings.IndexAny(value, "#;"); comment >= 0 {
			value = strings.TrimSpace(value[:comment])
		}
		config[strings.ToLower(section+"."+strings.TrimSpace(key))] = strings.ReplaceAll(value, `\\`, `\`)
	}
}

// parseIndex returns the paths in a git index of version 2, 3 or 4, as
// gitformat-index(5) lays it out. It stops at the first damaged entry.
func parseIndex(index, objectFormat string) []string {
	const headerSize, statSize, extendedFlag = 12, 40, 0x40
	if len(index) < headerSize || !strings.HasPrefix(index, "DIRC") {
		return nil
	}
	flagsAt := statSize + 20
	if objectFormat == "sha256" {
		flagsAt = statSize + 32
	}
	compressed := index[7] == 4
	count := uint32(index[8])<<24 | uint32(index[9])<<16 | uint32(index[10])<<8 | uint32(index[11])
	var paths []string
	path := ""
	for entry := index[headerSize:]; count > 0 && len(entry) > flagsAt+4; count-- {
		at := flagsAt + 2
		if entry[flagsAt]&extendedFlag != 0 {
			at += 2
		}
		drop := len(path)
		if compressed {
			drop, at = offsetVarint(entry, at)
		}
		suffix, _, ended := strings.Cut(entry[at:], "\x00")
		if !ended || drop < 0 || drop > len(path) {
			break
		}
		path = path[:len(path)-drop] + suffix
		paths = append(paths, path)
		size := at + len(suffix) + 1
		if !compressed {
			size = (size + 7) &^ 7
		}
		entry = entry[min(size, len(entry)):]
	}
	return paths
}

// offsetVarint decodes git's variable-length number at s[at:].
func offsetVarint(s string, at int) (value, end int) {
	for value = -1; at < len(s); at++ {
		value = (value+1)<<7 | int(s[at]&0x7F)
		if s[at] < 0x80 {
			return value, at + 1
		}
	}
	return -1, at
}

package release

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// A package that outgrows this has more than one job. Its tests do not count.
const maxPackageLines = 3000

func TestNoPackageIsTooLarge(t *testing.T) {
	const top = "../.."
	lines := map[string]int{}
	must(t, filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		switch name := entry.Name(); {
		case entry.IsDir() && path != top && (name == "node_modules" || name == "testdata" || name[0] == '.'):
			return filepath.SkipDir
		case !entry.IsDir() && strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go"):
			lines[filepath.Dir(path)] += strings.Count(read(t, path), "\n")
		}
		return nil
	}))
	if lines[filepath.Join(top, "lsp")] == 0 {
		t.Fatal("the walk has not found the source")
	}
	for folder, count := range lines {
		if count > maxPackageLines {
			t.Errorf("%s has %d lines, and the limit is %d; move a job into a package of its own", folder, count, maxPackageLines)
		}
	}
}

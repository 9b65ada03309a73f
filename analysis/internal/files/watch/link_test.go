//go:build linux

package watch

import (
	"os"
	"testing"

	"github.com/fsnotify/fsnotify"
)

func TestPathThatComesToNameAWatchedFolder(t *testing.T) {
	for _, racing := range []bool{false, true} {
		tr := newTree(t, 0, fsnotify.NewWatcher)
		tr.write("../other/file")
		link := tr.path("../link")
		must(t, os.Symlink("other", link))
		tr.watcher.Add(link)
		must(t, os.Remove(link))
		must(t, os.Symlink("root", link))
		if racing {
			must(t, tr.watcher.system.Add(link)) // as if the link changed between the look and the call
		} else {
			tr.watcher.Add(link)
		}
		tr.walk()
		tr.flush("marker")
	}
}

func TestFolderKeptUnderItsOtherPath(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	link := tr.path("../link")
	must(t, os.Symlink("root", link))
	tr.watcher.Add(link)
	tr.watcher.Keep([]string{link})
	tr.flush("../link/marker")
}

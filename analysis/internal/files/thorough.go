package files

import "time"

// coarsestTick is the most by which a file system rounds the time of a write. FAT counts in two seconds.
const coarsestTick = 2 * time.Second

// suspects returns the files that may have changed though their size and time are as listed: those that the
// watcher has yet to report, and those written so shortly before they were read that a second write
// could bear the same time. The caller has them read again.
func (v *Inventory) suspects() []string {
	paths, since := v.watcher.Pending(), v.verified.Add(-coarsestTick)
	v.verified = time.Now()
	for path, f := range v.listed {
		if f.ModTime.After(since) {
			paths = append(paths, path)
		}
	}
	return paths
}

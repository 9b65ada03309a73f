package corpus

import "sync/atomic"

// Work counts what live trees have done. A rebuilt tree gives the same answers
// as an edited one, so only these counts tell a test which of the two it has.
type Work struct {
	Builds       int64 // counted as they start
	EditsInPlace int64
}

var builds, editsInPlace atomic.Int64

// CountWork returns a function that gives the work of all trees in the process since this call.
func CountWork() func() Work {
	before := Work{builds.Load(), editsInPlace.Load()}
	return func() Work { return Work{builds.Load() - before.Builds, editsInPlace.Load() - before.EditsInPlace} }
}

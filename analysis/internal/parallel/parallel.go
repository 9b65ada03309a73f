// Package parallel spreads a loop over the cores.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Do calls work with each number from 0 up to n, and returns when all calls
// have. A panic in one is raised again in the caller, where it can be recovered.
func Do(n int, work func(i int)) {
	With(n, func(_ *struct{}, i int) { work(i) })
}

// With is Do for work that needs scratch space, or collects results. Each goroutine has a
// state of its own, which starts as zero. It returns them all.
func With[State any](n int, work func(state *State, i int)) []*State {
	if n == 1 { // handing it to a goroutine may cost more than the work
		state := new(State)
		work(state, 0)
		return []*State{state}
	}
	var (
		next    atomic.Int64
		failure atomic.Value
		workers sync.WaitGroup
	)
	states := make([]*State, min(n, runtime.GOMAXPROCS(0)))
	for w := range states {
		states[w] = new(State)
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(fmt.Sprintf("%v\n%s", cause, debug.Stack()))
				}
			}()
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				work(states[w], i)
			}
		})
	}
	workers.Wait()
	if cause := failure.Load(); cause != nil {
		panic(cause)
	}
	return states
}

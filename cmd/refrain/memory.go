package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// The heap is mostly arrays without pointers, so a collection costs little
// however large it is. Go's default would let it double between two of them.
const (
	headroomPercent = 25
	minHeadroom     = 24 << 20 // or a small heap would be collected every few keys
	// restDelay is the time without a collection after which the headroom goes back to the system.
	restDelay = 2 * time.Second
)

// A pacer keeps the memory of the process close to what it really holds. It is
// driven by the collections themselves, so an idle server runs no timer.
type pacer struct {
	mu       sync.Mutex // covers the fields below
	rest     *time.Timer
	released uint64 // bytes allocated in all, when memory was last given back
}

// paceCollector starts a pacer, unless the user has tuned the collector.
func paceCollector() {
	if os.Getenv("GOGC") == "" {
		p := &pacer{}
		p.collected()
	}
}

// collected runs after each collection.
func (p *pacer) collected() {
	const smallestHeap = 4 << 20 // as the runtime has it
	live := max(smallestHeap, readMetric("/gc/heap/live:bytes"))
	debug.SetGCPercent(int(max(headroomPercent, 100*minHeadroom/live)))
	runtime.AddCleanup(new([64]byte), (*pacer).collected, p)

	p.mu.Lock()
	defer p.mu.Unlock()
	if readMetric("/gc/heap/allocs:bytes")-p.released < minHeadroom/2 {
		return
	}
	if p.rest != nil {
		p.rest.Stop()
	}
	p.rest = time.AfterFunc(restDelay, p.release)
}

func (p *pacer) release() {
	p.mu.Lock()
	p.released = readMetric("/gc/heap/allocs:bytes")
	p.mu.Unlock()
	debug.FreeOSMemory()
}

func readMetric(name string) uint64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

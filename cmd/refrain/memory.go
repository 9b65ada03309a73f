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
	headroomPercent = 10
	minHeadroom     = 16 << 20 // or a small heap would be collected every few keys
	// The headroom goes back to the system after restDelay in which less than
	// restBytes were allocated. Any sooner, a typist would wait to get it again.
	restDelay = 750 * time.Millisecond
	restBytes = 1 << 20
)

// A pacer keeps the memory of the process close to what it really holds. It is
// driven by the collections themselves, so an idle server runs no timer.
type pacer struct {
	mu       sync.Mutex // covers the fields below
	rest     *time.Timer
	released uint64 // bytes allocated in all, when memory was last given back
	armed    uint64 // and when rest was last set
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
	// A great many findings are full of pointers, though, and each collection has to follow them all.
	headroom := max(minHeadroom, readMetric("/gc/scan/heap:bytes")/2)
	debug.SetGCPercent(int(max(headroomPercent, 100*headroom/live)))
	runtime.AddCleanup(new([64]byte), (*pacer).collected, p)

	p.mu.Lock()
	defer p.mu.Unlock()
	if allocated()-p.released >= minHeadroom/2 {
		p.arm()
	}
}

// arm needs mu.
func (p *pacer) arm() {
	if p.rest != nil {
		p.rest.Stop()
	}
	p.armed, p.rest = allocated(), time.AfterFunc(restDelay, p.release)
}

func (p *pacer) release() {
	p.mu.Lock()
	busy := allocated()-p.armed >= restBytes
	if busy {
		p.arm()
	} else {
		p.released = allocated()
	}
	p.mu.Unlock()
	if !busy {
		debug.FreeOSMemory()
	}
}

func allocated() uint64 { return readMetric("/gc/heap/allocs:bytes") }

func readMetric(name string) uint64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

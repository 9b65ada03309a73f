package position

import "os"

// A preallocator makes the memory for a document's next version between two keys.
// Memory that is new to the process faults on its first use, page by page, and
// in a large heap that would cost more than all the rest of a keystroke.
// Only one goroutine may use it.
type preallocator struct {
	next chan []byte // nil unless a block was asked for
}

const (
	minPreallocation = 32 << 10 // less is not worth a goroutine
	headroom         = 1 << 10  // for the text to grow by
)

// take returns an empty slice with room for size bytes, which nobody else holds.
func (p *preallocator) take(size int) []byte {
	select {
	case block := <-p.next:
		if p.next = nil; size <= cap(block) && cap(block) <= size+2*headroom {
			return block[:0]
		}
	default:
	}
	return make([]byte, 0, size)
}

// prepare starts to make a block for a text of about size bytes.
func (p *preallocator) prepare(size int) {
	if size < minPreallocation || p.next != nil {
		return
	}
	next := make(chan []byte, 1)
	p.next = next
	go func() {
		block := make([]byte, size+headroom)
		for at := 0; at < len(block); at += os.Getpagesize() {
			block[at] = 1
		}
		next <- block
	}()
}

package lsp

import "os"

// A spare makes the memory for a document's next version between two keys.
// Memory that is new to the process faults on its first use, page by page, and
// in a large heap that would cost more than all the rest of a keystroke.
// Only one goroutine may use it.
type spare struct {
	next chan []byte // nil unless a block was asked for
}

const (
	minSpare  = 32 << 10 // less is not worth a goroutine
	spareRoom = 1 << 10  // for the text to grow by
)

// take returns an empty slice with room for size bytes, which nobody else holds.
func (s *spare) take(size int) []byte {
	select {
	case block := <-s.next:
		if s.next = nil; size <= cap(block) && cap(block) <= size+2*spareRoom {
			return block[:0]
		}
	default:
	}
	return make([]byte, 0, size)
}

// prepare starts to make a block for a text of about size bytes.
func (s *spare) prepare(size int) {
	if size < minSpare || s.next != nil {
		return
	}
	next := make(chan []byte, 1)
	s.next = next
	go func() {
		block := make([]byte, size+spareRoom)
		for at := 0; at < len(block); at += os.Getpagesize() {
			block[at] = 1
		}
		next <- block
	}()
}

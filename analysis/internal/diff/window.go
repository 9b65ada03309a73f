package diff

// A Window is the rolling hash of the last so many symbols.
type Window struct {
	length int
	power  uint64 // hashBase to the length
	hash   uint64
}

const hashBase = 0x9E3779B97F4A7C15

// NewWindow returns an empty window.
func NewWindow(length int) Window {
	w := Window{length: length, power: 1}
	for range length {
		w.power *= hashBase
	}
	return w
}

// Slide moves the window on so that it ends with symbols[last], and returns its hash, whose high
// bits are well mixed. Call it for each position from 0 on.
func (w *Window) Slide(symbols []int32, last int) uint64 {
	w.hash = w.hash*hashBase + uint64(symbols[last])
	if last >= w.length {
		w.hash -= uint64(symbols[last-w.length]) * w.power
	}
	return w.hash * hashBase
}

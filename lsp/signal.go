package lsp

import "time"

// A signal wakes a background loop. Raising it never blocks, and any number of
// raises while the loop is busy wake it once.
type signal chan struct{}

func newSignal() signal { return make(signal, 1) }

func (g signal) raise() {
	select {
	case g <- struct{}{}:
	default:
	}
}

// on starts a loop that calls work after each raise, until the session ends.
func (s *server) on(g signal, work func()) {
	go func() {
		for {
			select {
			case <-g:
				s.survive(work)
			case <-s.ctx.Done():
				return
			}
		}
	}()
}

// pause waits for d, and reports whether the session still runs.
func (s *server) pause(d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-s.ctx.Done():
		return false
	}
}

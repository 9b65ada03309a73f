package lsp

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

const (
	methodStatus          = "refrain/status"
	methodFindingsChanged = "refrain/findingsChanged"

	// noticeInterval spaces the reports of a running scan.
	noticeInterval = 100 * time.Millisecond
	// maxQueuedLogLines bounds what one scan of oddly encoded files can queue.
	maxQueuedLogLines = 100
)

// notices collects what the user should hear of: notes, progress and status.
type notices struct {
	wake, scanning signal

	mu          sync.Mutex // covers the next four
	queue       []protocol.ShowMessageParams
	progress    analysis.Progress
	unshownScan bool // a scan has run that the progress loop has not yet seen
	editorError error

	// Only sendNotices uses these.
	shown    map[string]protocol.MessageType
	status   status
	settings int64 // the count of their changes when status was sent

	scans int // only showProgress uses it
}

type status struct {
	State   string `json:"state"`
	Files   int    `json:"files"`
	Message string `json:"message,omitempty"`
	// KnownCopies is the setting in force, from which the plugins' toggles start.
	KnownCopies string `json:"knownCopies"`
}

func newNotices() notices {
	return notices{wake: newSignal(), scanning: newSignal(), shown: map[string]protocol.MessageType{}}
}

func (n *notices) add(note analysis.Note) {
	message := note.Message
	if note.Path != "" {
		message = note.Path + ": " + message
	}
	switch note.Level {
	case analysis.Error:
		n.say(protocol.MessageTypeError, message)
	case analysis.Warning:
		n.say(protocol.MessageTypeWarning, message)
	default:
		n.say(protocol.MessageTypeLog, message)
	}
}

// say queues a message. One of type Log goes to the client's log, and any
// other is shown, once.
func (n *notices) say(kind protocol.MessageType, message string) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if kind != protocol.MessageTypeLog || len(n.queue) < maxQueuedLogLines {
		n.queue = append(n.queue, protocol.ShowMessageParams{Type: kind, Message: message})
	}
	n.wake.raise()
}

func (n *notices) setEditorError(err error) {
	n.mu.Lock()
	n.editorError = err
	n.mu.Unlock()
	if err != nil {
		n.say(protocol.MessageTypeError, err.Error())
	}
}

func (n *notices) setProgress(p analysis.Progress) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.progress = p
	if !p.Done {
		n.unshownScan = true
		n.scanning.raise()
	}
	n.wake.raise()
}

func (s *server) sendNotices() {
	n := &s.notices
	n.mu.Lock()
	queue := n.queue
	progress := n.progress
	editorError := n.editorError
	n.queue = nil
	n.mu.Unlock()

	for _, m := range queue {
		if m.Type == protocol.MessageTypeLog {
			params := &protocol.LogMessageParams{Type: protocol.MessageTypeInfo, Message: m.Message}
			s.notify(protocol.MethodWindowLogMessage, params)
		} else if n.shown[m.Message] != m.Type {
			n.shown[m.Message] = m.Type
			m.Message = "refrain: " + s.spellings.Shorten(m.Message)
			s.notify(protocol.MethodWindowShowMessage, &m)
		}
	}

	now := status{State: "ready", Files: s.workspace.Files(), KnownCopies: s.workspace.Settings().KnownCopies}
	if err := cmp.Or(s.workspace.SettingsError(), editorError); err != nil {
		now.State, now.Message = "error", err.Error()
	} else if !progress.Done {
		now.State, now.Files = "indexing", progress.Files
	}
	s.setStatus(now)
	if now.State == "indexing" {
		s.pause(noticeInterval)
	}
}

func (s *server) setStatus(now status) {
	n := &s.notices
	if n.status.State == "error" && now.State != "error" {
		// A mistake that was mended is news if it is made again.
		for message, kind := range n.shown {
			if kind == protocol.MessageTypeError {
				delete(n.shown, message)
			}
		}
	}
	// A status also tells the plugins to ask again what depends on settings.
	settings := s.workspace.Reconfigurations()
	if s.can.Plugin && (now != n.status || settings != n.settings) {
		s.notify(methodStatus, now)
	}
	n.status = now
	n.settings = settings
}

// takeProgress returns the state of the scan, and whether one ran since the last call.
func (n *notices) takeProgress() (progress analysis.Progress, ran bool) {
	n.mu.Lock()
	defer n.mu.Unlock()
	ran, n.unshownScan = n.unshownScan, false
	return n.progress, ran
}

type workDone struct {
	Kind       string `json:"kind"`
	Title      string `json:"title,omitempty"`
	Message    string `json:"message,omitempty"`
	Percentage *int   `json:"percentage,omitempty"`
}

// showProgress follows one scan to its end.
func (s *server) showProgress() {
	progress, ran := s.notices.takeProgress()
	if !ran {
		return
	}
	s.notices.scans++
	token := fmt.Sprintf("refrain/scan/%d", s.notices.scans)
	created := s.ask("starting progress", func(ctx context.Context) error {
		params := &protocol.WorkDoneProgressCreateParams{Token: protocol.String(token)}
		return s.client.WorkDoneProgressCreate(ctx, params)
	})
	send := func(value workDone) {
		if created {
			s.notify(protocol.MethodProgress, map[string]any{"token": token, "value": value})
		}
	}
	send(workDone{Kind: "begin", Title: "Indexing", Percentage: new(0)})
	for percentage := 0; !progress.Done; progress, _ = s.notices.takeProgress() {
		if progress.Total > 0 {
			percentage = max(percentage, min(100, 100*progress.Files/progress.Total))
			message := fmt.Sprintf("%d of %d files", progress.Files, progress.Total)
			send(workDone{Kind: "report", Message: message, Percentage: &percentage})
		}
		if !s.pause(noticeInterval) {
			return
		}
	}
	send(workDone{Kind: "end", Message: wording.Counted(s.workspace.Files(), "file")})
}

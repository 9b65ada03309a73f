package lsp

import (
	"fmt"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/diagnostic"
)

// debounceDelay is the pause in changes after which work on the whole workspace
// may start: closed files, and the plugins' lists. Open documents never wait for it.
const debounceDelay = 250 * time.Millisecond

// A publisher queues the files whose diagnostics may have changed. One
// goroutine works through them, so their messages cannot overtake each other:
// edited documents first, then the other open ones, then closed files.
type publisher struct {
	wake signal
	// pulledClosed says that the client has pulled for a closed file since it was last told to ask again.
	pulledClosed atomic.Bool

	mu        sync.Mutex // covers the next seven
	edits     []string   // opened, changed or closed; always published
	recheck   bool       // every open document is to be looked at again
	latest    string     // edited after any other change, and so exempt from recheck
	outside   bool       // files or settings changed, which no edit will make the client notice
	debounced bool       // debounceDelay has passed since the last change
	timer     *time.Timer
	pulled    map[string]uint64 // by path: the digest that a pulling client has, or was told to fetch

	// Only the publishing goroutine uses these.
	others, closed []string
	sent           map[string]sentDiagnostics // by path
	checked        map[string]uint64          // by path: the digest that refreshIfStale last saw
	params         []byte
}

type sentDiagnostics struct {
	uri    string
	digest uint64
	open   bool
}

func newPublisher() publisher {
	return publisher{
		wake:    newSignal(),
		pulled:  map[string]uint64{},
		sent:    map[string]sentDiagnostics{},
		checked: map[string]uint64{},
	}
}

func (p *publisher) edited(path string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !slices.Contains(p.edits, path) {
		p.edits = append(p.edits, path)
	}
	p.latest = path
	p.changed()
}

func (p *publisher) recheckAll() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.outside = true
	p.latest = ""
	p.changed()
}

// changed needs mu.
func (p *publisher) changed() {
	p.recheck = true
	p.debounced = false
	p.wake.raise()
	if p.timer != nil {
		p.timer.Reset(debounceDelay)
		return
	}
	p.timer = time.AfterFunc(debounceDelay, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.debounced = true
		p.wake.raise()
	})
}

// publishQueued looks at one file at a time, so that a keystroke waits for at
// most one other file.
func (s *server) publishQueued() {
	for s.ctx.Err() == nil {
		step := s.nextStep()
		if step == nil {
			return
		}
		s.survive(step)
	}
}

func (s *server) nextStep() func() {
	p := &s.publisher
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.edits) > 0 {
		path := shift(&p.edits)
		p.closed = nil // they are listed again after the debounce
		return func() { s.publishEdited(path) }
	}
	if len(p.others) == 0 && p.recheck {
		p.others = slices.DeleteFunc(s.documents.paths(), func(path string) bool { return path == p.latest })
		p.recheck = false
	}
	switch {
	case len(p.others) > 0:
		path := shift(&p.others)
		return func() { s.publishOther(path) }
	case p.debounced:
		outside := p.outside
		p.debounced = false
		p.outside = false
		return func() { s.afterDebounce(outside) }
	case len(p.closed) > 0:
		path := shift(&p.closed)
		return func() { s.publishClosed(path) }
	}
	return nil
}

func shift(queue *[]string) string {
	first := (*queue)[0]
	*queue = (*queue)[1:]
	return first
}

func (s *server) publishEdited(path string) {
	doc := s.documents.get(path)
	delete(s.publisher.checked, path)
	switch {
	case doc == nil:
		s.publisher.forgetPull(path)
		s.publishClosed(path)
	case s.pull.Load():
		s.withdraw(path)
	default:
		s.report(doc, func(report analysis.Report, items diagnostic.Encoded) {
			s.publish(doc.Address, items, &report.Version, true)
		})
	}
}

func (s *server) publishOther(path string) {
	doc := s.documents.get(path)
	if doc == nil {
		return
	}
	if s.pull.Load() {
		s.withdraw(path)
		s.report(doc, func(_ analysis.Report, items diagnostic.Encoded) { s.refreshIfStale(doc, items.Digest) })
		return
	}
	s.report(doc, func(report analysis.Report, items diagnostic.Encoded) {
		if report.Version == doc.version && s.publish(doc.Address, items, &report.Version, false) {
			s.lensRefresh.raise()
		}
	})
}

func (s *server) writer() diagnostic.Writer {
	return diagnostic.Writer{Encoding: s.can.Encoding, Names: &s.spellings, Related: s.can.RelatedInformation}
}

// report calls use with what analysis has for doc or a later version of it, unless
// doc was closed meanwhile. Nothing that use is given may outlive it.
func (s *server) report(doc *document, use func(analysis.Report, diagnostic.Encoded)) {
	fill := func(report *analysis.Report) {
		ok := false
		s.retry(doc.Path, func() { *report, ok = s.workspace.ReportOver(doc.Path, *report) })
		if !ok {
			*report = analysis.Report{Version: doc.version}
		}
	}
	doc.reported.Update(s.writer(), fill, func(report analysis.Report, items diagnostic.Encoded) {
		s.tellLimits(doc, report)
		if now := s.documents.get(doc.Path); now != nil && now.reported == doc.reported {
			use(report, items)
		}
	})
}

func (s *server) tellLimits(doc *document, report analysis.Report) {
	if report.Omitted > 0 {
		s.notices.say(protocol.MessageTypeInfo, fmt.Sprintf(
			"%s has more than %d findings. The rest are left out; max-diagnostics sets the limit.",
			s.spellings.Short(doc.Path), len(report.Marks)))
	}
	if report.Cut != "" {
		s.notices.say(protocol.MessageTypeInfo, "The search was cut short in "+s.spellings.Short(doc.Path)+": "+report.Cut+".")
	}
}

// publishClosed reports a closed file if the settings ask for that, and else
// takes back what it had.
func (s *server) publishClosed(path string) {
	var report analysis.Report
	if s.workspace.Settings().ReportClosedFiles {
		s.retry(path, func() { report, _ = s.workspace.Report(path) })
	}
	switch {
	case s.documents.get(path) != nil:
	case len(report.Marks) == 0 || report.Text.Path() != path: // a link's findings are under its file's name
		s.withdraw(path)
	default:
		s.publish(address.Address{URI: s.spellings.URI(path), Path: path}, s.writer().Encode(report), nil, false)
	}
}

// reportUnpulled gives hover the marks of the documents that a pulling client has not asked about.
func (s *server) reportUnpulled() {
	for _, path := range s.documents.paths() {
		if doc := s.documents.get(path); doc != nil {
			if _, current := doc.lastMarks(); !current {
				s.report(doc, func(analysis.Report, diagnostic.Encoded) {})
			}
		}
	}
}

func (s *server) afterDebounce(outside bool) {
	if s.pull.Load() {
		s.reportUnpulled()
	}
	if s.can.Plugin {
		s.notify(methodFindingsChanged, struct{}{})
	}
	if s.publisher.pulledClosed.Swap(false) {
		s.diagnosticRefresh.raise()
	}
	if outside {
		s.lensRefresh.raise()
	}
	var paths []string
	if s.workspace.Settings().ReportClosedFiles {
		paths = slices.Clone(s.workspace.PathsWithFindings())
	}
	for path, sent := range s.publisher.sent {
		if !sent.open {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	s.publisher.closed = slices.Compact(paths)
}

// publish sends diagnostics if they are news, or always, and says whether it did. A closed file has no version.
func (s *server) publish(a address.Address, items diagnostic.Encoded, version *int, always bool) bool {
	p := &s.publisher
	if last, ok := p.sent[a.Path]; ok && last.uri != a.URI {
		s.withdraw(a.Path)
	}
	now := sentDiagnostics{uri: a.URI, digest: items.Digest, open: version != nil}
	if !always && p.sent[a.Path] == now {
		return false
	}
	p.sent[a.Path] = now
	s.push(a.URI, items.JSON, version)
	return true
}

// withdraw clears whatever was pushed for a file.
func (s *server) withdraw(path string) {
	if last, ok := s.publisher.sent[path]; ok {
		delete(s.publisher.sent, path)
		s.push(last.uri, []byte("[]"), nil)
	}
}

// push encodes into a buffer that it keeps, since the connection would make a new one for each keystroke.
func (s *server) push(uri string, items []byte, version *int) {
	params := diagnostic.AppendString(append(s.publisher.params[:0], `{"uri":`...), uri)
	if version != nil {
		params = strconv.AppendInt(append(params, `,"version":`...), int64(*version), 10)
	}
	params = append(append(append(params, `,"diagnostics":`...), items...), '}')
	s.publisher.params = params
	s.notify(protocol.MethodTextDocumentPublishDiagnostics, jsonrpc2.RawMessage(params))
}

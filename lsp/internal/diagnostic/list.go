package diagnostic

import (
	"hash/maphash"
	"slices"
	"sync"

	"github.com/refrain-lsp/refrain/analysis"
)

// A List is the diagnostics of one file, from one report to the next. It uses its memory again,
// and encodes them only if they have changed. It is safe for concurrent use.
type List struct {
	updating  sync.Mutex // covers the next three, and comes before mu
	spare     analysis.Report
	encoded   Encoded
	spellings int // the version that they were encoded under

	// Hover takes only this lock, and so never waits for the rules. To write latest takes both.
	mu     sync.Mutex
	latest analysis.Report
}

// Encoded is a JSON array of diagnostics, with a digest that stands for it.
type Encoded struct {
	JSON   []byte
	Digest uint64
}

var digestSeed = maphash.MakeSeed()

// Encode may overwrite room.
func (w Writer) Encode(room []byte, report analysis.Report) Encoded {
	json := w.appendAll(room[:0], report)
	return Encoded{json, maphash.Bytes(digestSeed, json)}
}

// Update lets fill overwrite an old report, and hands the result to use. That is valid only until use returns.
func (l *List) Update(w Writer, fill func(*analysis.Report), use func(analysis.Report, Encoded)) {
	l.updating.Lock()
	defer l.updating.Unlock()
	fill(&l.spare)
	if version := w.Names.Version(); l.encoded.JSON == nil || version != l.spellings || !w.same(l.spare, l.latest) {
		room := l.encoded.JSON
		l.encoded = Encoded{} // a panic must leave no half of them
		l.encoded, l.spellings = w.Encode(room, l.spare), version
	}
	l.mu.Lock()
	l.latest, l.spare = l.spare, l.latest
	l.mu.Unlock()
	use(l.latest, l.encoded)
}

// Marks returns a copy of the last marks, if those were for text.
func (l *List) Marks(text *analysis.Text) (marks []analysis.Mark, current bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.latest.Text != text {
		return nil, false
	}
	marks = slices.Clone(l.latest.Marks)
	for i := range marks {
		marks[i].Others = slices.Clone(marks[i].Others)
	}
	return marks, true
}

// same reports whether two reports of one text give the same diagnostics. Only
// the places in a text that was edited between them need their positions worked out.
func (w Writer) same(a, b analysis.Report) bool {
	samePlace := func(p, q analysis.Place) bool {
		return p == q || p.Text.Path() == q.Text.Path() && w.Encoding.Span(p) == w.Encoding.Span(q)
	}
	return a.Text == b.Text && a.Omitted == b.Omitted && slices.EqualFunc(a.Marks, b.Marks, func(m, n analysis.Mark) bool {
		return m.Place == n.Place && m.Rule == n.Rule && m.Severity == n.Severity && m.Known == n.Known &&
			m.Count == n.Count && m.Message == n.Message && slices.EqualFunc(m.Others, n.Others, samePlace)
	})
}

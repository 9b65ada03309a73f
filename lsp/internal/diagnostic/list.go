package diagnostic

import (
	"hash/maphash"
	"slices"
	"sync"

	"github.com/refrain-lsp/refrain/analysis"
)

// A List is the diagnostics of one document, from one report to the next. It uses its memory again,
// and encodes only those that have changed. It is safe for concurrent use.
type List struct {
	updating sync.Mutex // covers next, and comes before mu
	next     version

	// Hover takes only this lock, and so never waits for the rules. To write latest takes both.
	mu     sync.Mutex
	latest version
}

// A version is a report and its JSON.
type version struct {
	analysis.Report
	json      []byte
	ends      []int // of each item in json, with the comma or bracket after it
	spellings int   // the version of them that it was encoded under
}

// Encoded is a JSON array of diagnostics, with a digest that stands for it.
type Encoded struct {
	JSON   []byte
	Digest uint64
}

var digestSeed = maphash.MakeSeed()

// Encode returns the diagnostics of a report.
func (w Writer) Encode(report analysis.Report) Encoded {
	return w.encode(&version{Report: report}, &version{})
}

// encode fills in v, and copies from earlier the items that are as they were. After most keys nearly all are.
func (w Writer) encode(v, earlier *version) Encoded {
	v.json, v.ends, v.spellings = append(v.json[:0], '['), v.ends[:0], w.Names.Version()
	old := matcher{marks: earlier.Marks}
	if earlier.spellings != v.spellings {
		old.marks = nil
	}
	var last uriCache
	for i := range v.Marks {
		if j := old.find(&v.Marks[i]); j >= 0 && earlier.omittedAfter(j) == v.omittedAfter(i) {
			v.json = append(v.json, earlier.item(j)...)
		} else {
			v.json = w.appendItem(v.json, &v.Marks[i], v.omittedAfter(i), &last)
		}
		v.json = append(v.json, ',')
		v.ends = append(v.ends, len(v.json))
	}
	v.json = append(v.json[:max(1, len(v.json)-1)], ']')
	return Encoded{v.json, maphash.Bytes(digestSeed, v.json)}
}

func (v *version) item(i int) []byte {
	start := 1
	if i > 0 {
		start = v.ends[i-1]
	}
	return v.json[start : v.ends[i]-1]
}

// omittedAfter returns how many findings mark i is to say were left out. The
// last message tells of them, which keeps the list within its limit.
func (v *version) omittedAfter(i int) int {
	if i < len(v.Marks)-1 {
		return 0
	}
	return v.Omitted
}

// Update lets fill overwrite an old report, and hands the result to use. That is valid only until use returns.
func (l *List) Update(w Writer, fill func(*analysis.Report), use func(analysis.Report, Encoded)) {
	l.updating.Lock()
	defer l.updating.Unlock()
	fill(&l.next.Report)
	encoded := w.encode(&l.next, &l.latest)
	l.mu.Lock()
	l.latest, l.next = l.next, l.latest
	l.mu.Unlock()
	use(l.latest.Report, encoded)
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

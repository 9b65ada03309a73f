package lsp_test

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

var (
	soak = flag.Duration("soak", 0, "how long TestSoak goes on; by default it takes a few rounds")
	seed = flag.Uint64("seed", 1, "the seed of the mixed sessions")
)

func TestMixedSessionEqualsCheck(t *testing.T) {
	s := newSession(newEditor(t, nil).launch(), *seed)
	for range 12 {
		s.round()
	}
	if s.missed == 0 {
		t.Errorf("the session compared %d places, and met no missed edit", s.compared)
	}
}

// TestSoak keeps the server in this process, where the race detector sees it
// and its goroutines can be counted:
//
//	go test -race ./lsp -run Soak -soak 10m -timeout 20m
func TestSoak(t *testing.T) {
	before := runtime.NumGoroutine()
	s := newSession(newEditor(t, nil).launchInProcess(), *seed+1)
	rounds := 0
	for end := time.Now().Add(*soak); rounds < 6 || time.Now().Before(end); rounds++ {
		s.round()
		// A leak could still be cleared away by the end of the session.
		s.untilGoroutines(before + 30)
	}
	s.call("shutdown", nil, nil)
	s.notify("exit", nil)
	s.quit()
	s.untilGoroutines(before)
	t.Logf("%d rounds, %d places compared, %d missed edits", rounds, s.compared, s.missed)
}

func (e *editor) untilGoroutines(limit int) {
	e.t.Helper()
	e.until(func() string {
		if runtime.NumGoroutine() <= limit {
			return ""
		}
		stacks := make([]byte, 1<<20)
		return fmt.Sprintf("more than %d goroutines:\n%s", limit, stacks[:runtime.Stack(stacks, true)])
	})
}

// A session does random things to a workspace, and keeps its own account of them.
type session struct {
	*editor
	random                   *rand.Rand
	pieces                   []string
	disk, buffers, committed files
	replies                  []<-chan lspclient.Reply
	compared, missed         int
	edits, twins             map[location]bool // the places of missed edits at the last check
	onDisk                   map[string]bool   // at any time in this round
}

var sessionNames = []string{"a.md", "b.md", "c.txt", "d.rst", "e.go", "sub/f.md", "sub/g.go", "sub/deep/h.md",
	"other/i.html"}

func newSession(e *editor, seed uint64) *session {
	s := &session{editor: e, random: rand.New(rand.NewPCG(seed, 0)), disk: files{}, buffers: files{}}
	s.pieces = []string{"\n\n", "\n", "\r\n", " ", "the the ", "😀", "é", ". ", "```\n", "<!-- ", " -->", "*", "// ",
		"/* ", " */", "# ", "x"}
	words := strings.Fields(passage)
	for range 4 {
		s.random.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
		text := strings.Join(words[:15], " ") + "\n" + strings.Join(words[15:], " ") + ".\n\n"
		s.pieces = append(s.pieces, text, text, strings.Replace(text, words[14], "changed", 1),
			strings.Join(words[:6], " ")+" ")
	}
	var code strings.Builder
	for i := range 8 {
		fmt.Fprintf(&code, "\t%s := weigh(loaves[%d], %s) + total\n", strings.Trim(words[i], ","), i,
			strings.Trim(words[i+8], ","))
	}
	s.pieces = append(s.pieces, "\nfunc judge() {\n"+code.String()+"}\n", "\nfunc weigh() {\n"+code.String()+"}\n")
	for _, name := range sessionNames {
		s.disk[name] = s.text(8)
		s.write(name, s.disk[name])
	}
	e.git("init", "--quiet")
	s.commit()
	e.initialize(`{"capabilities": {"window": {"workDoneProgress": true}},
		"initializationOptions": {"plugin": true, "settings": {"reportClosedFiles": true}}}`)
	return s
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func (s *session) text(pieces int) string {
	var text strings.Builder
	for range pieces {
		text.WriteString(pick(s.random, s.pieces))
	}
	return text.String()
}

func (s *session) round() {
	s.t.Helper()
	s.onDisk = map[string]bool{}
	steps := 40
	if s.random.IntN(2) == 0 {
		s.commit()
		steps = 10 // more would leave little of the base
	}
	for range steps {
		for name := range s.disk {
			s.onDisk[name] = true
		}
		s.step(pick(s.random, sessionNames))
	}
	s.reword(pick(s.random, sessionNames))
	s.saveOrCloseOrphans()
	s.savePossibleRenames()
	for _, reply := range s.replies {
		// A request may be cancelled, or find its document closed.
		if err := (<-reply).Err; err != nil && !slices.Contains([]int{-32800, -32803}, codeOf(err)) {
			s.t.Fatalf("a request failed: %v\n%s", err, s.logged())
		}
	}
	s.replies = nil
	want := s.freshCheck()
	s.compared += len(want)
	s.missed += len(s.edits)
	s.until(func() string {
		got := s.shown()
		return unless(slices.Equal(got, want), "the editor shows\n%s\ncheck finds\n%s\non disk %q\nin buffers %q",
			strings.Join(got, "\n"), strings.Join(want, "\n"), s.disk, s.buffers)
	})
}

// saveOrCloseOrphans deals with the documents whose files have gone. Such a
// document follows a rename, of which the command line can know nothing.
func (s *session) saveOrCloseOrphans() {
	for _, name := range slices.Sorted(maps.Keys(s.buffers)) {
		if _, exists := s.disk[name]; exists || !s.onDisk[name] {
			continue
		}
		if s.random.IntN(2) == 0 {
			s.disk[name] = s.buffers[name]
			s.write(name, s.disk[name])
		} else {
			delete(s.buffers, name)
			s.close(name)
		}
	}
}

func (s *session) commit() {
	s.editor.commit()
	s.committed = maps.Clone(s.disk)
}

// savePossibleRenames saves the documents at either end of what may be a rename since the base.
// The server tells renames by the files on disk, and the command line is given the typed texts.
func (s *session) savePossibleRenames() {
	gone := func(name string) bool { _, exists := s.disk[name]; return !exists }
	if !slices.ContainsFunc(slices.Collect(maps.Keys(s.committed)), gone) {
		return
	}
	added := func(name string) bool { _, had := s.committed[name]; return !had }
	anyAdded := slices.ContainsFunc(slices.Collect(maps.Keys(s.disk)), added)
	for name, text := range s.buffers {
		if added(name) || anyAdded && gone(name) {
			s.disk[name] = text
			s.write(name, text)
		}
	}
}

func (s *session) step(name string) {
	buffer, isOpen := s.buffers[name]
	_, onDisk := s.disk[name]
	switch n := s.random.IntN(20); {
	case n < 11 && isOpen:
		s.typeIn(name)
		s.ask(name)
	case n < 5:
		s.buffers[name] = cmp.Or(s.disk[name], s.text(6))
		s.open(name, s.buffers[name])
	case n < 13 && isOpen:
		delete(s.buffers, name)
		s.close(name)
	case n < 15 && isOpen:
		s.disk[name] = buffer
		s.write(name, buffer)
		s.notify("textDocument/didSave", lspclient.Document(s.uri(name)))
	case n == 17 && onDisk:
		to := pick(s.random, sessionNames)
		text := s.disk[name]
		delete(s.disk, name)
		s.disk[to] = text
		check(s.t, os.MkdirAll(filepath.Dir(s.path(to)), 0o755))
		check(s.t, os.Rename(s.path(name), s.path(to)))
	case n == 18 && onDisk:
		delete(s.disk, name)
		check(s.t, os.Remove(s.path(name)))
	case n == 19 && strings.HasPrefix(name, "sub/"):
		s.moveFolder()
	default:
		s.disk[name] = s.text(8)
		s.write(name, s.disk[name])
	}
}

// moveFolder puts sub in the place of moved.
func (s *session) moveFolder() {
	check(s.t, os.RemoveAll(s.path("moved")))
	check(s.t, os.MkdirAll(s.path("sub"), 0o755))
	check(s.t, os.Rename(s.path("sub"), s.path("moved")))
	next := files{}
	for name, text := range s.disk {
		if rest, ok := strings.CutPrefix(name, "sub/"); ok {
			next["moved/"+rest] = text
		} else if !strings.HasPrefix(name, "moved/") {
			next[name] = text
		}
	}
	s.disk = next
}

func (s *session) typeIn(name string) {
	var changes []change
	for range 1 + s.random.IntN(3) {
		text := s.buffers[name]
		var stops []int
		for offset := range text + " " {
			if !strings.HasSuffix(text[:offset], "\r") || !strings.HasPrefix(text[offset:], "\n") {
				stops = append(stops, offset)
			}
		}
		first := s.random.IntN(len(stops))
		cut := pick(s.random, []int{0, 0, 1, 5, len(text) / 8})
		start, end := stops[first], stops[min(first+cut, len(stops)-1)]
		with := s.text(s.random.IntN(2))
		changes = append(changes, change{Range: &span{Start: positionOf(text, start), End: positionOf(text, end)},
			Text: with})
		s.buffers[name] = text[:start] + with + text[end:]
	}
	s.edit(name, changes...)
}

// reword changes one word of a text, which misses any copy that the base has.
func (s *session) reword(name string) {
	replacer := strings.NewReplacer(pick(s.random, strings.Fields(passage)), "otherwise")
	if text, isOpen := s.buffers[name]; isOpen {
		s.buffers[name] = replacer.Replace(text)
		s.edit(name, change{Text: s.buffers[name]})
	} else if text, onDisk := s.disk[name]; onDisk {
		s.disk[name] = replacer.Replace(text)
		s.write(name, s.disk[name])
	}
}

// ask sends a request without waiting, and cancels half of them.
func (s *session) ask(name string) {
	line, column := s.random.IntN(8), s.random.IntN(40)
	requests := map[string]any{
		"textDocument/hover":             s.at(name, line, column),
		"textDocument/references":        s.at(name, line, column),
		"textDocument/documentHighlight": s.at(name, line, column),
		"textDocument/codeAction":        s.actionParams(name, between(line, 0, line+3, 0)),
		"textDocument/codeLens":          lspclient.Document(s.uri(name)),
		"workspace/symbol":               object{"query": "the t"},
		"workspace/executeCommand": pick(s.random, []object{
			lspclient.Command("refrain.stats", object{"uri": s.uri(name)}),
			lspclient.Command("refrain.listRepeats", object{}),
			lspclient.Command("refrain.findOccurrences", object{"text": "the", "exact": line%2 == 0}),
		}),
	}
	method := pick(s.random, slices.Sorted(maps.Keys(requests)))
	id, reply := s.Request(method, requests[method])
	s.replies = append(s.replies, reply)
	if s.random.IntN(2) == 0 {
		s.notify("$/cancelRequest", object{"id": id})
	}
}

// freshCheck runs the command line on a copy of what the user sees, and lists
// each place with the next place of its group.
func (s *session) freshCheck() []string {
	s.t.Helper()
	texts := maps.Clone(s.disk)
	maps.Copy(texts, s.buffers)
	fresh := newEditor(s.t, texts)
	defer func() { check(s.t, os.RemoveAll(fresh.root)) }()
	check(s.t, os.CopyFS(fresh.path(".git"), os.DirFS(s.path(".git"))))
	cmd := refrain(s.t, "check", "--format", "json", "--rules",
		"doubled-word,repeated-passage,drifted-copy,repeated-code,repeated-phrase,missed-edit")
	cmd.Dir = fresh.root
	out, err := cmd.Output()
	var report struct {
		Findings []struct {
			Rule, Message string
			Occurrences   []checkPlace
		}
	}
	if json.Unmarshal(out, &report) != nil {
		s.t.Fatalf("check printed %q: %v", out, err)
	}
	var lines []string
	s.edits, s.twins = map[location]bool{}, map[location]bool{}
	for _, f := range report.Findings {
		for i, place := range f.Occurrences {
			if at := s.convert(place, texts); f.Rule == missed && i == 0 {
				s.edits[at] = true
			} else if f.Rule == missed {
				if s.twins[at] {
					continue // an editor warns once at a twin, however many edits missed it
				}
				s.twins[at] = true
			}
			line := fmt.Sprint(f.Rule, " ", s.convert(place, texts))
			if len(f.Occurrences) > 1 {
				firstOther := f.Occurrences[max(0, 1-i)]
				line += fmt.Sprint(" and ", s.convert(firstOther, texts))
			}
			lines = append(lines, line)
		}
	}
	slices.Sort(lines)
	return lines
}

type checkPlace struct {
	Path                             string
	Line, Column, EndLine, EndColumn int
}

func (s *session) convert(p checkPlace, texts files) location {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(texts[p.Path]), "\n")
	units := func(line, column int) int { return len(utf16.Encode([]rune(lines[line-1])[:column-1])) }
	return location{s.uri(p.Path), *between(p.Line-1, units(p.Line, p.Column), p.EndLine-1, units(p.EndLine, p.EndColumn))}
}

// shown lists the diagnostics of all files in the form of freshCheck.
func (s *session) shown() []string {
	var lines []string
	for name := range s.buffers {
		if p, _ := s.latest(name); p.Version == nil || *p.Version != s.versions[name] {
			lines = append(lines, "an old version of "+name)
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range s.published {
		for _, d := range p.Diagnostics {
			at := location{p.URI, d.Range}
			if d.Code == missed && !s.edits[at] && !s.twins[at] && s.twins[d.RelatedInformation[0].Location] {
				continue // of several edits that missed the same twins, check names only the first
			}
			line := fmt.Sprint(d.Code, " ", at)
			if len(d.RelatedInformation) > 0 {
				line += fmt.Sprint(" and ", d.RelatedInformation[0].Location)
			}
			lines = append(lines, line)
		}
	}
	slices.Sort(lines)
	return lines
}

package analysis

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/hex"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/refrain-lsp/refrain/analysis/internal/check"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/missed"
)

var (
	replayClone  = flag.String("clone", "", "the repository whose commits BenchmarkAlarms reviews")
	replayFolder = flag.String("folder", "", "the folder of it that holds the manual, or the code")
	replayAfter  = flag.String("after", "2016-01-01", "the date of the oldest commit")
	replayOnly   = flag.String("only", "", "a file that holds the hashes of the commits to review, such as earlier alarms")
	replayAlarms = flag.String("alarms", os.DevNull, "where to write the alarms, as lines of JSON")
)

// An alarm is a missed edit, with what a reader needs to judge it.
type alarm struct {
	Commit, Subject, Message string
	Edits                    []Rewording
	Paths, Context           []string // for each place
}

// BenchmarkAlarms measures how often missed-edit speaks in a real history:
//
//	go test ./analysis -run - -bench Alarms -benchtime 1x -clone ~/git -folder Documentation -alarms alarms.jsonl
//
// For each commit it finds what `refrain review --include FOLDER COMMIT^ COMMIT` does, but reads each version once.
func BenchmarkAlarms(b *testing.B) {
	if *replayClone == "" {
		b.Skip("it needs -clone")
	}
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	ctx := b.Context()
	r, err := git.Open(ctx, *replayClone)
	must(err)
	head, err := r.Resolve(ctx, "HEAD")
	must(err)
	after, err := git.ParseDate(*replayAfter, time.Now())
	must(err)
	log, err := r.Log(ctx, head, []string{*replayFolder}, after)
	must(err)
	out, err := os.Create(*replayAlarms)
	must(err)
	c, err := newConfig(false, Options{Flags: map[string]any{"rules": string(MissedEdit)}})
	must(err)
	c.roots, c.cwd = []string{"/clone"}, "/clone"
	tree := &gitTree{Workspace: newWorkspace(Options{}, c), top: "/clone"}
	blobs := r.NewBlobReader(c.MaxFileSize)
	defer blobs.Close()

	trees, err := newTreeReader(ctx, *replayClone, len(head)/2)
	must(err)
	listed, _ := os.ReadFile(*replayOnly)
	only := string(listed)

	type version struct{ path, blob string }
	var recent, older map[version]*rule.Source
	read := func(path, blob string) *rule.Source {
		v := version{path, blob}
		s, known := recent[v]
		if !known {
			if s, known = older[v]; !known {
				data, err := blobs.Read(ctx, blob)
				s = tree.readVersion(path, git.Blob{Data: data, Err: err})
			}
			recent[v] = s
		}
		return s
	}
	commits, alarmed := 0, 0
	for commit, err := range log.Commits(ctx) {
		must(err)
		if commits++; commits%200 == 1 {
			recent, older = map[version]*rule.Source{}, recent
		}
		if *replayOnly != "" && !strings.Contains(only, commit.Hash) {
			continue
		}
		files := map[string]string{}
		must(trees.list(commit.Hash+":"+*replayFolder, *replayFolder, files))
		checker := check.New(rules.NewReader(tree.vocabulary), []rule.Family{missed.Family})
		base, id := rule.Base{Changed: map[corpus.ID]rule.Earlier{}}, corpus.ID(0)
		for path, blob := range files {
			if read(path, blob) == nil {
				continue
			}
			source := *read(path, blob)
			id++
			source.ID = id
			checker.Add(&source)
			if i := slices.IndexFunc(commit.Changes, func(c git.Change) bool { return c.Path == path }); i >= 0 {
				base.Changed[id] = rule.Earlier{}
				if old := commit.Changes[i]; old.OldBlob != "" {
					base.Changed[id] = rule.Earlier{Source: read(old.OldPath, old.OldBlob)}
				}
			}
		}
		checker.SetBase(base)
		checker.Update(tree.state())
		findings, err := checker.Findings(ctx, true)
		must(err)
		alarmed += min(1, len(findings))
		for _, f := range findings {
			must(json.NewEncoder(out).Encode(newAlarm(commit, f)))
		}
	}
	must(out.Close())
	b.ReportMetric(float64(commits), "commits")
	b.ReportMetric(100*float64(alarmed)/float64(max(1, commits)), "%alarmed")
}

func newAlarm(commit git.Commit, f Finding) alarm {
	const margin = 8 // lines
	a := alarm{Commit: commit.Hash, Subject: commit.Subject, Message: f.Message, Edits: f.Edits}
	for _, p := range f.Places {
		t := p.Text
		from, to := t.LineStart(t.LineOf(p.Start)-margin), t.LineStart(t.LineOf(p.End)+margin+1)
		a.Paths = append(a.Paths, strings.TrimPrefix(t.Path(), "/clone/"))
		a.Context = append(a.Context, t.String()[from:p.Start]+"⟦"+p.String()+"⟧"+t.String()[p.End:to])
	}
	return a
}

// A treeReader lists trees through one process, since starting one for each commit takes most of the time.
type treeReader struct {
	in       io.Writer
	out      *bufio.Reader
	hashSize int
	known    map[string][]byte
}

func newTreeReader(ctx context.Context, clone string, hashSize int) (*treeReader, error) {
	cmd := exec.CommandContext(ctx, "git", "-C", clone, "cat-file", "--batch")
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	return &treeReader{in, bufio.NewReader(out), hashSize, map[string][]byte{}}, cmp.Or(inErr, outErr, cmd.Start())
}

// list adds the regular files of a tree, which lies at folder. One that does not exist has none.
func (t *treeReader) list(name, folder string, files map[string]string) error {
	data, known := t.known[name]
	if !known {
		fmt.Fprintln(t.in, name)
		header, err := t.out.ReadString('\n')
		var hash string
		var size int
		if n, _ := fmt.Sscanf(header, "%s tree %d", &hash, &size); n < 2 {
			return err
		}
		data = make([]byte, size+1)
		if _, err := io.ReadFull(t.out, data); err != nil {
			return err
		}
		if hash == name {
			t.known[name] = data
		}
	}
	for len(data) > 1 {
		head, rest, _ := bytes.Cut(data, []byte{0})
		mode, entry, _ := strings.Cut(string(head), " ")
		hash := hex.EncodeToString(rest[:t.hashSize])
		data = rest[t.hashSize:]
		if strings.HasPrefix(mode, "100") {
			files[path.Join(folder, entry)] = hash
		} else if mode == "40000" {
			if err := t.list(hash, path.Join(folder, entry), files); err != nil {
				return err
			}
		}
	}
	return nil
}

package git

import (
	"context"
	"fmt"
	"os"
	"strings"
	"sync"
	"testing"
)

func TestTreeAndIndexListRegularFiles(t *testing.T) {
	for _, format := range []string{"sha1", "sha256"} {
		f := newRepository(t, "--object-format="+format)
		start := f.commit("start", "a.md", "a", "a/b.md", "", "run", "#!")
		f.git("update-index", "--chmod=+x", "run")
		f.git("update-index", "--add", "--cacheinfo", "120000,"+f.git("rev-parse", "HEAD:a.md")+",link")
		f.git("update-index", "--add", "--cacheinfo", "160000,"+start+",part")
		f.git("commit", "-qm", "more")
		r := f.in("a").open()
		head := must(r.Resolve(t.Context(), "HEAD"))
		want := map[string]string{"a.md": "a", "a/b.md": "", "run": "#!"}
		equal(t, contents(t, r, must(r.Tree(t.Context(), head))), want)
		equal(t, contents(t, r, must(r.Index(t.Context()))), want)
		equal(t, must(r.Submodules(t.Context(), head)), map[string]string{"part": start})
	}
}

func TestTreeStaysInsideTheRepository(t *testing.T) {
	f := newRepository(t)
	f.commit("start", "a.md", "a")
	tree := must(f.try("040000 tree "+f.git("rev-parse", "HEAD^{tree}")+"\t..\n", "mktree"))
	equal(t, must(f.open().Tree(t.Context(), f.git("commit-tree", "-m", "out", tree))), []Entry{})
}

func TestIndexDuringAConflict(t *testing.T) {
	f := newRepository(t)
	f.commit("start", "both.md", "old", "dropped.md", "old")
	f.git("checkout", "-qb", "topic")
	f.commit("theirs", "both.md", "theirs", "dropped.md", "theirs")
	f.git("checkout", "-q", "main")
	f.git("rm", "-q", "dropped.md")
	f.commit("ours", "both.md", "ours")
	if _, err := f.try("", "merge", "topic"); err == nil {
		t.Fatal("the merge had no conflict")
	}
	f.write("meant.md", "not staged")
	f.git("add", "--intent-to-add", "meant.md")
	r := f.open()
	want := map[string]string{"both.md": "ours", "dropped.md": "theirs", "meant.md": ""}
	equal(t, contents(t, r, must(r.Index(t.Context()))), want)
}

func TestReplacedBlobKeepsItsContent(t *testing.T) {
	f := newRepository(t)
	head := f.commit("start", "a.md", "a", "b.md", "bb")
	f.git("replace", "HEAD:a.md", "HEAD:b.md")
	r := f.open()
	equal(t, contents(t, r, must(r.Tree(t.Context(), head))), map[string]string{"a.md": "a", "b.md": "bb"})
}

func TestBlobReader(t *testing.T) {
	f := newRepository(t)
	texts := []string{"", "a\n", strings.Repeat("b", 100), strings.Repeat("c", 101), strings.Repeat("d", maxDiscard+1)}
	r := f.open()
	var ids []string
	for _, text := range texts {
		ids = append(ids, must(f.try(text, "hash-object", "-w", "--stdin")))
	}
	ids = append(ids, r.BlobID([]byte("late")))
	// More questions than a pipe holds.
	for range 3000 {
		ids = append(ids, ids[2])
	}
	reader := r.NewBlobReader(100)
	defer reader.Close()
	var readers sync.WaitGroup
	for range 3 {
		readers.Go(func() {
			for i, blob := range must(reader.ReadAll(t.Context(), ids)) {
				switch i {
				case 3, 4:
					fails(t, blob.Err, ErrTooLarge, fmt.Sprint(len(texts[i])))
				case 5:
					fails(t, blob.Err, ErrMissing, "git fsck")
				default:
					equal(t, blob, Blob{Data: []byte(texts[min(i, 2)])})
				}
			}
		})
	}
	readers.Wait()

	must(f.try("late", "hash-object", "-w", "--stdin"))
	equal(t, string(must(reader.Read(t.Context(), ids[5]))), "late")
	for _, notBlob := range []string{"HEAD\n" + ids[1], f.commit("start")} {
		if _, err := reader.Read(t.Context(), notBlob); err == nil {
			t.Errorf("read %q as a blob", notBlob)
		}
	}
	// Wherever a cancellation falls, the next call gets its own answer.
	for range 20 {
		ctx, cancel := context.WithCancel(t.Context())
		go cancel()
		if _, err := reader.ReadAll(ctx, ids[5:]); err != nil {
			fails(t, err, context.Canceled, "")
		}
		equal(t, string(must(reader.Read(t.Context(), ids[1]))), "a\n")
	}
}

func TestDamagedRepository(t *testing.T) {
	f := newRepository(t)
	head := f.commit("start", "a.md", "a", "docs/b.md", "b")
	r := f.open()
	remove := func(name string) string {
		hash := f.git("rev-parse", name)
		check(os.Remove(f.path(".git/objects/" + hash[:2] + "/" + hash[2:])))
		return hash
	}
	blob := remove("HEAD:a.md")
	equal(t, must(r.Tree(t.Context(), head))[0], Entry{Path: "a.md", Blob: blob, Size: -1})
	remove("HEAD:docs")
	fails(t, errorOf(r.Tree(t.Context(), head)), ErrMissing, "git fsck")
}

package git

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
)

// maxDiscard is the size past which a new process is cheaper than reading a blob only to drop it.
const maxDiscard = 4 << 20

// A BlobReader reads blobs through one process, which it starts when first needed.
// It is safe for concurrent use; calls take turns.
type BlobReader struct {
	repository *Repository
	maxSize    int64
	turn       chan struct{} // holds a value while a call uses batch
	batch      *batch        // nil while no process runs
}

// A Blob is the content of a file, or else [ErrMissing] or [ErrTooLarge].
type Blob struct {
	Data []byte
	Err  error
}

// NewBlobReader returns a reader of blobs of up to maxSize bytes. The caller must close it.
func (r *Repository) NewBlobReader(maxSize int64) *BlobReader {
	return &BlobReader{repository: r, maxSize: maxSize, turn: make(chan struct{}, 1)}
}

// Close ends the process, which keeps the repository's packs open. A later read starts another.
func (b *BlobReader) Close() {
	b.turn <- struct{}{}
	defer func() { <-b.turn }()
	_ = b.stop(context.Background()) // nothing is being read, so no failure matters
}

// Read returns the content of one blob.
func (b *BlobReader) Read(ctx context.Context, id string) ([]byte, error) {
	blobs, err := b.ReadAll(ctx, []string{id})
	if err != nil {
		return nil, err
	}
	return blobs[0].Data, blobs[0].Err
}

// ReadAll returns the blobs in the order of ids. It asks for all at once, which saves a round trip for each.
func (b *BlobReader) ReadAll(ctx context.Context, ids []string) ([]Blob, error) {
	if err := cmp.Or(ctx.Err(), b.repository.checkHashes(ids...)); err != nil {
		return nil, err
	}
	wanted, err := b.repository.withoutPromised(ctx, ids)
	if err != nil {
		return nil, err
	}
	select {
	case b.turn <- struct{}{}:
		defer func() { <-b.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	read := make(map[string]Blob, len(wanted))
	for len(wanted) > 0 {
		if wanted, err = b.readSome(ctx, wanted, read); err != nil {
			return nil, err
		}
	}
	blobs := make([]Blob, len(ids))
	for i, id := range ids {
		var ok bool
		if blobs[i], ok = read[id]; !ok {
			blobs[i].Err = b.repository.missing("the blob " + id)
		}
	}
	return blobs, nil
}

// readSome adds blobs to read. It stops after a huge one, and returns the ids that are left.
func (b *BlobReader) readSome(ctx context.Context, ids []string, read map[string]Blob) (left []string, err error) {
	if b.batch == nil {
		if b.batch, err = startBatch(b.repository.git); err != nil {
			return nil, err
		}
	}
	batch := b.batch
	keepAlive := context.AfterFunc(ctx, batch.kill)
	// Git stops reading while its answers wait, so the questions go from another goroutine.
	questions := joinLines(ids)
	var asking sync.WaitGroup
	asking.Go(func() { _, _ = io.WriteString(batch.stdin, questions) }) // a failure shows in the answers
	defer asking.Wait()
	inStep := true
	for len(ids) > 0 && inStep {
		inStep, err = b.readAnswer(ids[0], read)
		ids = ids[1:]
	}
	if alive := keepAlive(); alive && inStep {
		return nil, nil
	}
	if stopped := b.stop(ctx); err != nil {
		return nil, cmp.Or(stopped, err)
	}
	return ids, ctx.Err()
}

// readAnswer reports whether it has read all of git's answer, so that the process can go on.
func (b *BlobReader) readAnswer(id string, read map[string]Blob) (inStep bool, err error) {
	header, err := b.batch.stdout.ReadString('\n')
	if err != nil {
		return false, fmt.Errorf("reading from git: %w", err)
	}
	if header == id+" missing\n" {
		return true, nil
	}
	size, err := strconv.ParseInt(strings.TrimSpace(strings.TrimPrefix(header, id+" blob ")), 10, 64)
	if err != nil || size < 0 {
		return false, unexpected(header)
	}
	// A line end follows the content.
	if size <= b.maxSize {
		data := make([]byte, size+1)
		_, err = io.ReadFull(b.batch.stdout, data)
		read[id] = Blob{Data: data[:size:size]}
		return err == nil, err
	}
	read[id] = Blob{Err: fmt.Errorf("%w: %d bytes, and the limit is %d", ErrTooLarge, size, b.maxSize)}
	if size > maxDiscard {
		return false, nil
	}
	_, err = b.batch.stdout.Discard(int(size) + 1)
	return err == nil, err
}

// stop ends the process, and returns why it had failed, if that is known.
func (b *BlobReader) stop(ctx context.Context) error {
	if b.batch == nil {
		return nil
	}
	batch := b.batch
	b.batch = nil
	batch.kill()
	if err := batch.outcome(ctx, batch.Wait()); batch.stderr.Len() > 0 {
		return err
	}
	return ctx.Err()
}

// A batch is a running `git cat-file --batch`.
type batch struct {
	*process
	stdin  io.Writer
	stdout *bufio.Reader
	kill   func()
}

func startBatch(git runner) (*batch, error) {
	// The process outlives the call that starts it.
	p := git.command(context.Background(), "cat-file", "--batch")
	stdin, err := p.StdinPipe()
	if err != nil {
		return nil, err
	}
	stdout, err := p.start()
	if err != nil {
		return nil, err
	}
	// Closing the pipes also ends a git that was started through a wrapper, as on Windows.
	kill := func() {
		_ = p.Process.Kill()
		_ = stdin.Close()
		_ = stdout.Close()
	}
	return &batch{p, stdin, bufio.NewReaderSize(stdout, 64<<10), kill}, nil
}

package git

import (
	"cmp"
	"context"

	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
)

// EachBlob calls use in parallel. Two processes unpack, since that takes about as long as tokenizing.
func (r *Repository) EachBlob(ctx context.Context, entries []Entry, maxSize int64, use func(i int, blob Blob)) error {
	const readers, partSize = 2, 1 << 20
	idle := make(chan *BlobReader, readers)
	for range readers {
		reader := r.NewBlobReader(maxSize)
		defer reader.Close()
		idle <- reader
	}
	starts, size := []int{0}, int64(0)
	for i, e := range entries {
		if size += e.Size; size > partSize || i == len(entries)-1 {
			starts, size = append(starts, i+1), 0
		}
	}
	failures := make([]error, len(starts)-1)
	parallel.Do(len(failures), func(part int) {
		var ids []string
		for _, e := range entries[starts[part]:starts[part+1]] {
			ids = append(ids, e.Blob)
		}
		reader := <-idle
		blobs, err := reader.ReadAll(ctx, ids)
		idle <- reader
		failures[part] = err
		for i, blob := range blobs {
			use(starts[part]+i, blob)
		}
	})
	return cmp.Or(failures...)
}

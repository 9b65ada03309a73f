package walk

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"syscall"
	"time"

	"github.com/refrain-lsp/refrain/analysis/internal/format/office"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

const (
	// writerWait is how long a named pipe may go without a writer.
	writerWait = 500 * time.Millisecond
	pipeRetry  = 5 * time.Millisecond
)

// Read returns the bytes of f, or an error if there are more than limit.
// Pipes and devices are read only if named. The error does not repeat the path.
func Read(f File, limit int64) ([]byte, error) {
	if limit <= 0 {
		limit = math.MaxInt32
	}
	file, err := open(f.Path)
	if err != nil {
		return nil, cause(err)
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, cause(err)
	case info.IsDir(), !f.Named && !info.Mode().IsRegular():
		return nil, specialError(info.Mode())
	case info.Size() > limit:
		return nil, sizeError(limit)
	}
	var source io.Reader = file
	if !info.Mode().IsRegular() {
		source = &stream{file: file, started: info.Mode()&fs.ModeNamedPipe == 0, deadline: time.Now().Add(writerWait)}
	}
	data, err := readAll(io.LimitReader(source, limit+1), info.Size())
	if int64(len(data)) > limit {
		return nil, sizeError(limit)
	}
	return data, cause(err)
}

// open does not wait for the writer of a pipe, as a plain open would.
func open(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
}

// readAll leaves next to no spare capacity when size is right, because the
// bytes are kept as the file's text.
func readAll(r io.Reader, size int64) ([]byte, error) {
	data := make([]byte, size+1)
	n, err := io.ReadFull(r, data)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return data[:n], nil
	}
	if err != nil {
		return nil, err
	}
	rest, err := io.ReadAll(r)
	return append(data, rest...), err
}

// stream reads a pipe or a device that was opened without blocking.
type stream struct {
	file     *os.File
	started  bool // until then, an end of file may only mean that the writer is late
	deadline time.Time
}

func (s *stream) Read(p []byte) (int, error) {
	for ; ; time.Sleep(pipeRetry) {
		switch n, err := s.file.Read(p); {
		case errors.Is(err, syscall.EAGAIN): // where Go cannot poll the file, as on macOS
			s.started = true
		case n > 0 || s.started || !errors.Is(err, io.EOF):
			s.started = true
			return n, err
		case time.Now().After(s.deadline):
			return 0, errors.New("nothing was written to this pipe")
		}
	}
}

// readOptional reads one of git's files. One that cannot be read counts as empty.
func readOptional(path string) string {
	const limit = 256 << 20 // the index of a very large repository
	data, _ := Read(File{Path: path}, limit)
	return string(data)
}

// isLargeBinary looks at the head of a large file, so that images and archives
// are not read whole and do not use up the limit on text.
func isLargeBinary(path string, size int64) bool {
	const large, headSize = 1 << 20, 8 << 10
	if size < large || office.Is(path) {
		return false
	}
	file, err := open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	head := make([]byte, headSize)
	if _, err := io.ReadFull(file, head); err != nil || bytes.IndexByte(head, 0) < 0 {
		return false
	}
	_, err = text.Decode(head, "")
	return errors.Is(err, text.ErrBinary)
}

// cause strips the operation and the path from an error of package os.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

func sizeError(limit int64) error {
	return fmt.Errorf("larger than the limit of %s (max-file-size)", text.FormatSize(limit))
}

func specialError(mode fs.FileMode) error {
	kind := "a special file"
	switch {
	case mode.IsDir():
		kind = "a folder"
	case mode&fs.ModeNamedPipe != 0:
		kind = "a named pipe"
	case mode&fs.ModeSocket != 0:
		kind = "a socket"
	case mode&fs.ModeDevice != 0:
		kind = "a device"
	}
	return fmt.Errorf("not a regular file (%s)", kind)
}

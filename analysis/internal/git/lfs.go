package git

import (
	"bytes"
	"crypto/sha256"
	"fmt"
)

// IsLFSPointer reports whether blob is what Git LFS commits in place of a file that holds data.
func IsLFSPointer(blob, data []byte) bool {
	return bytes.HasPrefix(blob, []byte("version https://git-lfs.github.com/spec/")) &&
		bytes.Contains(blob, fmt.Appendf(nil, "\noid sha256:%x\n", sha256.Sum256(data)))
}

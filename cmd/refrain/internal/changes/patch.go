package changes

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var wholeFile = hunk{1, math.MaxInt}

var hunkHeader = regexp.MustCompile(`^@@ -\S+ \+(\d+)(?:,(\d+))? @@`)

// parsePatch returns the hunks, in order, of each file in a git diff without context lines.
func parsePatch(patch io.Reader) (map[string][]hunk, error) {
	changed := map[string][]hunk{}
	lines := bufio.NewScanner(patch)
	lines.Buffer(nil, math.MaxInt)
	var name string
	// A line of content may look like "+++ b/x", so names are read only before a file's first hunk.
	var inHeader, miscounted bool
	for lines.Scan() {
		line := lines.Bytes()
		switch {
		case bytes.HasPrefix(line, []byte("diff ")):
			inHeader, miscounted = true, false
		case inHeader && bytes.HasPrefix(line, []byte("+++ ")):
			name = parseName(string(line[len("+++ "):]))
		case miscounted:
		case bytes.HasPrefix(line, []byte("@@ ")):
			inHeader = false
			h, err := parseHunk(line)
			if err != nil {
				return nil, err
			}
			changed[name] = append(changed[name], h)
		case !inHeader && bytes.ContainsAny(line, "\x00\r"):
			// In UTF-16, and where lines end in CR, git's lines are not the reader's.
			changed[name], miscounted = []hunk{wholeFile}, true
		}
	}
	return changed, lines.Err()
}

// parseName undoes git's quoting, which is C's, and drops the tab that it puts
// after a name with a space.
func parseName(field string) string {
	field = strings.TrimSuffix(field, "\t")
	if unquoted, err := strconv.Unquote(field); err == nil {
		field = unquoted
	}
	return strings.TrimPrefix(field, "b/")
}

func parseHunk(line []byte) (hunk, error) {
	m := hunkHeader.FindSubmatch(line)
	if m == nil {
		return hunk{}, fmt.Errorf("git printed the unexpected line %q", line)
	}
	start, err := strconv.Atoi(string(m[1]))
	count := 1
	if err == nil && m[2] != nil {
		count, err = strconv.Atoi(string(m[2]))
	}
	if count == 0 {
		return hunk{start + 1, start}, err
	}
	return hunk{start, start + count - 1}, err
}

package assistant

import (
	"bufio"
	"errors"
	"unicode/utf8"
)

// maxMessage has room for a text at its limit in which every byte is escaped, as in \u0000.
const maxMessage = 8 * maxText

var errLongMessage = errors.New("the message is too long")

// readLine returns a line of JSON, in which each string is cut short soon after it has passed maxString bytes.
// A huge text thus costs no memory, and still reaches its tool, which refuses it under the id of its call.
// A line that has more than maxLine bytes even so is errLongMessage.
func readLine(in *bufio.Reader, maxString, maxLine int) (line []byte, err error) {
	cutter := stringCutter{limit: maxString}
	for err = bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
		var chunk []byte
		chunk, err = in.ReadSlice('\n')
		for i := 0; i < len(chunk) && len(line) <= maxLine; i++ {
			if cutter.keeps(chunk[i]) {
				line = append(line, chunk[i])
			}
		}
	}
	if len(line) > maxLine {
		return nil, errLongMessage
	}
	return line, err
}

// A stringCutter follows the strings of JSON a byte at a time. It cuts only between characters.
type stringCutter struct {
	limit    int
	inString bool
	length   int  // counts an escape as one byte, so the decoded string has at least as many
	escaped  bool // the last byte was a backslash
	digits   int  // are still to come in a \u escape
	cutting  bool
}

func (c *stringCutter) keeps(b byte) bool {
	switch {
	case c.escaped:
		c.escaped = false
		if b == 'u' {
			c.digits = 4
		}
	case b == '"':
		*c = stringCutter{limit: c.limit, inString: !c.inString}
	case c.digits > 0:
		c.digits--
	case c.inString:
		c.cutting = c.cutting || c.length > c.limit && utf8.RuneStart(b)
		c.escaped = b == '\\'
		c.length++
	}
	return !c.cutting
}

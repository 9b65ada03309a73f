package text

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary is returned for data that is not text in any encoding.
var ErrBinary = errors.New("binary file")

// Decoded is a file's content as UTF-8, with no byte-order mark and with its
// line ends as saved.
type Decoded struct {
	Content string
	Guessed bool // it was neither UTF-8 nor UTF-16, and was read as Windows-1252
	Mended  bool // with Guessed: that went only for the stray bytes in what is otherwise UTF-8
}

// sampleSize is how many leading bytes the guesses look at.
const sampleSize = 8192

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
)

// marks lists UTF-32 first, because its mark starts like that of UTF-16.
var marks = []struct {
	bytes    string
	encoding encoding.Encoding
}{
	{"\xFF\xFE\x00\x00", utf32LE},
	{"\x00\x00\xFE\xFF", utf32BE},
	{"\xEF\xBB\xBF", unicode.UTF8},
	{"\xFF\xFE", utf16LE},
	{"\xFE\xFF", utf16BE},
}

// Decode reads data as UTF-8 or UTF-16, with or without a mark. Other text is
// read in the named encoding, else in the one that it declares, else in Windows-1252.
// The result may share memory with data, which must not change afterwards.
func Decode(data []byte, name string) (Decoded, error) {
	named, err := lookup(name)
	if err != nil {
		return Decoded{}, err
	}
	for _, mark := range marks {
		if rest, ok := bytes.CutPrefix(data, []byte(mark.bytes)); ok {
			return convert(rest, mark.encoding)
		}
	}
	sample := data[:min(len(data), sampleSize)]
	if bytes.HasPrefix(sample, []byte("%PDF-")) {
		return Decoded{}, ErrBinary
	}
	byteText := looksLikeByteText(sample)
	// ISO-2022-JP uses seven bits, so it would pass for UTF-8.
	escaped := named == japanese.ISO2022JP && bytes.Contains(data, []byte("\x1B$"))
	valid := !escaped && utf8.Valid(data)
	if valid && byteText {
		return share(data)
	}
	if isWide(named) {
		return convert(data, named)
	}
	if order := guessUTF16(sample, byteText); order != nil {
		return convert(data, order)
	}
	switch {
	case valid:
		return share(data)
	case !byteText:
		return Decoded{}, ErrBinary
	case named != nil:
		return convert(data, named)
	}
	return decodeLegacy(data)
}

func isWide(e encoding.Encoding) bool {
	return e == utf16LE || e == utf16BE || e == utf32LE || e == utf32BE
}

// CheckEncoding returns an error if Decode does not know the name.
func CheckEncoding(name string) error {
	_, err := lookup(name)
	return err
}

// aliases holds the names that Python, Vim and Windows use and the registries
// lack, without their hyphens.
var aliases = map[string]encoding.Encoding{
	"utf16": utf16LE, "utf16le": utf16LE, "utf16be": utf16BE,
	"utf32": utf32LE, "utf32le": utf32LE, "utf32be": utf32BE,
	"latin1": charmap.Windows1252, "macroman": charmap.Macintosh,
	"cp932": japanese.ShiftJIS, "shiftjis": japanese.ShiftJIS, "eucjp": japanese.EUCJP,
}

// lookup returns nil for the empty name.
func lookup(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	bare := strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(name))
	if e, ok := aliases[bare]; ok {
		return e, nil
	}
	for _, spelling := range []string{name, strings.ReplaceAll(name, "_", "-"), bare} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e, nil
		}
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return e, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q (some known ones: windows-1251, iso-8859-2, shift_jis, gbk, big5, euc-kr)", name)
}

// convert decodes data. What the encoding cannot express becomes U+FFFD.
func convert(data []byte, e encoding.Encoding) (Decoded, error) {
	if e == unicode.UTF8 && utf8.Valid(data) {
		return share(data)
	}
	out, err := e.NewDecoder().Bytes(data)
	if err != nil {
		return Decoded{}, fmt.Errorf("decoding: %w", err)
	}
	// The decoder's buffer can be twice the size of its content.
	return share(bytes.Clone(out))
}

// share views UTF-8 as a string, which saves a copy of every file read.
func share(data []byte) (Decoded, error) {
	if nul := bytes.IndexByte(data, 0); nul >= 0 {
		if bytes.Count(data, []byte{0})*100 < len(data) { // it may look like text to its author
			return Decoded{}, fmt.Errorf("%w (line %d holds a NUL byte)", ErrBinary, 1+bytes.Count(data[:nul], []byte{'\n'}))
		}
		return Decoded{}, ErrBinary
	}
	return Decoded{Content: unsafe.String(unsafe.SliceData(data), len(data))}, nil
}

// looksLikeByteText reports whether sample has no NUL, and far fewer control
// characters than the one in ten of random bytes.
func looksLikeByteText(sample []byte) bool {
	controls := 0
	for _, b := range sample {
		controls += int(controlBytes[b])
	}
	return controls*32 <= len(sample) && bytes.IndexByte(sample, 0) < 0
}

// controlBytes has 1 for each control character. To add that takes no branch at the line ends.
var controlBytes = func() (table [256]uint8) {
	for b := range table {
		if isControl(rune(b)) {
			table[b] = 1
		}
	}
	return table
}()

// isControl leaves out the controls that text and terminal logs hold.
func isControl(r rune) bool {
	const endOfFile, escape = 0x1A, 0x1B
	return r < ' ' && (r < '\a' || r > '\r') && r != endOfFile && r != escape
}

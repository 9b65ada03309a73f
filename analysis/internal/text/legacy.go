package text

import (
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// decodeLegacy reads text that is not Unicode, and for which no encoding was named.
func decodeLegacy(data []byte) (Decoded, error) {
	if mostlyUTF8(data) {
		decoded, err := share(mendUTF8(data))
		decoded.Guessed, decoded.Mended = true, true
		return decoded, err
	}
	if e := declared(data); e != nil && e != charmap.Windows1252 {
		return convert(data, e)
	}
	decoded, err := convert(data, charmap.Windows1252)
	decoded.Guessed = err == nil
	return decoded, err
}

// mostlyUTF8 reports whether the bad bytes are strays, as after a careless paste.
// In other encodings, well-formed sequences are the rare accident.
func mostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			good++
		} else if r == utf8.RuneError {
			bad++
		}
		data = data[size:]
	}
	return good >= 2*bad
}

// mendUTF8 reads each stray byte as Windows-1252, and leaves the rest alone.
func mendUTF8(data []byte) []byte {
	mended := make([]byte, 0, len(data)+16)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		mended, data = utf8.AppendRune(mended, r), data[size:]
	}
	return mended
}

// declaration matches how XML, HTML, Python, Ruby and Emacs name a file's encoding.
var declaration = regexp.MustCompile(`(?i)(?:\A<\?xml[^>]*encoding=|<meta[^>]*charset=|\A(?:.*\n)?(?:#|.*-\*-).*coding[:=])[ "']*([\w-]+)`)

// catalogueCharset matches the header of a gettext catalogue, which may follow a long list of translators.
var catalogueCharset = regexp.MustCompile(`\n"Content-Type: *text/plain; *charset=([\w-]+)`)

const catalogueHead = 32 << 10

// declared returns the encoding that the text names for itself, or nil. A claim
// to be Unicode is false, or the text would not have come this far.
func declared(data []byte) encoding.Encoding {
	match := declaration.FindSubmatch(data[:min(len(data), 1024)])
	if match == nil {
		match = catalogueCharset.FindSubmatch(data[:min(len(data), catalogueHead)])
	}
	if match == nil {
		return nil
	}
	if e, err := lookup(string(match[1])); err == nil && !isWide(e) && e != unicode.UTF8 {
		return e
	}
	return nil
}

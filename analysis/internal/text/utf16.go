package text

import (
	"encoding/binary"
	"sync"
	"unicode/utf16"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// guessUTF16 returns the byte order in which sample reads as UTF-16, or nil.
//
// Counting zero bytes is not enough: Chinese has few, and they fall on either
// side. So each order is scored by its share of characters in everyday use,
// which is near 1 for text and near 1/4 for anything else. A sample that could
// also be text of one byte a letter must be long enough to rule out luck.
func guessUTF16(sample []byte, byteText bool) encoding.Encoding {
	if len(sample)%2 != 0 && (byteText || len(sample) < 64) {
		return nil
	}
	need := 0.6
	if byteText {
		if len(sample) < 12 {
			return nil
		}
		need = 0.9
	}
	little, littleASCII := usualShare(sample, binary.LittleEndian)
	big, bigASCII := usualShare(sample, binary.BigEndian)
	switch {
	case max(little, big) < need:
		return nil
	case big > little, big == little && bigASCII > littleASCII:
		return utf16BE
	}
	return utf16LE
}

// usualShare returns the share of everyday characters in sample, or 0 if it
// holds more than a stray unit that no text has. It also counts the ASCII ones.
func usualShare(sample []byte, order binary.ByteOrder) (share float64, ascii int) {
	units := len(sample) / 2
	usual, broken := 0, 0
	for i := 0; i < units; i++ {
		switch r := rune(order.Uint16(sample[2*i:])); {
		case r == 0:
			return 0, 0
		case utf16.IsSurrogate(r):
			if i+1 < units && utf16.DecodeRune(r, rune(order.Uint16(sample[2*i+2:]))) > 0xFFFF {
				usual += 2
				i++
			} else {
				broken++
			}
		case isControl(r), r >= 0xFFFE:
			broken++
		case r < 0x80:
			usual++
			ascii++
		case 0x100 <= r && r < 0x1400: // the alphabets, from Latin to Ethiopic
			if hasKin(sample, order, i) {
				usual++
			}
		case isEveryday(r):
			usual++
		}
	}
	if units == 0 || broken*100 > units {
		return 0, 0
	}
	return float64(usual) / float64(units), ascii
}

// hasKin reports whether unit i stands beside ASCII or a letter of its own
// alphabet, as it does in a word and seldom does in a table of numbers.
func hasKin(sample []byte, order binary.ByteOrder, i int) bool {
	block := order.Uint16(sample[2*i:]) >> 8
	for _, j := range [2]int{i - 1, i + 1} {
		if j >= 0 && j < len(sample)/2 {
			if other := order.Uint16(sample[2*j:]); other < 0x80 || other>>8 == block {
				return true
			}
		}
	}
	return false
}

func isEveryday(r rune) bool {
	switch {
	case 0xA0 <= r && r < 0x100, // Latin-1
		0x1780 <= r && r < 0x1800,  // Khmer
		0x1E00 <= r && r < 0x2000,  // more Latin and Greek
		0x2010 <= r && r < 0x2020,  // dashes and quotes
		0x2500 <= r && r < 0x2580,  // box drawing
		0x3000 <= r && r < 0x3100,  // East Asian punctuation, kana
		0xFF01 <= r && r <= 0xFF9F: // full and half widths
		return true
	}
	return everydayEastAsian()[r]
}

// everydayEastAsian marks the ideographs and Hangul syllables that the
// national character sets list first, as the common ones.
var everydayEastAsian = sync.OnceValue(func() *[1 << 16]bool {
	set := new([1 << 16]bool)
	for _, block := range []struct {
		encoding                      encoding.Encoding
		firstRow, lastRow, firstTrail int
	}{
		{simplifiedchinese.GBK, 0xB0, 0xD7, 0xA1},
		{traditionalchinese.Big5, 0xA4, 0xC6, 0x40},
		{japanese.EUCJP, 0xB0, 0xCF, 0xA1},
		{korean.EUCKR, 0xB0, 0xC8, 0xA1},
	} {
		var codes []byte
		for row := block.firstRow; row <= block.lastRow; row++ {
			for trail := block.firstTrail; trail < 0xFF; trail++ {
				codes = append(codes, byte(row), byte(trail), ' ')
			}
		}
		decoded, _ := block.encoding.NewDecoder().Bytes(codes) // unassigned codes give U+FFFD
		for _, r := range string(decoded) {
			if 0x4E00 <= r && r < 0xD800 {
				set[r] = true
			}
		}
	}
	return set
})

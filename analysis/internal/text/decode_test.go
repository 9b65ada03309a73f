package text

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

func encode(t *testing.T, e encoding.Encoding, s string) []byte {
	t.Helper()
	data, err := e.NewEncoder().Bytes([]byte(s))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestUnicodeWithAndWithoutMark(t *testing.T) {
	samples := []string{
		"a", "to to", "Bush hid the facts", "One line.\r\nAnother é😀.\r\n",
		"你好世界", "一个人一天一本书", "我们今天去学校看书，明天再来。", "這是繁體中文的說明文件。\n",
		"ここに置く。これは日本語の文章です。", "한국어 문장을 읽습니다.\n",
		"Привет", "Съешь ещё этих булок.\n", "مرحبا بالعالم", "ภาษาไทยไม่มีช่องว่าง", "😀😀 ok",
		strings.Repeat("很长的文章😀", 3000),
	}
	for _, want := range samples {
		for _, e := range []encoding.Encoding{unicode.UTF8, utf16LE, utf16BE} {
			for _, mark := range []string{"", "\uFEFF"} {
				got, err := Decode(encode(t, e, mark+want), "")
				if err != nil || got != (Decoded{Content: want}) {
					t.Errorf("%v, mark %q, %.20q: got %.20q, %v", e, mark, want, got.Content, err)
				}
			}
		}
	}
}

func TestOtherEncodings(t *testing.T) {
	for _, c := range []struct{ name, content string }{
		{"", "café"}, {"", "déjà vu!"}, {"", "“Größe” – naïve façades, 5 €.\r\n"},
		{"latin-1", "café"}, {"cp1251", "Привет, мир и все люди"}, {"KOI8_R", "Привет"},
		{"cp437", "░▒▓ Ç"}, {"Shift_JIS", "これは日本語の文章です。"}, {"iso-2022-jp", "日本語です。"},
		{"gbk", "我们今天去学校看书，明天再来。"}, {"big5", "這是繁體中文的說明文件。"},
		{"euc-kr", "한국어 문장을 읽습니다"}, {"utf-16be", "龘靐齉爩"}, {"utf-32", "wide"},
	} {
		e, err := lookup(c.name)
		if c.name == "" {
			e, err = lookup("windows-1252")
		}
		if err != nil {
			t.Fatal(err)
		}
		got, err := Decode(encode(t, e, c.content), c.name)
		if err != nil || got != (Decoded{Content: c.content, Guessed: c.name == ""}) {
			t.Errorf("%q in %q: got %+v, %v", c.content, c.name, got, err)
		}
	}
}

func TestNamedEncodingLeavesUnicodeAlone(t *testing.T) {
	for _, e := range []encoding.Encoding{unicode.UTF8, utf16LE} {
		if got, _ := Decode(encode(t, e, "un café"), "cp1251"); got.Content != "un café" {
			t.Errorf("%v: got %q", e, got.Content)
		}
	}
}

func TestUnknownEncoding(t *testing.T) {
	if _, err := Decode(nil, "klingon"); err == nil || !strings.Contains(err.Error(), `"klingon"`) {
		t.Errorf("got %v", err)
	}
}

func TestBinary(t *testing.T) {
	inputs := []string{
		"\x00", "\x00\x01\x02\x03", "\x89PNG\r\n\x1A\n\x00\x00\x00\rIHDR", "%PDF-1.7\n",
		"\xFF\xFEa\x00\x00\x00", "some words\x00and some more words\n", strings.Repeat("text ", 5000) + "\x00",
	}
	random := rand.NewChaCha8([32]byte{1})
	for size := 200; size < 20000; size += 97 {
		data := make([]byte, size)
		_, _ = random.Read(data)
		inputs = append(inputs, string(data))
	}
	for _, input := range inputs {
		if _, err := Decode([]byte(input), ""); !errors.Is(err, ErrBinary) {
			t.Errorf("%.20q: got %v", input, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"", "plain\r\n", "caf\xE9", "\xFF\xFEa\x00\x3D\xD8", "\x00a\x00b\x00", "\xEF\xBB\xBF\xFF"} {
		f.Add([]byte(seed), "")
		f.Add([]byte(seed), "gbk")
	}
	f.Fuzz(func(t *testing.T, data []byte, name string) {
		got, err := Decode(data, name)
		if err != nil {
			if !errors.Is(err, ErrBinary) && CheckEncoding(name) == nil {
				t.Fatal(err)
			}
			return
		}
		if !utf8.ValidString(got.Content) || strings.Contains(got.Content, "\x00") {
			t.Fatalf("not text: %q", got.Content)
		}
		checkPositions(t, New("", got.Content))
	})
}

func TestDamagedAndDeclaredText(t *testing.T) {
	for saved, want := range map[string]Decoded{
		"naïve café \x96 ok":                        {Content: "naïve café – ok", Guessed: true, Mended: true},
		"#!/bin/python\n# coding: koi8-r\n\xC4\xC1": {Content: "#!/bin/python\n# coding: koi8-r\nда"},
		"<meta charset='gbk'>\xD6\xD0":              {Content: "<meta charset='gbk'>中"},
		"<meta charset=utf-8>\xE9":                  {Content: "<meta charset=utf-8>é", Guessed: true},
		"Set encoding=gbk, Ren\xE9":                 {Content: "Set encoding=gbk, René", Guessed: true},
	} {
		if got, err := Decode([]byte(saved), ""); got != want || err != nil {
			t.Errorf("%q: got %+v, %v", saved, got, err)
		}
	}
	_, err := Decode([]byte(strings.Repeat("some words\n", 20)+"\x00"), "")
	if !errors.Is(err, ErrBinary) || !strings.Contains(err.Error(), "line 21") {
		t.Errorf("got %v", err)
	}
}

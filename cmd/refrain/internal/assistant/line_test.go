package assistant

import (
	"bufio"
	"encoding/json"
	"errors"
	"strings"
	"testing"
)

func FuzzReadLine(f *testing.F) {
	for _, seed := range []string{"", "8 bytes.", `a"b\c"d\e"f\g"h\`, "ééééééééé", "\x01\x02\x03\x04\x05<<<<<<<<", "a😀😀😀😀"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		const limit = 8
		text = strings.ToValidUTF8(text, "?")
		sent, _ := json.Marshal([]string{text, "id"})
		line, err := readLine(bufio.NewReaderSize(strings.NewReader(string(sent)+"\nnext"), 16), limit, 100)
		var got []string
		if err != nil || json.Unmarshal(line, &got) != nil || len(got) != 2 || got[1] != "id" {
			t.Fatalf("%s became %s: %v", sent, line, err)
		}
		if !strings.HasPrefix(text, got[0]) || got[0] != text && len(got[0]) <= limit {
			t.Fatalf("%q became %q, which passes for a whole text", text, got[0])
		}
	})
}

func TestReadLineGoesOnAfterALongOne(t *testing.T) {
	in := bufio.NewReaderSize(strings.NewReader(strings.Repeat("[", 200)+"\n{}\n"), 16)
	if _, err := readLine(in, 8, 100); !errors.Is(err, errLongMessage) {
		t.Errorf("the long line gave %v", err)
	}
	if line, err := readLine(in, 8, 100); string(line) != "{}\n" || err != nil {
		t.Errorf("the next gave %q, %v", line, err)
	}
}

package editions

import (
	"path/filepath"
	"reflect"
	"testing"
)

func TestConversions(t *testing.T) {
	in := func(name string) string { return filepath.FromSlash("/top/" + name) }
	var files []File
	for name, words := range map[string]int{
		"api.yaml": 2000, "api.json": 2000, "other.json": 2000, "talk.srt": 2000, "talk.vtt": 2000,
		"small.yml": 50, "small.json": 50,
	} {
		files = append(files, File{Path: in(name), Content: prose("", words, words)})
	}
	want := [][]string{{in("api.yaml"), in("api.json")}, {in("talk.srt"), in("talk.vtt")}}
	if got := new(Finder).Find(files); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

package frame

import (
	"bytes"
	"testing"

	"go.lsp.dev/jsonrpc2"
)

func TestStreamCountsOnlyResponsesAsAnswers(t *testing.T) {
	var out bytes.Buffer
	s := NewStream(nil, &out, nil)
	s.unanswered.Store(2)
	id := jsonrpc2.NewNumberID(1)
	for _, message := range []jsonrpc2.Message{jsonrpc2.NewCall(id, "x", nil), jsonrpc2.NewNotification("x", nil),
		jsonrpc2.NewResponse(id, nil, nil)} {
		if _, err := s.Write(t.Context(), message); err != nil {
			t.Fatal(err)
		}
	}
	if n := s.unanswered.Load(); n != 1 {
		t.Errorf("%d unanswered after %s", n, &out)
	}
}

func TestResponsesAreKnownInAnyOrderOfKeys(t *testing.T) {
	for message, want := range map[string]bool{
		`{"jsonrpc":"2.0","id":1,"result":null}`:                         true,
		`{"error":{"code":1},"id":"method","jsonrpc":"2.0"}`:             true,
		`{"jsonrpc":"2.0","id":1,"method":"x"}`:                          false,
		`{"params":{"result":1},"id":"result","method":"x","jsonrpc":2}`: false,
	} {
		if isResponse([]byte(message)) != want {
			t.Errorf("%s: want %v", message, want)
		}
	}
}

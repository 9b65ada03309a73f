package assistant

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/jsonrpc"
)

func TestCancelledCallIsNotAnswered(t *testing.T) {
	var out strings.Builder
	c := newConnection(strings.NewReader(`{"jsonrpc":"2.0","id":1,"method":"ping"}
{"jsonrpc":"2.0","id":2,"method":"ping"}
{"jsonrpc":"2.0","method":"notifications/cancelled","params":{"requestId":1}}`), &out)
	go c.receive()
	var requests []*jsonrpc.Request
	for range 3 {
		message, err := c.Read(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		requests = append(requests, message.(*jsonrpc.Request))
	}
	for _, r := range requests[:2] {
		if err := c.Write(t.Context(), &jsonrpc.Response{ID: r.ID, Result: []byte("{}")}); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := c.Read(t.Context()); !errors.Is(err, io.EOF) || out.String() != `{"jsonrpc":"2.0","id":2,"result":{}}`+"\n" {
		t.Errorf("wrote %q and ended with %v", &out, err)
	}
}

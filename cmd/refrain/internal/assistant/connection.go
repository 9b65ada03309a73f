package assistant

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"sync"

	"github.com/modelcontextprotocol/go-sdk/jsonrpc"
	"github.com/modelcontextprotocol/go-sdk/mcp"
)

// A connection carries one message a line. The SDK's own ends the session at a line that
// is malformed or very long, and drops the answers that are still due when the input ends.
type connection struct {
	in       *bufio.Reader
	incoming chan jsonrpc.Message // closed when the input has ended, and all of it is answered
	failure  error                // why it ended
	closed   chan struct{}
	close    sync.Once

	writing sync.Mutex // covers out
	out     io.Writer

	mu       sync.Mutex          // covers due
	due      map[jsonrpc.ID]bool // the calls under way, and whether the client still wants each answered
	answered *sync.Cond
}

func newConnection(in io.Reader, out io.Writer) *connection {
	c := &connection{
		in: bufio.NewReaderSize(in, 64<<10), out: out,
		incoming: make(chan jsonrpc.Message), closed: make(chan struct{}), due: map[jsonrpc.ID]bool{},
	}
	c.answered = sync.NewCond(&c.mu)
	return c
}

// Connect makes c its own transport.
func (c *connection) Connect(context.Context) (mcp.Connection, error) {
	go c.receive()
	return c, nil
}

func (c *connection) receive() {
	defer close(c.incoming)
	for c.failure == nil {
		line, err := readLine(c.in, maxText, maxMessage)
		if errors.Is(err, errLongMessage) {
			c.refuse(nil, jsonrpc.CodeInvalidRequest, err.Error())
			continue
		}
		c.failure = err
		if message := c.decode(line); message != nil {
			select {
			case c.incoming <- message:
			case <-c.closed:
				c.failure = io.EOF
				return
			}
		}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for len(c.due) > 0 {
		c.answered.Wait()
	}
}

// decode answers a line that is no message, and then returns nil.
func (c *connection) decode(line []byte) jsonrpc.Message {
	if len(bytes.TrimSpace(line)) == 0 {
		return nil
	}
	message, err := jsonrpc.DecodeMessage(line)
	if err == nil {
		c.track(message)
		return message
	}
	if !json.Valid(line) {
		c.refuse(nil, jsonrpc.CodeParseError, "the line is not JSON")
		return nil
	}
	var envelope struct{ ID any }
	_ = json.Unmarshal(line, &envelope) // without an id the answer has null
	if _, err := jsonrpc.MakeID(envelope.ID); err != nil {
		envelope.ID = nil
	}
	c.refuse(envelope.ID, jsonrpc.CodeInvalidRequest, "the line is not one JSON-RPC 2.0 message")
	return nil
}

// track notes that an answer is due, or is not wanted. A subscription has none until the session ends.
func (c *connection) track(message jsonrpc.Message) {
	c.mu.Lock()
	defer c.mu.Unlock()
	var cancelled mcp.CancelledParams
	switch r, ok := message.(*jsonrpc.Request); {
	case !ok || r.Method == "subscriptions/listen":
	case r.IsCall():
		c.due[r.ID] = true
	case r.Method == "notifications/cancelled" && json.Unmarshal(r.Params, &cancelled) == nil:
		if id, err := jsonrpc.MakeID(cancelled.RequestID); err == nil && c.due[id] {
			c.due[id] = false
		}
	}
}

func (c *connection) cancelled(id jsonrpc.ID) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	wanted, due := c.due[id]
	return due && !wanted
}

func (c *connection) refuse(id any, code int64, message string) {
	answer := map[string]any{"jsonrpc": "2.0", "id": id, "error": jsonrpc.Error{Code: code, Message: message}}
	if data, err := json.Marshal(answer); err == nil {
		_ = c.writeLine(data) // the next answer fails too, and ends the session
	}
}

// Read returns the next message.
func (c *connection) Read(ctx context.Context) (jsonrpc.Message, error) {
	select {
	case message, open := <-c.incoming:
		if !open {
			return nil, c.failure
		}
		return message, nil
	case <-c.closed:
		return nil, io.EOF
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Write sends a message, unless it answers a call that was cancelled.
func (c *connection) Write(_ context.Context, message jsonrpc.Message) error {
	if r, ok := message.(*jsonrpc.Response); ok {
		defer c.settle(r.ID)
		if c.cancelled(r.ID) {
			return nil
		}
	}
	data, err := jsonrpc.EncodeMessage(message)
	if err != nil {
		return err
	}
	return c.writeLine(data)
}

func (c *connection) settle(id jsonrpc.ID) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.due, id)
	c.answered.Signal()
}

func (c *connection) writeLine(data []byte) error {
	c.writing.Lock()
	defer c.writing.Unlock()
	_, err := c.out.Write(append(data, '\n'))
	return err
}

// Close ends Read.
func (c *connection) Close() error {
	c.close.Do(func() { close(c.closed) })
	return nil
}

// SessionID is empty, since a process has one session.
func (c *connection) SessionID() string { return "" }

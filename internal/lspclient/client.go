// Package lspclient is a small language client for tests and benchmarks. It
// speaks to any server over a pair of pipes, and can send broken messages too.
package lspclient

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
)

// A Message is a notification or request from the server, or a response that
// no request waits for, which has no Method.
type Message struct {
	Method string
	Params json.RawMessage // valid until the handler returns
	Err    error
	At     time.Time // when its last byte was read
}

// A Handler sees each Message in order, and returns the result if it is a
// request. It must not wait for the server.
type Handler func(Message) any

// A Reply is the server's answer to a request. Err is a *jsonrpc2.Error, or
// wraps the reason why the connection ended.
type Reply struct {
	Result json.RawMessage
	Err    error
	At     time.Time
}

// A Client is one connection to a server. It is safe for concurrent use.
type Client struct {
	done chan struct{}

	writeMu sync.Mutex // keeps messages whole
	out     io.WriteCloser

	mu      sync.Mutex // covers the rest
	lastID  int64
	waiting map[int64]chan Reply
	ended   error
}

// Start runs cmd and connects to it. The caller waits for cmd after Done.
func Start(cmd *exec.Cmd, handle Handler) (*Client, error) {
	out, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	in, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return Connect(in, out, handle), nil
}

// Connect reads the server's messages from in and writes to out.
func Connect(in io.Reader, out io.WriteCloser, handle Handler) *Client {
	c := &Client{done: make(chan struct{}), out: out, waiting: map[int64]chan Reply{}}
	go c.read(jsonrpc2.NewStream(pipes{in, out}).(frames), handle)
	return c
}

// frames is the part of the library's stream that lets a message be timed
// before it is decoded.
type frames interface {
	ReadFrame(context.Context) ([]byte, int64, error)
}

type pipes struct {
	io.Reader
	io.WriteCloser
}

// Done is closed when the server's output has ended.
func (c *Client) Done() <-chan struct{} { return c.done }

// Close closes the server's input.
func (c *Client) Close() error { return c.out.Close() }

func (c *Client) read(stream frames, handle Handler) {
	defer close(c.done)
	for {
		frame, _, err := stream.ReadFrame(context.Background())
		at := time.Now()
		var message jsonrpc2.Message
		if err == nil {
			message, err = jsonrpc2.DecodeMessage(frame)
		}
		switch m := message.(type) {
		case *jsonrpc2.Notification:
			handle(messageOf(m, at))
		case *jsonrpc2.Call:
			result, err := json.Marshal(handle(messageOf(m, at)))
			answer := jsonrpc2.AppendResponse(nil, m.ID(), result, err)
			// Writing here could deadlock against a server that is writing too.
			go func() { _ = c.Write(Frame(answer)) }()
		case *jsonrpc2.Response:
			if replies := c.take(m.ID()); replies != nil {
				replies <- Reply{Result: json.RawMessage(m.Result()), Err: m.Err(), At: at}
			} else {
				handle(Message{Params: json.RawMessage(m.Result()), Err: m.Err(), At: at})
			}
		default:
			c.end(fmt.Errorf("the connection to the server ended: %w", err))
			return
		}
	}
}

func messageOf(m jsonrpc2.RequestMessage, at time.Time) Message {
	return Message{Method: strings.Clone(m.Method()), Params: json.RawMessage(m.Params()), At: at}
}

func (c *Client) take(id jsonrpc2.ID) chan Reply {
	c.mu.Lock()
	defer c.mu.Unlock()
	number, _ := id.Number()
	replies := c.waiting[number]
	delete(c.waiting, number)
	return replies
}

func (c *Client) end(reason error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.ended = reason
	for id, replies := range c.waiting {
		replies <- Reply{Err: reason}
		delete(c.waiting, id)
	}
}

// Frame puts a header before a message.
func Frame(body []byte) []byte {
	return append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...)
}

// Write sends bytes as they are.
func (c *Client) Write(data []byte) error {
	c.writeMu.Lock()
	defer c.writeMu.Unlock()
	_, err := c.out.Write(data)
	return err
}

// Notify sends a notification. Nil params are left out.
func (c *Client) Notify(method string, params any) error {
	raw, err := encode(params)
	if err != nil {
		return err
	}
	return c.Write(Frame(jsonrpc2.AppendNotification(nil, method, raw)))
}

// Request sends a request without waiting. Exactly one Reply will come.
func (c *Client) Request(method string, params any) (id int64, reply <-chan Reply) {
	replies := make(chan Reply, 1)
	c.mu.Lock()
	c.lastID++
	id, err := c.lastID, c.ended
	c.waiting[id] = replies
	c.mu.Unlock()

	var raw []byte
	if err == nil {
		raw, err = encode(params)
	}
	if err == nil {
		err = c.Write(Frame(jsonrpc2.AppendCall(nil, jsonrpc2.NewNumberID(id), method, raw)))
	}
	if err != nil && c.take(jsonrpc2.NewNumberID(id)) != nil {
		replies <- Reply{Err: err}
	}
	return id, replies
}

// Call sends a request and decodes its result into result, unless that is nil.
func (c *Client) Call(ctx context.Context, method string, params, result any) error {
	_, replies := c.Request(method, params)
	select {
	case reply := <-replies:
		if reply.Err != nil || result == nil {
			return reply.Err
		}
		return json.Unmarshal(reply.Result, result)
	case <-ctx.Done():
		return fmt.Errorf("%s: %w", method, ctx.Err())
	}
}

func encode(params any) ([]byte, error) {
	if params == nil {
		return nil, nil
	}
	return json.Marshal(params)
}

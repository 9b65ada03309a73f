// Package frame reads and writes the messages of a session, each with its Content-Length header.
package frame

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

const (
	// maxMessageSize leaves room for a file of the default size limit with
	// most of its characters escaped.
	maxMessageSize = 128 << 20
	// These bound the buffers that stay allocated between messages.
	keptBodySize  = 64 << 10
	keptFrameSize = 4 << 20
)

// A Stream frames messages. The library's own ends the connection at the first
// malformed one; this one answers it with an error and reads on.
type Stream struct {
	in   *bufio.Reader
	body []byte
	fail func(error) // told when reading or writing has ended for good

	unanswered atomic.Int64  // requests that were read, less responses written
	answered   chan struct{} // has a value if a response was written since Drain last looked

	mu    sync.Mutex // covers the rest, and keeps messages whole
	out   io.Writer
	frame []byte
}

// NewStream calls fail when reading or writing has ended for good.
func NewStream(in io.Reader, out io.Writer, fail func(error)) *Stream {
	return &Stream{
		in:       bufio.NewReaderSize(in, keptBodySize),
		out:      out,
		answered: make(chan struct{}, 1),
		body:     make([]byte, keptBodySize),
		fail:     fail,
	}
}

// Read returns the next well-formed message, which is valid until the next call.
func (s *Stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for ctx.Err() == nil {
		body, err := s.readBody()
		var refusal *jsonrpc2.Error
		if errors.As(err, &refusal) {
			s.refuse(ctx, jsonrpc2.ID{}, refusal)
			continue
		}
		if errors.Is(err, io.ErrUnexpectedEOF) {
			err = io.EOF
		}
		if err != nil {
			s.fail(err)
			return nil, 0, err
		}
		if message, err := jsonrpc2.DecodeMessage(body); err == nil {
			if _, isRequest := message.(*jsonrpc2.Call); isRequest {
				s.unanswered.Add(1)
			}
			return message, int64(len(body)), nil
		}
		s.refuseBody(ctx, body)
	}
	return nil, 0, ctx.Err()
}

// readBody returns a *jsonrpc2.Error for a message that it had to pass over.
func (s *Stream) readBody() ([]byte, error) {
	length, err := s.readHeader()
	if err != nil {
		return nil, err
	}
	if length > maxMessageSize {
		if _, err := io.CopyN(io.Discard, s.in, length); err != nil {
			return nil, err
		}
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidRequest,
			"a message of %d bytes is over the limit of %d MiB", length, maxMessageSize>>20)
	}
	body := s.body
	if length > keptBodySize {
		body = make([]byte, length)
	}
	_, err = io.ReadFull(s.in, body[:length])
	return body[:length], err
}

// readHeader returns the Content-Length. It looks for the field anywhere in a
// line, which finds the next message after one whose length was too short.
func (s *Stream) readHeader() (int64, error) {
	const field = "content-length:"
	length, started := int64(-1), false
	for {
		line, err := s.in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return 0, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		switch at := bytes.LastIndex(line, []byte(field)); {
		case at >= 0:
			if length, err = strconv.ParseInt(string(bytes.TrimSpace(line[at+len(field):])), 10, 64); err != nil {
				length = -1
			}
		case len(line) == 0 && length >= 0:
			return length, nil
		case len(line) == 0 && started:
			return 0, jsonrpc2.NewError(jsonrpc2.ParseError, "the header has no valid Content-Length")
		}
		started = started || len(line) > 0
	}
}

// refuseBody answers a body that is no message, under its id if it has one.
func (s *Stream) refuseBody(ctx context.Context, body []byte) {
	if !json.Valid(body) {
		s.refuse(ctx, jsonrpc2.ID{}, ErrNotJSON)
		return
	}
	var envelope struct{ ID, Method, Result, Error json.RawMessage }
	_ = json.Unmarshal(body, &envelope) // anything but an object leaves it empty
	if envelope.Method == nil && (envelope.Result != nil || envelope.Error != nil) {
		return // answering a response could go on for ever
	}
	var id jsonrpc2.ID
	var name *string
	if number, err := strconv.ParseInt(string(envelope.ID), 10, 64); err == nil {
		id = jsonrpc2.NewNumberID(number)
	} else if json.Unmarshal(envelope.ID, &name) == nil && name != nil {
		id = jsonrpc2.NewStringID(*name)
	}
	s.refuse(ctx, id, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the message is not one JSON-RPC 2.0 request"))
}

// ErrNotJSON is the answer to a message that is not JSON.
var ErrNotJSON = jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not valid JSON")

func (s *Stream) refuse(ctx context.Context, id jsonrpc2.ID, reason error) {
	s.unanswered.Add(1)
	_, _ = s.Write(ctx, jsonrpc2.NewResponse(id, nil, reason)) // Write reports its own failure
}

// Write sends one message. It is safe for concurrent use.
func (s *Stream) Write(ctx context.Context, message jsonrpc2.Message) (int64, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	// The header goes in front of the body once its length is known, which
	// saves a copy and a second write.
	var room [40]byte
	s.frame = jsonrpc2.AppendMessage(append(s.frame[:0], room[:]...), message)
	body := s.frame[len(room):]
	header := append(room[:0], "Content-Length: "...)
	header = strconv.AppendInt(header, int64(len(body)), 10)
	header = append(header, "\r\n\r\n"...)
	start := len(room) - len(header)
	copy(s.frame[start:], header)
	n, err := s.out.Write(s.frame[start:])
	if err != nil {
		s.fail(err)
	}
	if isResponse(body) {
		s.unanswered.Add(-1)
		select {
		case s.answered <- struct{}{}:
		default:
		}
	}
	if cap(s.frame) > keptFrameSize {
		s.frame = nil
	}
	return int64(n), err
}

// isResponse tells by its members what a message is, since the library hides the
// types of those that it writes. It stops at the first name that decides.
func isResponse(message []byte) bool {
	decoder := jsontext.NewDecoder(bytes.NewBuffer(message), jsontext.AllowInvalidUTF8(true))
	if _, err := decoder.ReadToken(); err != nil {
		return false
	}
	for {
		name, err := decoder.ReadToken()
		if err != nil {
			return false
		}
		switch name.String() {
		case "result", "error":
			return true
		case "method":
			return false
		}
		if decoder.SkipValue() != nil {
			return false
		}
	}
}

// Drain waits until all requests but the caller's own are answered.
func (s *Stream) Drain(ctx context.Context) {
	for s.unanswered.Load() > 1 {
		select {
		case <-s.answered:
		case <-ctx.Done():
			return
		}
	}
}

// Close does nothing: the reader and the writer belong to the caller of Serve.
func (s *Stream) Close() error { return nil }

// Codec knows the protocol's unions, which the connection's default does not.
type Codec struct{}

// Marshal passes a raw message through.
func (Codec) Marshal(v any) ([]byte, error) {
	if raw, ok := v.(jsonrpc2.RawMessage); ok {
		return raw, nil
	}
	return protocol.Marshal(v)
}

// Unmarshal decodes data into v.
func (Codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

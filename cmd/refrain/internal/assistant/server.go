// Package assistant serves a workspace to coding assistants, over the Model Context Protocol.
package assistant

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// Options configure a server.
type Options struct {
	Version string
	Folder  string
	// Workspace holds the settings that flags give. Its callbacks are not used.
	Workspace analysis.Options
	// Log takes all that is not protocol.
	Log io.Writer
}

type server struct {
	root      root
	workspace *analysis.Workspace
	log       *log.Logger
	// turn is held for a whole call, so that no other sees the text that check_text is trying.
	turn chan struct{}

	mu       sync.Mutex // covers the fields below
	warnings []string   // that no answer has carried yet
	failure  string     // the last error that the workspace told of
}

// Serve answers on out until in ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer, o Options) error {
	root, err := openRoot(o.Folder)
	if err != nil {
		return err
	}
	s := &server{root: root, log: log.New(o.Log, "refrain: ", 0), turn: make(chan struct{}, 1)}
	options := o.Workspace
	options.LikeCheck, options.Within = true, string(root)
	options.Stdin, options.OnProgress, options.OnNote = nil, nil, s.note
	s.workspace = analysis.New(options)
	defer s.workspace.Close()
	if s.failure != "" { // a bad flag
		return errors.New(s.failure)
	}
	s.workspace.SetRoots([]string{string(root)})

	protocol := mcp.NewServer(&mcp.Implementation{Name: "refrain", Version: o.Version}, &mcp.ServerOptions{
		Instructions: instructions,
		Capabilities: &mcp.ServerCapabilities{Tools: &mcp.ToolCapabilities{}},
	})
	protocol.AddReceivingMiddleware(dropNullArguments)
	s.addTools(protocol)
	return protocol.Run(ctx, newConnection(in, out))
}

func (s *server) note(n analysis.Note) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case n.Level == analysis.Error:
		s.failure = n.Message
	case n.Level == analysis.Warning && n.Path == "" && !slices.Contains(s.warnings, n.Message):
		s.warnings = append(s.warnings, n.Message)
	}
}

// takeWarnings returns what the workspace has warned of since the last time, such as a scan that stopped at a limit.
func (s *server) takeWarnings() (warnings []string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, message := range s.warnings {
		warnings = append(warnings, s.root.shorten(message))
	}
	s.warnings = nil
	return warnings
}

// withWorkspace calls use when it is this call's turn, and the workspace is as the disk is. It survives a panic.
func (s *server) withWorkspace(ctx context.Context, use func() error) (err error) {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	defer func() {
		if cause := recover(); cause != nil {
			s.log.Printf("internal error: %v\n%s", cause, debug.Stack())
			s.workspace.Rebuild("")
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	if err := s.workspace.Refresh(ctx); err != nil {
		return err
	}
	if err := s.trouble(); err != nil {
		return err
	}
	return use()
}

// trouble tells why an answer would be wrong. Under bad settings the command line gives none either.
func (s *server) trouble() error {
	s.mu.Lock()
	failure := s.failure
	s.failure = ""
	s.mu.Unlock()
	if failure != "" {
		s.log.Print(report.SafeLines(failure))
	}
	if err := s.root.check(); err != nil {
		return err
	}
	if err := s.workspace.SettingsError(); err != nil {
		return s.settingsError(err)
	}
	return nil
}

// settingsError passes on what is wrong with the settings files in the root. Each line of err starts
// with a file's path and may quote it, so those about a file above the root, or a link out of it, stay in the log.
func (s *server) settingsError(err error) error {
	var lines []string
	for line := range strings.SplitSeq(err.Error(), "\n") {
		shown := "a settings file is unreadable, or is outside the workspace and not valid; the server's log says why"
		if end := strings.Index(line, ".toml:"); end >= 0 && filepath.IsAbs(line) {
			if _, outside := s.root.resolve(line[:end] + ".toml"); outside == nil {
				shown = s.root.shorten(line)
			}
		}
		lines = append(lines, shown)
	}
	return errors.New(strings.Join(slices.Compact(lines), "\n"))
}

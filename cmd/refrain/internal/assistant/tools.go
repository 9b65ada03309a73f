package assistant

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const (
	defaultLimit = 20
	maxText      = 4 << 20 // in bytes
	maxRef       = 1024
	// unnamed is the path of a text that was given none, as it is for standard input.
	unnamed = "-"
)

type limited struct {
	Limit *int `json:"limit,omitempty" jsonschema:"How many results to list, 20 by default. total counts all."`
}

type findArguments struct {
	Text  string `json:"text" jsonschema:"The words to find. It is not a regular expression."`
	Exact bool   `json:"exact,omitempty" jsonschema:"Match any substring as written, with its case and punctuation."`
	limited
}

type checkArguments struct {
	Text string `json:"text" jsonschema:"The whole content of the file, or for a new path just the passage or function."`
	Path string `json:"path,omitempty" jsonschema:"The file to create or replace. Its extension tells the language, so give one for code."`
	limited
}

type reviewArguments struct {
	Base string `json:"base,omitempty" jsonschema:"A git ref, HEAD by default. With origin/main, the whole branch is reviewed."`
	limited
}

type listArguments struct {
	Path string `json:"path,omitempty" jsonschema:"Keep the findings with a place in this file or folder. Their copies may be anywhere."`
	limited
}

func (s *server) addTools(protocol *mcp.Server) {
	addTool(protocol, "find_occurrences", "Find a phrase", aboutFindOccurrences, s.findOccurrences)
	addTool(protocol, "check_text", "Check a text before writing it", aboutCheckText, s.checkText)
	addTool(protocol, "review_change", "Review the change for missed copies", aboutReviewChange, s.reviewChange)
	addTool(protocol, "list_repeats", "List what repeats", aboutListRepeats, s.listRepeats)
}

// addTool leaves it to the SDK to check the types of the arguments, and to turn an error into a tool error.
func addTool[In, Out any](
	protocol *mcp.Server, name, title, description string, call func(context.Context, In) (Out, error),
) {
	tool := &mcp.Tool{
		Name: name, Title: title, Description: description, InputSchema: inputSchema[In](), OutputSchema: schemaOf[Out](),
		Annotations: &mcp.ToolAnnotations{
			Title: title, ReadOnlyHint: true, IdempotentHint: true, DestructiveHint: new(false), OpenWorldHint: new(false),
		},
	}
	mcp.AddTool(protocol, tool, func(ctx context.Context, _ *mcp.CallToolRequest, in In) (*mcp.CallToolResult, Out, error) {
		out, err := call(ctx, in)
		return nil, out, err
	})
}

// limit returns how many results to list. As on the command line 0 asks for all, but max-results caps it.
func (s *server) limit(l limited) int {
	most := s.workspace.Settings().MaxResults
	switch {
	case l.Limit == nil:
		return min(defaultLimit, most)
	case *l.Limit == 0:
		return most
	}
	return min(*l.Limit, most)
}

func checkSize(text string) error {
	if len(text) > maxText {
		return fmt.Errorf("text is larger than the limit of %d MiB", maxText>>20)
	}
	return nil
}

func (s *server) findOccurrences(ctx context.Context, in findArguments) (result matches, err error) {
	if err := checkSize(in.Text); err != nil {
		return result, err
	}
	err = s.withWorkspace(ctx, func() error {
		found, err := s.workspace.Find(ctx, analysis.Query{Text: in.Text, Exact: in.Exact, Limit: s.limit(in.limited)})
		if err == nil {
			result = s.newMatches(found)
		}
		return err
	})
	return result, err
}

func (s *server) checkText(ctx context.Context, in checkArguments) (result findings, err error) {
	if err := checkSize(in.Text); err != nil {
		return result, err
	}
	path := unnamed
	if in.Path != "" && in.Path != unnamed {
		if path, err = s.root.resolve(in.Path); err != nil {
			return result, err
		}
		if info, err := os.Stat(path); err == nil && info.IsDir() || strings.HasSuffix(in.Path, "/") {
			return result, fmt.Errorf("path %q is a folder; name the file that the text would be", in.Path)
		}
	}
	err = s.withWorkspace(ctx, func() error {
		if most := s.workspace.SettingsOf(path).MaxFileSize; int64(len(in.Text)) > most {
			return fmt.Errorf("text is larger than the limit of %d bytes (max-file-size)", most)
		}
		defer s.workspace.CloseDocument(path)
		s.workspace.SetDocument(analysis.Document{Path: path, Content: strings.TrimPrefix(in.Text, "\ufeff")})
		all := bestFirst(s.workspace.FindingsIn(path))
		// The copies that the file had anyway must not crowd out what this text brings.
		slices.SortStableFunc(all, func(a, b analysis.Finding) int { return rankKnown(a) - rankKnown(b) })
		result = s.newFindings(all, s.limit(in.limited), true)
		result.explain(s.workspace.FileStatus(path))
		return nil
	})
	return result, err
}

func rankKnown(f analysis.Finding) int {
	if f.Known && f.Kind != analysis.KindSlip {
		return 1
	}
	return 0
}

func (s *server) reviewChange(ctx context.Context, in reviewArguments) (result findings, err error) {
	if len(in.Base) > maxRef || strings.ContainsRune(in.Base, 0) {
		return result, errors.New("base is not the name of a git ref")
	}
	err = s.withWorkspace(ctx, func() error {
		all, changed, err := s.workspace.Review(ctx, in.Base)
		if err != nil {
			return errors.New(s.root.shorten(err.Error()))
		}
		result = s.newFindings(all, s.limit(in.limited), true)
		result.Notes = append(result.Notes, "reviewed "+report.Count(changed, "changed file"))
		return nil
	})
	return result, err
}

func (s *server) listRepeats(ctx context.Context, in listArguments) (result findings, err error) {
	path, err := s.root.resolve(in.Path)
	if err != nil {
		return result, err
	}
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) && in.Path != "" {
		return result, fmt.Errorf("path %q: no such file or folder in the workspace", in.Path)
	}
	isFile := err == nil && !info.IsDir()
	err = s.withWorkspace(ctx, func() error {
		all, err := s.workspace.Findings(ctx)
		if err != nil {
			return err
		}
		narrowed := path != string(s.root)
		if narrowed {
			all = focusedOn(path, all)
		}
		result = s.newFindings(bestFirst(all), s.limit(in.limited), narrowed)
		if isFile {
			result.explain(s.workspace.FileStatus(path))
		}
		return nil
	})
	return result, err
}

// focusedOn keeps the findings with a place in a file or folder, and points each at the first.
func focusedOn(path string, all []analysis.Finding) (kept []analysis.Finding) {
	within := func(p analysis.Place) bool { return holds(path, p.Text.Path()) }
	for _, f := range all {
		if f.Focus = slices.IndexFunc(f.Places, within); f.Focus >= 0 {
			kept = append(kept, f)
		}
	}
	return kept
}

func bestFirst(all []analysis.Finding) []analysis.Finding {
	ranked := make([]analysis.Finding, len(all))
	for i, index := range analysis.BestFirst(all) {
		ranked[i] = all[index]
	}
	return ranked
}

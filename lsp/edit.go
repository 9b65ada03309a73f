package lsp

import (
	"slices"
	"strconv"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/contrast"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

// workspaceEdit names the version of each open document, so that the client refuses the edit if the
// user has typed on. It asks for a preview of edits that the user may not be looking at.
func (s *server) workspaceEdit(fix analysis.Fix) *protocol.WorkspaceEdit {
	if !s.can.VersionedEdits {
		return s.plainEdit(fix.Edits)
	}
	result := &protocol.WorkspaceEdit{}
	preview := s.can.ChangeAnnotations && editsElsewhere(fix)
	if preview {
		result.ChangeAnnotations = map[protocol.ChangeAnnotationIdentifier]protocol.ChangeAnnotation{}
	}
	for i, edits := range byFile(fix.Edits) {
		file := &protocol.TextDocumentEdit{}
		file.TextDocument.URI = s.location(edits[0].Place).URI
		if edits[0].Open {
			file.TextDocument.Version = new(int32(edits[0].Version))
		}
		// Each file has an annotation of its own, since Neovim asks file by file.
		id := protocol.ChangeAnnotationIdentifier(strconv.Itoa(i + 1))
		if preview {
			result.ChangeAnnotations[id] = s.annotation(fix.Title, edits)
		}
		for _, edit := range edits {
			change := s.textEdit(edit)
			if preview {
				file.Edits = append(file.Edits, &protocol.AnnotatedTextEdit{TextEdit: change, AnnotationID: id})
			} else {
				file.Edits = append(file.Edits, &change)
			}
		}
		result.DocumentChanges = append(result.DocumentChanges, file)
	}
	return result
}

func (s *server) plainEdit(edits []analysis.Edit) *protocol.WorkspaceEdit {
	changes := map[uri.URI][]protocol.TextEdit{}
	for _, edit := range edits {
		at := s.location(edit.Place).URI
		changes[at] = append(changes[at], s.textEdit(edit))
	}
	return &protocol.WorkspaceEdit{Changes: changes}
}

func (s *server) textEdit(edit analysis.Edit) protocol.TextEdit {
	return protocol.TextEdit{Range: s.can.Encoding.Span(edit.Place), NewText: edit.With}
}

// byFile groups edits, and keeps their order.
func byFile(edits []analysis.Edit) (files [][]analysis.Edit) {
	index := map[*analysis.Text]int{}
	for _, edit := range edits {
		i, seen := index[edit.Place.Text]
		if !seen {
			i = len(files)
			index[edit.Place.Text] = i
			files = append(files, nil)
		}
		files[i] = append(files[i], edit)
	}
	return files
}

// editsElsewhere reports whether a fix rewords some other copy than the one where it is offered.
func editsElsewhere(fix analysis.Fix) bool {
	if fix.Kind != analysis.CarryEdit && fix.Kind != analysis.ApplyWording {
		return false
	}
	here := contrast.PassageOf(fix.Mark)
	return slices.ContainsFunc(fix.Edits, func(edit analysis.Edit) bool {
		return edit.Place.Text != here.Text || edit.Place.End < here.Start || edit.Place.Start > here.End
	})
}

// annotation describes the edits of one file by how the first will read. That is
// all the preview there is in a client that only asks yes or no.
func (s *server) annotation(title string, edits []analysis.Edit) protocol.ChangeAnnotation {
	const reach = 30 // bytes on either side
	first := edits[0]
	content := first.Place.Text.String()
	start, end := max(0, first.Place.Start-reach), min(len(content), first.Place.End+reach)
	if len(edits) > 1 && edits[1].Place.Start >= first.Place.End {
		end = min(end, edits[1].Place.Start)
	}
	lead, trail := content[start:first.Place.Start], content[first.Place.End:end]
	if at := strings.IndexAny(lead, " \n"); start > 0 && at >= 0 {
		lead = "…" + lead[at+1:]
	}
	if at := strings.LastIndexAny(trail, " \n"); end < len(content) && at >= 0 {
		trail = trail[:at] + "…"
	}
	description := s.spellings.NameOf(first.Place, nil) + " will read “" + wording.Abridge(lead+first.With+trail, 120) + "”"
	return protocol.ChangeAnnotation{Label: title, Description: &description, NeedsConfirmation: new(true)}
}

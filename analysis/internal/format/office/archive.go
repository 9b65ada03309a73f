package office

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// Is reports whether a file is a document by its name.
func Is(name string) bool {
	extension := path.Ext(name)
	return strings.EqualFold(extension, ".docx") || strings.EqualFold(extension, ".odt")
}

// ErrTooLarge is returned for a document that unpacks to more than the limit.
var ErrTooLarge = errors.New("too large")

// maxMembers bounds the memory that the list of an archive's members takes.
const maxMembers = 50_000

// Extract returns the body of a DOCX or ODT file, a paragraph a line. The archive's content tells which it is.
func Extract(data []byte, limit int64) (string, error) {
	body, err := extract(data, limit)
	if err != nil && !errors.Is(err, ErrTooLarge) {
		return "", fmt.Errorf("damaged or encrypted document: %w", err)
	}
	return body, err
}

func extract(data []byte, limit int64) (string, error) {
	if bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")) {
		return "", errors.New("it has a password, or is in Word's old binary format")
	}
	if bytes.Count(data, []byte("PK\x01\x02")) > maxMembers {
		return "", fmt.Errorf("it has more than %d members", maxMembers)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return "", errors.New("it is no whole zip archive")
	}
	// Package zip unpacks no more than a member declares.
	left := uint64(limit)
	for _, member := range archive.File {
		if member.UncompressedSize64 > left {
			return "", ErrTooLarge
		}
		left -= member.UncompressedSize64
	}
	out := &paragraphs{limit: limit}
	var body *zip.File
	var v visitor
	if body = find(archive, "content.xml"); body != nil {
		v = &odt{out: out, codeStyles: map[string]bool{}}
	} else if body = find(archive, mainPart(archive)); body != nil {
		v = &docx{out: out}
	} else {
		return "", errors.New("it holds neither word/document.xml nor content.xml")
	}
	if err := walkMember(body, v); err != nil {
		return "", fmt.Errorf("%s: %w", body.Name, err)
	}
	return out.done.String(), nil
}

func find(archive *zip.Reader, name string) *zip.File {
	i := slices.IndexFunc(archive.File, func(member *zip.File) bool {
		return strings.EqualFold(strings.ReplaceAll(member.Name, `\`, "/"), name)
	})
	if i < 0 {
		return nil
	}
	return archive.File[i]
}

// mainPart returns the name of a DOCX's body. Word on the web calls it word/document2.xml.
func mainPart(archive *zip.Reader) string {
	var found mainRelationship
	if member := find(archive, "_rels/.rels"); member == nil || walkMember(member, &found) != nil || found == "" {
		return "word/document.xml"
	}
	return string(found)
}

// A mainRelationship is the visitor that finds the target of the relationship "officeDocument".
type mainRelationship string

func (m *mainRelationship) open(e element) (enter bool) {
	if strings.HasSuffix(e.attribute("Type"), "/officeDocument") {
		*m = mainRelationship(strings.TrimPrefix(e.attribute("Target"), "/"))
	}
	return true
}

func (*mainRelationship) close(string)   {}
func (*mainRelationship) text([]byte)    {}
func (*mainRelationship) failure() error { return nil }

// unpackingLarge lets one large member at a time be in memory: a small file may hold one, and many are read at once.
var unpackingLarge sync.Mutex

func walkMember(member *zip.File, v visitor) error {
	const large = 4 << 20
	if member.UncompressedSize64 > large {
		unpackingLarge.Lock()
		defer unpackingLarge.Unlock()
	}
	reader, err := member.Open()
	if err != nil {
		return err
	}
	defer func() { _ = reader.Close() }()
	data := bytes.NewBuffer(make([]byte, 0, member.UncompressedSize64+bytes.MinRead))
	if _, err := data.ReadFrom(reader); err != nil {
		return errors.New("it does not unpack to what the archive declares")
	}
	decoded, err := text.Decode(data.Bytes(), "")
	if err != nil {
		return errors.New("not XML")
	}
	return walk(decoded.Content, v)
}

package office_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/office"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

const limit = 8 << 20

// archive takes names and contents in turn.
func archive(members ...string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for i := 0; i < len(members); i += 2 {
		member, _ := w.Create(members[i])
		_, _ = member.Write([]byte(members[i+1]))
	}
	_ = w.Close()
	return b.Bytes()
}

func docx(body string) []byte {
	return archive("word/document.xml", "<w:document><w:body>"+body+"</w:body></w:document>")
}

func odt(body string) []byte {
	return archive("content.xml", "<office:document-content>"+body+"</office:document-content>")
}

func run(text string) string { return "<w:r><w:t>" + text + "</w:t></w:r>" }

var bodies = []struct {
	pack       func(string) []byte
	body, want string
}{
	{docx, "<w:p>" + run("Sh") + run("ut &amp; ") + "<w:ins>" + run("go") + "</w:ins></w:p><w:p/>", "Shut & go\n\n"},
	{docx, "<w:p><w:del><w:r><w:delText>no</w:delText><w:tab/></w:r></w:del><w:moveFrom>" + run("no") + "</w:moveFrom>" +
		"<w:r><w:rPr><w:vanish/></w:rPr><w:t>no</w:t></w:r><w:r><w:instrText>no</w:instrText></w:r>" + run("a") + "</w:p>", "a\n"},
	{docx, "<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>a</w:t><w:br/><w:t>b</w:t><w:noBreakHyphen/></w:r>" +
		"<m:oMath><m:t>x</m:t></m:oMath></w:p>", "a\tb-\uFFFC\n"},
	{docx, "<w:p>" + run("a ") + "<mc:Choice><w:p>" + run("box") + "</w:p></mc:Choice><mc:Fallback><w:p>" + run("box") +
		"</w:p></mc:Fallback>" + run("b") + "</w:p>", "a b\nbox\n"},
	{docx, `<w:p><w:pPr><w:pStyle w:val="SourceCode"/></w:pPr>` + run("a") + `</w:p><w:p><w:r><w:rPr>` +
		`<w:rStyle w:val="VerbatimChar"/></w:rPr><w:t>b</w:t></w:r>` + run(" b") + "</w:p>", "``` a\n`b` b\n"},
	{odt, "<text:h>\n A\n <text:span>b</text:span>c<text:s text:c=\"2\"/>d<text:tab/>e</text:h>", "A bc  d\te\n"},
	{odt, `<text:p><text:s text:c="2000000000"/></text:p>`, strings.Repeat(" ", 16) + "\n"},
	{odt, "<text:tracked-changes><text:p>no</text:p></text:tracked-changes><text:p>a<office:annotation><text:p>no</text:p>" +
		"</office:annotation><text:note><text:p>no</text:p></text:note></text:p>", "a\uFFFC\n"},
	{odt, "<text:p>a <draw:frame><svg:desc>no</svg:desc><draw:text-box><text:p>box</text:p></draw:text-box></draw:frame> a</text:p>",
		"a \uFFFC a\nbox\n"},
	{odt, `<style:style style:name="P1" style:parent-style-name="Preformatted_20_Text"/><text:p text:style-name="P1">a</text:p>`, "``` a\n"},
}

func TestExtract(t *testing.T) {
	for _, c := range bodies {
		if got, err := office.Extract(c.pack(c.body), limit); got != c.want || err != nil {
			t.Errorf("%s:\n got %q, %v\nwant %q", c.body, got, err, c.want)
		}
	}
}

func TestBodyUnderOtherNames(t *testing.T) {
	data := archive("_rels/.rels", `<R><Relationship Type="x/officeDocument" Target="/word/document2.xml"/></R>`,
		"word/document2.xml", `<document xmlns="http://purl.oclc.org/ooxml/wordprocessingml/main"><p><r><t>a</t></r></p></document>`)
	if got, err := office.Extract(data, limit); got != "a\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDamage(t *testing.T) {
	whole := docx("<w:p>" + run("a") + "</w:p>")
	for want, data := range map[string][]byte{
		"no whole zip":     whole[:len(whole)/2],
		"password":         []byte("\xD0\xCF\x11\xE0"),
		"neither":          archive("a", "b"),
		"cut short":        archive("content.xml", "<a><b>"),
		"do not match":     odt("</text:p>"),
		"nested more than": docx(strings.Repeat("<w:p>", 1000)),
		"a tag is longer":  docx("<w:p" + strings.Repeat(` a=">"`, 1<<20) + "/>"),
		"entity":           archive("content.xml", `<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>`),
	} {
		if _, err := office.Extract(data, limit); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, data := range [][]byte{
		docx(strings.Repeat(" ", 2000)),
		odt("<text:p>" + strings.Repeat("<text:p/>", 20) + "</text:p>"),
	} {
		if _, err := office.Extract(data, 1000); !errors.Is(err, office.ErrTooLarge) {
			t.Errorf("got %v, want that it is too large", err)
		}
	}
}

var texts = formattest.Cases{{"One ´two´\n´´´ no\nthree ´", "one two # three"}, {"PK\x03\x04no\nno", ""}}

func TestText(t *testing.T) {
	texts.Check(t, "a.docx")
	formattest.CheckDoubles(t, "a.odt", "Shut «the‹ the›» door of\nof ´make´ make, to \uFFFC to\tto\n")
}

func FuzzText(f *testing.F) { formattest.Fuzz(f, office.Syntax.Format(), texts) }

func FuzzExtract(f *testing.F) {
	for _, c := range bodies {
		f.Add(c.body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		for _, data := range [][]byte{docx(body), odt(body), []byte(body)} {
			if got, err := office.Extract(data, limit); err == nil && got != "" && !strings.HasSuffix(got, "\n") {
				t.Errorf("the last paragraph of %q has no end", got)
			}
		}
	})
}

package office

// docx is the visitor of WordprocessingML.
type docx struct {
	out    *paragraphs
	inText bool
	// These are of the run that is open.
	hidden, code bool
}

func (d *docx) open(e element) (enter bool) {
	switch e.name {
	case "w:del", "w:moveFrom", "w:rPrChange", "w:pPrChange", "w:tabs", "w:rt", "mc:Fallback":
		return false
	case "w:p":
		d.out.start()
	case "w:pStyle":
		d.out.current().code = isCodeStyle(e.attribute("val"))
	case "w:r":
		d.hidden, d.code = false, false
	case "w:rStyle":
		d.code = isCodeStyle(e.attribute("val"))
	case "w:vanish":
		value := e.attribute("val")
		d.hidden = value != "0" && value != "false" && value != "off"
	case "w:t":
		d.inText = true
	case "w:tab", "w:ptab", "w:br", "w:cr":
		d.write("\t")
	case "w:noBreakHyphen":
		d.write("-")
	case "w:drawing", "w:pict", "w:object", "w:sym", "w:footnoteReference", "w:endnoteReference":
		d.write(object)
	case "m:oMath":
		d.out.write(object, false)
		return false
	}
	return true
}

func (d *docx) close(name string) {
	if d.inText = false; name == "w:p" {
		d.out.end()
	}
}

func (d *docx) text(characters []byte) {
	if d.inText {
		d.write(string(characters))
	}
}

func (d *docx) write(text string) {
	if !d.hidden {
		d.out.write(text, d.code)
	}
}

func (d *docx) failure() error { return d.out.failure() }

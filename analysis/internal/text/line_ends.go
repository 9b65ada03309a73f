package text

import "strings"

// lineEnds counts the line ends of a text, and those among them that are not LF.
type lineEnds struct{ all, crlf, cr int32 }

func (e lineEnds) plus(f lineEnds) lineEnds {
	return lineEnds{e.all + f.all, e.crlf + f.crlf, e.cr + f.cr}
}

func (e lineEnds) commonest() string {
	switch lf := e.all - e.crlf - e.cr; {
	case e.crlf > 0 && e.crlf >= lf && e.crlf >= e.cr:
		return "\r\n"
	case e.cr > lf:
		return "\r"
	}
	return "\n"
}

// normalize returns content with LF line ends. It counts those that content had only if some are not LF.
func normalize(content string) (normal string, ends lineEnds) {
	if strings.IndexByte(content, '\r') < 0 {
		return content, ends
	}
	var b strings.Builder
	b.Grow(len(content))
	for rest, found := content, true; found; {
		var line string
		line, rest, found = strings.Cut(rest, "\r")
		b.WriteString(line)
		if strings.HasPrefix(rest, "\n") {
			ends.crlf++
		} else if found {
			ends.cr++
			b.WriteByte('\n')
		}
	}
	ends.all = int32(strings.Count(b.String(), "\n"))
	return b.String(), ends
}

package walk

import "strings"

// pattern is one line of an ignore file. It follows gitignore(5), and git
// itself where the manual is silent: it matches bytes, and a malformed pattern
// matches nothing.
type pattern struct {
	segments []segment
	negated  bool
	dirOnly  bool
	anchored bool // it has a slash before its end, so it matches a path, not a name
}

// A segment matches one name. The nil segment is "**": any run of names.
type segment []atom

// An atom matches one byte of its set. The atom with no set is "*".
type atom struct{ set *byteSet }

type byteSet [4]uint64

func (s *byteSet) has(b byte) bool { return s[b/64]&(1<<(b%64)) != 0 }

func (s *byteSet) add(low, high byte) {
	for b := int(low); b <= int(high); b++ {
		s[b/64] |= 1 << (b % 64)
	}
}

// foldCase adds the other case of each ASCII letter.
func (s *byteSet) foldCase() {
	for lower := byte('a'); lower <= 'z'; lower++ {
		if upper := lower - 'a' + 'A'; s.has(lower) || s.has(upper) {
			s.add(lower, lower)
			s.add(upper, upper)
		}
	}
}

func parsePatterns(content string, ignoreCase bool) []pattern {
	var patterns []pattern
	for line := range strings.SplitSeq(strings.TrimPrefix(content, "\uFEFF"), "\n") {
		line = trimSpaces(strings.TrimSuffix(line, "\r"))
		if strings.HasPrefix(line, "#") {
			continue
		}
		if p := parsePattern(line, ignoreCase); p.segments != nil {
			patterns = append(patterns, p)
		}
	}
	return patterns
}

// parsePattern returns one without segments if it can match nothing.
func parsePattern(glob string, ignoreCase bool) (p pattern) {
	glob, p.negated = strings.CutPrefix(glob, "!")
	glob, p.dirOnly = strings.CutSuffix(glob, "/")
	p.anchored = strings.Contains(glob, "/")
	p.segments = parseSegments(strings.TrimPrefix(glob, "/"), ignoreCase)
	return p
}

// trimSpaces drops the trailing spaces that no backslash quotes.
func trimSpaces(line string) string {
	trimmed := strings.TrimRight(line, " ")
	if backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`)); backslashes%2 == 1 && trimmed != line {
		return line[:len(trimmed)+1]
	}
	return trimmed
}

// parseSegments returns nil for a glob that can match nothing.
func parseSegments(glob string, ignoreCase bool) []segment {
	var segments []segment
	for {
		s, rest := parseSegment(glob, ignoreCase)
		if len(s) == 0 {
			return nil
		}
		if written := glob[:len(glob)-len(rest)]; len(written) < 2 || strings.Trim(written, "*") != "" {
			segments = append(segments, s)
		} else if rest != "" {
			segments = append(segments, nil)
		} else { // a final "**" matches what is inside a folder, but not the folder
			segments = append(segments, nil, segment{{}})
		}
		if rest == "" {
			return segments
		}
		_, glob, _ = strings.Cut(rest, "/")
	}
}

// parseSegment reads up to a slash. It returns no atoms if glob is malformed.
func parseSegment(glob string, ignoreCase bool) (s segment, rest string) {
	for glob != "" && glob[0] != '/' && !strings.HasPrefix(glob, `\/`) {
		set, negated := new(byteSet), false
		switch glob[0] {
		case '*':
			s, glob = append(s, atom{}), strings.TrimLeft(glob, "*")
			continue
		case '?':
			negated, glob = true, glob[1:]
		case '[':
			var ok bool
			if glob, negated, ok = parseBracket(glob[1:], set); !ok {
				return nil, ""
			}
		default:
			if glob == `\` {
				return nil, ""
			}
			var b byte
			b, glob = nextByte(glob)
			set.add(b, b)
		}
		if ignoreCase {
			set.foldCase()
		}
		if negated {
			*set = byteSet{^set[0], ^set[1], ^set[2], ^set[3]}
		}
		s = append(s, atom{set})
	}
	return s, glob
}

// nextByte takes one byte, which a backslash may quote.
func nextByte(glob string) (b byte, rest string) {
	if glob[0] == '\\' && len(glob) > 1 {
		return glob[1], glob[2:]
	}
	return glob[0], glob[1:]
}

// classes gives each POSIX class as pairs of bounds.
var classes = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "blank": "  \t\t", "cntrl": "\x00\x1F\x7F\x7F",
	"digit": "09", "graph": "!~", "lower": "az", "print": " ~", "punct": "!/:@[`{~",
	"space": "  \t\n\r\r", "upper": "AZ", "xdigit": "09AFaf",
}

// parseBracket adds to set what lies between "[" and "]".
func parseBracket(glob string, set *byteSet) (rest string, negated, ok bool) {
	if negated = strings.HasPrefix(glob, "!") || strings.HasPrefix(glob, "^"); negated {
		glob = glob[1:]
	}
	for first := true; glob != ""; first = false {
		if glob[0] == ']' && !first {
			return glob[1:], negated, true
		}
		if name, after, isClass := cutClass(glob); isClass {
			bounds, known := classes[name]
			if !known {
				break
			}
			for ; bounds != ""; bounds = bounds[2:] {
				set.add(bounds[0], bounds[1])
			}
			glob = after
			continue
		}
		var low, high byte
		low, glob = nextByte(glob)
		set.add(low, low)
		if len(glob) > 1 && glob[0] == '-' && glob[1] != ']' {
			high, glob = nextByte(glob[1:])
			set.add(low, high)
		}
	}
	return "", false, false
}

// cutClass takes a leading "[:name:]".
func cutClass(glob string) (name, rest string, ok bool) {
	if glob, ok = strings.CutPrefix(glob, "[:"); !ok {
		return "", "", false
	}
	name, rest, closed := strings.Cut(glob, "]")
	name, ok = strings.CutSuffix(name, ":")
	return name, rest, ok && closed
}

// match takes a path as its names below the folder of the ignore file.
func (p *pattern) match(names []string, isDir bool) bool {
	if p.dirOnly && !isDir {
		return false
	}
	// The last segment is never "**", so it must match the last name.
	last := len(p.segments) - 1
	if !p.segments[last].match(names[len(names)-1]) {
		return false
	}
	return !p.anchored || matchWild(last, len(names)-1,
		func(i int) bool { return p.segments[i] == nil },
		func(i, j int) bool { return p.segments[i].match(names[j]) })
}

func (s segment) match(name string) bool {
	// Most patterns fail on the last byte, as "*.o" does.
	if last := s[len(s)-1].set; name == "" || last != nil && !last.has(name[len(name)-1]) {
		return false
	}
	return matchWild(len(s), len(name),
		func(i int) bool { return s[i].set == nil },
		func(i, j int) bool { return s[i].set.has(name[j]) })
}

// matchWild matches n items against m parts, of which the wild ones stand for
// any run of items. Only the latest wild part is ever stretched, which is
// enough, and keeps the cost at m·n.
func matchWild(m, n int, wild func(part int) bool, fits func(part, item int) bool) bool {
	part, afterWild, resume := 0, -1, 0
	for item := 0; item < n; {
		switch {
		case part < m && wild(part):
			part++
			afterWild, resume = part, item
		case part < m && fits(part, item):
			part++
			item++
		case afterWild >= 0:
			resume++
			part, item = afterWild, resume
		default:
			return false
		}
	}
	for part < m && wild(part) {
		part++
	}
	return part == m
}

package typst

// A frame is something that has been opened and not closed.
type frame uint8

const (
	document      frame = iota // nothing is open
	content                    // [ ] that stand apart from the text around them
	inlineContent              // [ ] through which a sentence runs, as after #emph
	brackets                   // [ ] in markup, which are shown

	parentheses
	inlineArguments // ( ) that an inlineContent may follow
	braces
	statement // #let, #show or #import, up to the end of its line
	setRule   // a statement of which nothing is read
	control   // #if, #for or #while, up to the end of its body
	formula
)

func (f frame) isMarkup() bool { return f <= brackets }

func (f frame) endsWithLine() bool { return f == statement || f == setRule || f == control }

// State.Stack holds two frames a byte, and State.Depth counts them. State.Value counts the brackets that
// are open beyond those, within which all is taken for code.

func (r *reader) frameAt(depth uint8) frame {
	return frame(r.State.Stack[depth/2] >> (depth % 2 * 4) & 0xF)
}

func (r *reader) top() frame {
	switch {
	case r.State.Value > 0:
		return parentheses
	case r.State.Depth == 0:
		return document
	}
	return r.frameAt(r.State.Depth - 1)
}

func (r *reader) isFull() bool { return int(r.State.Depth) == 2*len(r.State.Stack) }

func (r *reader) push(f frame) {
	p := &r.State
	if r.isFull() {
		if f != formula && !f.endsWithLine() {
			p.Value++
		}
		return
	}
	if f == setRule && !r.inSetRule() {
		r.unshown = r.Count()
	}
	p.Stack[p.Depth/2] |= uint8(f) << (p.Depth % 2 * 4)
	p.Depth++
}

func (r *reader) pop() frame {
	p, f := &r.State, r.top()
	if p.Value > 0 {
		p.Value--
		return f
	}
	p.Depth--
	p.Stack[p.Depth/2] &^= 0xF << (p.Depth % 2 * 4)
	if f == setRule && !r.inSetRule() {
		r.Retract(r.unshown)
	}
	return f
}

func (r *reader) inSetRule() bool {
	for depth := range r.State.Depth {
		if r.frameAt(depth) == setRule {
			return true
		}
	}
	return false
}

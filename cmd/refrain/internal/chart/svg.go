package chart

import (
	"fmt"
	"io"
	"slices"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/svg"
)

const (
	plotWidth  = 640
	plotHeight = 300
	maxBars    = 64 // more values are drawn as a line
)

// WriteSVG writes the counts above a chart of C(k).
func (c Counts) WriteSVG(w io.Writer) error {
	var canvas svg.Canvas
	at := svg.Point{X: svg.Margin, Y: svg.Margin + 14}
	canvas.Text(at, "title", c.title())
	at.Y += 10
	for _, line := range c.summary() {
		at.Y += 21
		canvas.Text(at, "", line)
	}
	at.Y += 38
	canvas.Text(at, "", c.caption())
	p := newPlot(c.Complexity, at.Add(0, 22))
	p.drawAxes(&canvas)
	p.drawValues(&canvas)
	canvas.Text(p.origin.Add(plotWidth/2, 42), "middle muted", "k, in "+c.Unit+"s")
	return canvas.Write(w, c.title())
}

type plot struct {
	values    []int
	origin    svg.Point // bottom left
	top, step int       // of the vertical axis
}

func newPlot(values []int, corner svg.Point) plot {
	peak := slices.Max(values)
	step := roundStep(peak, 6)
	top := (peak + step - 1) / step * step
	return plot{values, corner.Add(svg.Width("small", grouped(top))+8, plotHeight), top, step}
}

// roundStep returns the least of 1, 2, 5, 10, 20… that reaches n in so many steps.
func roundStep(n, steps int) int {
	for power := 1; ; power *= 10 {
		for _, factor := range []int{1, 2, 5} {
			if factor*power*steps >= n {
				return factor * power
			}
		}
	}
}

func (p plot) at(k, value int) svg.Point {
	return p.origin.Add((float64(k)+0.5)*plotWidth/float64(len(p.values)), -float64(value)*plotHeight/float64(p.top))
}

func (p plot) drawAxes(canvas *svg.Canvas) {
	for value := 0; value <= p.top; value += p.step {
		left := svg.Point{X: p.origin.X, Y: p.at(0, value).Y}
		canvas.Line("grid", left, left.Add(plotWidth, 0))
		canvas.Text(left.Add(-8, 4), "small muted end", grouped(value))
	}
	last := len(p.values) - 1
	step := roundStep(last, 48/(len(fmt.Sprint(last))+2))
	for k := 0; k <= last; k += step {
		canvas.Line("", p.at(k, 0), p.at(k, 0).Add(0, 5))
		canvas.Text(p.at(k, 0).Add(0, 20), "small muted middle", grouped(k))
	}
	canvas.Line("", p.origin, p.origin.Add(plotWidth, 0))
}

func (p plot) drawValues(canvas *svg.Canvas) {
	if len(p.values) <= maxBars+1 {
		width := min(0.75*plotWidth/float64(len(p.values)), 48)
		for k, value := range p.values {
			top := p.at(k, value)
			canvas.Rect(top.Add(-width/2, 0), width, p.origin.Y-top.Y, "blue")
		}
		return
	}
	// A point within a pixel of the last would add bytes and show nothing.
	points := []svg.Point{p.at(0, p.values[0])}
	for k, value := range p.values {
		if point := p.at(k, value); point.Distance(points[len(points)-1]) >= 1 || k == len(p.values)-1 {
			points = append(points, point)
		}
	}
	canvas.Line("blue bold", points...)
}

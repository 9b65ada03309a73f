package drawing

import (
	"math"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/svg"
)

const arrowLength = 8

// A frame turns the stops of a layout into points of a canvas.
type frame struct {
	left, right []float64 // by column
	shift       float64   // added to every y
}

func newFrame(l *layers, corner svg.Point) frame {
	var f frame
	x, top := corner.X, math.Inf(1)
	for _, column := range l.columns {
		width, climb := 0.0, 0.0
		for _, s := range column {
			width, top = max(width, s.width), min(top, s.y-s.height/2)
			for _, next := range s.right {
				climb = max(climb, math.Abs(next.y-s.y))
			}
		}
		f.left, f.right = append(f.left, x), append(f.right, x+width)
		x += width + 16 + 0.7*climb // steep edges need room to stay apart
	}
	f.shift = corner.Y - top
	return f
}

func (f frame) centre(s *stop) svg.Point {
	return svg.Point{X: (f.left[s.column] + f.right[s.column]) / 2, Y: s.y + f.shift}
}

func (f frame) ends(s *stop) (left, right svg.Point) {
	return svg.Point{X: f.left[s.column], Y: s.y + f.shift}, svg.Point{X: f.right[s.column], Y: s.y + f.shift}
}

// waypoints lists where an edge must pass, up to its arrowhead. It runs level
// under its label, and beside the long labels of others.
func (f frame) waypoints(route []*stop) []svg.Point {
	_, start := f.ends(route[0])
	points := []svg.Point{start}
	for _, s := range route[1 : len(route)-1] {
		if left, right := f.ends(s); s.width > 0 || right.X-left.X > 2*radius {
			points = append(points, left, right)
		} else {
			points = append(points, f.centre(s))
		}
	}
	end, _ := f.ends(route[len(route)-1])
	return append(points, end.Add(-arrowLength, 0))
}

// smooth returns a curve through points that is level at both ends and at every
// peak, so it never overshoots into a neighbour.
func smooth(points []svg.Point) []svg.Point {
	slopes := make([]float64, len(points))
	for i := 1; i+1 < len(points); i++ {
		a, b, c := points[i-1], points[i], points[i+1]
		if before, after := (b.Y-a.Y)/(b.X-a.X), (c.Y-b.Y)/(c.X-b.X); before*after > 0 {
			slopes[i] = 2 * before * after / (before + after)
		}
	}
	curve := []svg.Point{points[0]}
	for i, to := range points[1:] {
		reach := 0.4 * (to.X - points[i].X)
		curve = append(curve, points[i].Add(reach, reach*slopes[i]), to.Add(-reach, -reach*slopes[i+1]), to)
	}
	return curve
}

func (g graph) drawLayers(canvas *svg.Canvas, corner svg.Point) {
	l := g.layOutLayers()
	f := newFrame(l, corner)
	for _, route := range l.routes {
		points := f.waypoints(route)
		canvas.Curve("", smooth(points)...)
		last := points[len(points)-1]
		canvas.Arrowhead(last, last.Add(arrowLength, 0), "")
	}
	for i, e := range g.Edges {
		canvas.Text(f.centre(l.labels[i]).Add(0, -5), "middle halo", visible(e.Label))
	}
	for id, n := range g.Nodes {
		n.draw(canvas, f.centre(l.nodes[id]), true, "")
	}
}

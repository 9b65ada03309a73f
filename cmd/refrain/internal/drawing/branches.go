package drawing

import (
	"math"
	"slices"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/svg"
)

// A tree grows from left to right, so labels are level and can be long. Each
// leaf has a row. An edge bends to the row of its node, and then runs straight
// under its label.
const (
	rowHeight = 42.0
	bendWidth = 40.0 // and more where the edges fan out far
)

type treeLayout struct {
	graph
	at     []svg.Point // by node
	labels []box       // by edge
	ends   []svg.Point // of the links routed so far
	top    float64
}

type box struct{ min, max svg.Point }

func (b box) holds(p svg.Point) bool {
	return b.min.X <= p.X && p.X <= b.max.X && b.min.Y <= p.Y && p.Y <= b.max.Y
}

func (g graph) layOutTree(corner svg.Point) treeLayout {
	l := treeLayout{graph: g, at: make([]svg.Point, len(g.Nodes)), top: corner.Y}
	y := corner.Y + rowHeight/2
	for id := range g.Nodes {
		if len(g.edgesFrom(id)) == 0 {
			l.at[id].Y = y
			y += rowHeight
		}
	}
	for id := range slices.Backward(g.Nodes) {
		if edges := g.edgesFrom(id); len(edges) > 0 {
			l.at[id].Y = (l.at[edges[0].To].Y + l.at[edges[len(edges)-1].To].Y) / 2
		}
	}
	l.at[0].X = corner.X + radius
	for _, e := range g.Edges {
		left := l.at[e.From].X + g.Nodes[e.From].radius(false) + 4
		if siblings := g.edgesFrom(e.From); len(siblings) > 1 {
			left += bendWidth + (l.at[e.From].Y-l.at[siblings[0].To].Y)/6
		}
		right := left + max(svg.Width("", visible(e.Label)), svg.Width("small", e.span()))
		l.at[e.To].X = right + 6 + g.Nodes[e.To].radius(false)
		y := l.at[e.To].Y
		l.labels = append(l.labels, box{svg.Point{X: left, Y: y - 17}, svg.Point{X: right, Y: y + 17}})
	}
	return l
}

func (g graph) drawTree(canvas *svg.Canvas, corner svg.Point, m marks) {
	l := g.layOutTree(corner)
	hot := func(is bool, otherwise string) string {
		if is {
			return "hot"
		}
		return otherwise
	}
	for i, e := range g.Edges {
		from, to := l.at[e.From], l.at[e.To]
		level := svg.Point{X: l.labels[i].min.X, Y: to.Y}
		canvas.Curve(hot(m.isTail(e), ""), smooth([]svg.Point{from, level, to})...)
	}
	for _, link := range g.Links {
		curve, class := l.route(link), hot(link == m.link, "blue")
		l.ends = append(l.ends, curve[0], curve[3])
		canvas.Curve(class+" dashed", curve[:]...)
		canvas.Arrowhead(curve[2], curve[3], class)
	}
	for i, e := range g.Edges {
		at := svg.Point{X: (l.labels[i].min.X + l.labels[i].max.X) / 2, Y: l.at[e.To].Y}
		canvas.Text(at.Add(0, -6), hot(m.isTail(e), "")+" middle halo", visible(e.Label))
		if e.span() != "" {
			canvas.Text(at.Add(0, 15), "small muted middle halo", e.span())
		}
	}
	for id, n := range g.Nodes {
		n.draw(canvas, l.at[id], false, hot(m.isHead(id), ""))
	}
}

// route tries arcs that bulge more and more to each side, and returns the one
// that hides the least.
func (l treeLayout) route(link link) (best [4]svg.Point) {
	from, to := l.at[link.From], l.at[link.To]
	length := from.Distance(to)
	x, y := (to.X-from.X)/length, (to.Y-from.Y)/length
	least := math.Inf(1)
	for _, bulge := range []float64{20, -20, 35, -35, 50, -50, 70, -70, 95, -95, 125, -125} {
		for _, along := range []float64{length / 3, length / 10} {
			first, second := from.Add(x*along-y*bulge, y*along+x*bulge), to.Add(-x*along-y*bulge, -y*along+x*bulge)
			curve := [4]svg.Point{
				from.Toward(first, l.Nodes[link.From].radius(false)), first,
				second, to.Toward(second, l.Nodes[link.To].radius(false)+1),
			}
			if cost := l.clutter(curve, link) + math.Abs(bulge)/10; cost < least {
				best, least = curve, cost
			}
		}
	}
	return best
}

// clutter weighs the length of a curve that lies over labels, over other nodes,
// or outside the drawing, and its ends if another link has them.
func (l treeLayout) clutter(curve [4]svg.Point, link link) (cost float64) {
	for _, end := range l.ends {
		if min(end.Distance(curve[0]), end.Distance(curve[3])) < 5 {
			cost += 12
		}
	}
	samples := int(curve[0].Distance(curve[3])/6) + 12
	for i := range samples {
		t := (float64(i) + 0.5) / float64(samples)
		var p svg.Point
		for j, weight := range []float64{(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t), t * t * t} {
			p = p.Add(weight*curve[j].X, weight*curve[j].Y)
		}
		if p.X < 4 || p.Y < l.top-8 {
			cost += 50
		}
		for j, e := range l.Edges {
			if l.labels[j].holds(p) {
				cost += 3
			}
			const reach = radius + 3
			around := box{l.at[e.To].Add(-reach, -reach), l.at[e.To].Add(reach, reach)}
			if around.holds(p) && e.To != link.From && e.To != link.To {
				cost += 20
			}
		}
	}
	return cost
}

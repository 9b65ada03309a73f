package drawing

import (
	"cmp"
	"math"
	"slices"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/svg"
)

// A merged graph is drawn in columns, after Sugiyama. Nodes stand in the even
// columns. An edge has a stop in every column that it crosses, so it never runs
// through a node or a label, and one of those stops holds its own label.

const (
	stopHeight = 30.0
	sweeps     = 12
)

type stop struct {
	column      int
	y, wish     float64
	width       float64
	height      float64
	left, right []*stop
}

type layers struct {
	columns [][]*stop
	nodes   []*stop
	routes  [][]*stop // by edge, from node to node
	labels  []*stop   // by edge
}

func (l *layers) addStop(column int, width, height float64) *stop {
	for len(l.columns) <= column {
		l.columns = append(l.columns, nil)
	}
	s := &stop{column: column, width: width, height: height}
	l.columns[column] = append(l.columns[column], s)
	return s
}

func (g graph) layOutLayers() *layers {
	l := &layers{}
	columns := make([]int, len(g.Nodes))
	for _, e := range g.Edges {
		columns[e.To] = max(columns[e.To], columns[e.From]+2)
	}
	for id := range g.Nodes {
		l.nodes = append(l.nodes, l.addStop(columns[id], 2*radius, 1.5*stopHeight))
	}
	compact := slices.ContainsFunc(g.Edges, func(e edge) bool { return len([]rune(e.Label)) > 1 })
	for _, e := range g.Edges {
		route := []*stop{l.nodes[e.From]}
		for column := columns[e.From] + 1; column < columns[e.To]; column++ {
			route = append(route, l.addStop(column, 0, stopHeight/2))
		}
		// The longest labels lead to the last node. Next to it they widen only one column.
		label := route[1]
		if compact && e.To == len(g.Nodes)-1 {
			label = route[len(route)-1]
		}
		label.width, label.height = svg.Width("", visible(e.Label))+6, stopHeight
		route = append(route, l.nodes[e.To])
		for i, s := range route[1:] {
			s.left, route[i].right = append(s.left, route[i]), append(route[i].right, s)
		}
		l.routes, l.labels = append(l.routes, route), append(l.labels, label)
	}
	l.untangle()
	l.straighten()
	return l
}

// untangle sweeps to and fro, sorting each column by where its neighbours are,
// and keeps the order with the fewest crossings.
func (l *layers) untangle() {
	var best [][]*stop
	fewest := math.MaxInt
	for sweep := range sweeps {
		for i := range l.columns {
			column, neighbours := l.columns[i], func(s *stop) []*stop { return s.left }
			if sweep%2 == 1 {
				column, neighbours = l.columns[len(l.columns)-1-i], func(s *stop) []*stop { return s.right }
			}
			wish(column, neighbours)
			slices.SortStableFunc(column, func(a, b *stop) int { return cmp.Compare(a.wish, b.wish) })
			place(column)
		}
		if n := l.crossings(); n < fewest {
			best, fewest = nil, n
			for _, column := range l.columns {
				best = append(best, slices.Clone(column))
			}
		}
	}
	l.columns = best
}

func (l *layers) crossings() (n int) {
	for _, column := range l.columns {
		var ends []float64
		for _, s := range column {
			above := ends
			for _, next := range s.right {
				for _, y := range above {
					if y > next.y {
						n++
					}
				}
				ends = append(ends, next.y)
			}
		}
	}
	return n
}

// straighten draws stops toward their neighbours, and keeps their order.
func (l *layers) straighten() {
	for range 4 * sweeps {
		for _, column := range l.columns {
			wish(column, func(s *stop) []*stop { return slices.Concat(s.left, s.right) })
			place(column)
		}
	}
}

func wish(column []*stop, neighbours func(*stop) []*stop) {
	for _, s := range column {
		s.wish = s.y
		if others := neighbours(s); len(others) > 0 {
			s.wish = 0
			for _, other := range others {
				s.wish += other.y / float64(len(others))
			}
		}
	}
}

// place puts the stops of a column as near their wishes as their order and
// heights allow. Stops that would overlap move as one block, to their mean.
func place(column []*stop) {
	type block struct{ sum, n float64 }
	var blocks []block
	offset := 0.0
	for _, s := range column {
		s.y = offset + s.height/2
		offset += s.height
		b := block{s.wish - s.y, 1}
		for len(blocks) > 0 {
			last := blocks[len(blocks)-1]
			if last.sum/last.n <= b.sum/b.n {
				break
			}
			b, blocks = block{last.sum + b.sum, last.n + b.n}, blocks[:len(blocks)-1]
		}
		blocks = append(blocks, b)
	}
	for _, b := range blocks {
		for _, s := range column[:int(b.n)] {
			s.y += b.sum / b.n
		}
		column = column[int(b.n):]
	}
}

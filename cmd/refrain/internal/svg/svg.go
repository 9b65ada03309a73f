// Package svg writes self-contained pictures that suit light and dark themes.
// A picture has no script and loads nothing, and text in it stays text.
package svg

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/rivo/uniseg"
)

// Margin is the space to leave around a picture.
const Margin = 24

// The classes that shapes and text can have. There are no CSS variables,
// since converters such as librsvg do not know them.
const style = `text{font:14px ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace;font-variant-ligatures:none;white-space:pre;fill:#1f2328}
.title{font-size:17px;font-weight:bold}.small{font-size:12px}.middle{text-anchor:middle}.end{text-anchor:end}
.paper{fill:#fff}.halo{stroke:#fff;stroke-width:4px;stroke-linejoin:round;paint-order:stroke}
path{fill:none;stroke:#59636e;stroke-width:1.3}circle{fill:#fff;stroke:#1f2328;stroke-width:1.2}
.muted{fill:#59636e}.tip{fill:#59636e;stroke:none}path.grid{stroke:#d8dee4;stroke-width:1}
text.blue,tspan.blue,.blue.tip,rect.blue{fill:#0969da}path.blue{stroke:#0969da}tspan.blue{font-weight:bold}
text.hot,.hot.tip{fill:#bc4c00}path.hot,circle.hot{stroke:#bc4c00;stroke-width:2.6}circle.hot{fill:#ffe2c8}
path.tip.tip{stroke:none}.dashed{stroke-dasharray:5 4}path.bold{stroke-width:2.6}
@media(prefers-color-scheme:dark){
text{fill:#e6edf3}.paper{fill:#0d1117}.halo{stroke:#0d1117}
path{stroke:#9198a1}circle{fill:#0d1117;stroke:#e6edf3}.muted,.tip{fill:#9ea7b1}path.grid{stroke:#2f3742}
text.blue,tspan.blue,.blue.tip,rect.blue{fill:#58a6ff}path.blue{stroke:#58a6ff}
text.hot,.hot.tip{fill:#ffa657}path.hot,circle.hot{stroke:#ffa657}circle.hot{fill:#4d2a0c}}`

// A Point is in pixels, right and down from the top left corner.
type Point struct{ X, Y float64 }

// Add returns p moved by x and y.
func (p Point) Add(x, y float64) Point { return Point{p.X + x, p.Y + y} }

// Distance returns how far q is from p.
func (p Point) Distance(q Point) float64 { return math.Hypot(q.X-p.X, q.Y-p.Y) }

// Toward returns the point at a distance from p in the direction of q.
func (p Point) Toward(q Point, distance float64) Point {
	scale := distance / p.Distance(q)
	return p.Add((q.X-p.X)*scale, (q.Y-p.Y)*scale)
}

// String spells p as path data does.
func (p Point) String() string { return fmt.Sprintf("%.1f %.1f", p.X, p.Y) }

// A Canvas grows to hold what is drawn on it. The zero value is empty.
type Canvas struct {
	body bytes.Buffer
	size Point
}

// Bottom returns how far down the drawing reaches.
func (c *Canvas) Bottom() float64 { return c.size.Y }

func (c *Canvas) hold(p Point) { c.size = Point{max(c.size.X, p.X), max(c.size.Y, p.Y)} }

// Width estimates how wide text of a class is. All text is monospaced.
func Width(class, text string) float64 {
	size := 14.0
	if strings.Contains(class, "small") {
		size = 12
	} else if strings.Contains(class, "title") {
		size = 17
	}
	return 0.61 * size * float64(uniseg.StringWidth(text))
}

// Text draws one line, with its baseline at p.
func (c *Canvas) Text(p Point, class, text string) { c.MarkedText(p, class, "", text) }

// MarkedText draws one line whose first part stands out.
func (c *Canvas) MarkedText(p Point, class, marked, rest string) {
	fmt.Fprintf(&c.body, `<text x="%.1f" y="%.1f" class="%s">`, p.X, p.Y, class)
	if marked != "" {
		fmt.Fprintf(&c.body, `<tspan class="blue">%s</tspan>`, escape(marked))
	}
	fmt.Fprintf(&c.body, "%s</text>\n", escape(rest))
	width := Width(class, marked+rest)
	if strings.Contains(class, "middle") {
		width /= 2
	} else if strings.Contains(class, "end") {
		width = 0
	}
	c.hold(p.Add(width, 4))
}

// Circle draws a circle around p.
func (c *Canvas) Circle(p Point, radius float64, class string) {
	fmt.Fprintf(&c.body, `<circle cx="%.1f" cy="%.1f" r="%g" class="%s"/>`+"\n", p.X, p.Y, radius, class)
	c.hold(p.Add(radius, radius))
}

// Rect draws a rectangle whose top left corner is p.
func (c *Canvas) Rect(p Point, width, height float64, class string) {
	fmt.Fprintf(&c.body, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" class="%s"/>`+"\n", p.X, p.Y, width, height, class)
	c.hold(p.Add(width, height))
}

// Line joins points with straight lines.
func (c *Canvas) Line(class string, points ...Point) { c.path(class, "L", points) }

// Curve draws cubic Bézier curves: a start, then two controls and an end for each.
func (c *Canvas) Curve(class string, points ...Point) { c.path(class, "C", points) }

// Arrowhead draws the tip of an arrow that comes from one point and ends at another.
func (c *Canvas) Arrowhead(from, to Point, class string) {
	base := to.Toward(from, 9)
	x, y := (to.Y-base.Y)*0.42, (base.X-to.X)*0.42
	c.Line(class+" tip", to, base.Add(x, y), base.Add(-x, -y))
}

func (c *Canvas) path(class, command string, points []Point) {
	fmt.Fprintf(&c.body, `<path class="%s" d="M%v%s`, class, points[0], command)
	c.hold(points[0])
	for _, p := range points[1:] {
		fmt.Fprintf(&c.body, " %v", p)
		c.hold(p)
	}
	c.body.WriteString("\"/>\n")
}

// Write writes the picture as a document. Screen readers announce its title.
func (c *Canvas) Write(w io.Writer, title string) error {
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" role="img">
<title>%s</title>
<style>%s</style>
<rect class="paper" width="100%%" height="100%%"/>
%s</svg>
`, int(c.size.X)+Margin, int(c.size.Y)+Margin, escape(title), style, c.body.Bytes())
	return err
}

// escape also replaces the characters that XML forbids.
func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return b.String()
}

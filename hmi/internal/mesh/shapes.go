package mesh

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/hmi/internal/art"
)

// RGB is a colour or a light; 1 is full.
type RGB struct{ R, G, B float64 }

// Hex reads 0xRRGGBB.
func Hex(rgb uint32) RGB {
	const full = 1.0 / 255
	return RGB{float64(rgb>>16) * full, float64(rgb>>8&255) * full, float64(rgb&255) * full}
}

// Scaled is brighter or darker.
func (c RGB) Scaled(by float64) RGB { return RGB{c.R * by, c.G * by, c.B * by} }

// Plus adds a light.
func (c RGB) Plus(o RGB) RGB { return RGB{c.R + o.R, c.G + o.G, c.B + o.B} }

// Times is the colour as seen in a light.
func (c RGB) Times(o RGB) RGB { return RGB{c.R * o.R, c.G * o.G, c.B * o.B} }

// Mix is the colour a share of the way to another.
func (c RGB) Mix(o RGB, share float64) RGB { return c.Scaled(1 - share).Plus(o.Scaled(share)) }

// Corner is a corner of a quadrilateral. What reaches the eye is Colour*Clear + Haze.
type Corner struct {
	X, Y   float64
	Near   float64 // one over the depth
	U, V   float64 // metres across and along a surface, or shares of a picture's width and height
	Colour RGB
	Clear  float64
	Haze   RGB
}

// Quad is four corners in order. Its edge A runs from corner 0 to 1, and its edge B from 3 to 2.
type Quad [4]Corner

// Bounds is the least rectangle round the corners.
func (q *Quad) Bounds() Rect {
	return Rect{
		min(q[0].X, q[1].X, q[2].X, q[3].X), min(q[0].Y, q[1].Y, q[2].Y, q[3].Y),
		max(q[0].X, q[1].X, q[2].X, q[3].X), max(q[0].Y, q[1].Y, q[2].Y, q[3].Y),
	}
}

// Covers reports whether a point is inside.
func (q *Quad) Covers(x, y float64) (inside bool) {
	for i := range q {
		a, b := &q[i], &q[(i+1)%len(q)]
		if (a.Y > y) != (b.Y > y) && x < a.X+(y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

// Edges says which edges are smoothed. One that meets a neighbour must not be, or the background shows in the seam.
type Edges uint8

// The choices.
const (
	Butted Edges = iota
	SmoothA
	SmoothB
	Smooth
)

// Finish is the pattern on a surface: the sum of any of Grain, Stain and Stripes. Strengths are in sixteenths.
type Finish uint32

// The units of a finish.
const (
	Grain  Finish = 1 << (4 * iota) // stones a few centimetres wide
	Stain                           // streaks a few metres long
	Stripe                          // how much lighter the stripes across the surface are
	Duty                            // the share of their period that they take up
	Period                          // they repeat every 0.15 m, doubled this many times
)

// RepeatM is a length after which every finish repeats.
const RepeatM = 2.4 * 1024

// Fill adds a plain shape at the least cost a pixel. It is for many shapes in a row, with no other kind between.
func (m *Mesh) Fill(q *Quad, edges Edges, opacity float64) { m.shape(flat, q, 0, edges, opacity) }

// Solid adds a surface. Only one without a finish can be less than opaque.
func (m *Mesh) Solid(q *Quad, finish Finish, edges Edges, opacity float64) {
	kind := solid
	if finish == 0 {
		kind = m.current()
	}
	m.shape(kind, q, finish, edges, opacity)
}

func (m *Mesh) shape(kind shader, q *Quad, finish Finish, edges Edges, opacity float64) {
	if !q.Bounds().Grown(1).Overlaps(m.Clip) {
		return
	}
	var out [4]ebiten.Vertex
	for i := range q {
		c, v := &q[i], &out[i]
		*v = c.vertex(c.Colour.Scaled(c.Clear).Plus(c.Haze).Scaled(opacity), opacity)
		if finish != 0 {
			v.SrcX, v.SrcY, v.ColorA = float32(c.U*c.Near), float32(c.V*c.Near), float32(c.Clear*c.Clear)
		}
		v.Custom1, v.Custom2, v.Custom3 = 1, 1, float32(finish)
	}
	if edges != Butted && !smooth(q, &out, edges) {
		return
	}
	m.add(kind, &out)
}

func (c *Corner) vertex(colour RGB, alpha float64) ebiten.Vertex {
	return ebiten.Vertex{
		DstX: float32(c.X), DstY: float32(c.Y),
		ColorR: float32(colour.R), ColorG: float32(colour.G), ColorB: float32(colour.B), ColorA: float32(alpha),
		Custom0: float32(c.Near),
	}
}

// line gives the coverage by one edge: a half on it, and more inside.
type line struct{ x, y, nx, ny float32 }

func (l line) coverage(v *ebiten.Vertex) float32 { return (v.DstX-l.x)*l.nx + (v.DstY-l.y)*l.ny + 0.5 }

// smooth pushes edges out by half a pixel and gives the corners their coverage. It reports whether there is any area.
func smooth(q *Quad, out *[4]ebiten.Vertex, edges Edges) bool {
	a, b := line{}, line{}
	ok := true
	if edges&SmoothA != 0 {
		a, ok = push(q, out, [2]int{0, 1})
	}
	if edges&SmoothB != 0 && ok {
		b, ok = push(q, out, [2]int{3, 2})
	}
	for i := range out {
		if edges&SmoothA != 0 {
			out[i].Custom1 = a.coverage(&out[i])
		}
		if edges&SmoothB != 0 {
			out[i].Custom2 = b.coverage(&out[i])
		}
	}
	return ok
}

// push moves an edge's ends along the two sides that meet it, so that those stay in line with their neighbours'.
func push(q *Quad, out *[4]ebiten.Vertex, ends [2]int) (line, bool) {
	const longestPx = 8 // at a grazing angle the fade is made steeper rather than longer than this
	from, to := &q[ends[0]], &q[ends[1]]
	nx, ny := from.Y-to.Y, to.X-from.X
	inside := (q[3-ends[0]].X+q[3-ends[1]].X-2*from.X)*nx + (q[3-ends[0]].Y+q[3-ends[1]].Y-2*from.Y)*ny
	if inside == 0 {
		return line{}, false
	}
	size := math.Copysign(math.Sqrt(nx*nx+ny*ny), inside)
	nx, ny = nx/size, ny/size
	var dx, dy, sine [2]float64
	fadePx := 1.0
	for i, end := range ends {
		dx[i], dy[i] = q[3-end].X-q[end].X, q[3-end].Y-q[end].Y
		length := math.Sqrt(dx[i]*dx[i]+dy[i]*dy[i]) + 1e-9
		dx[i], dy[i] = dx[i]/length, dy[i]/length
		sine[i] = max(math.Abs(dx[i]*nx+dy[i]*ny), 0.01)
		fadePx = min(fadePx, longestPx*sine[i])
	}
	for i, end := range ends {
		out[end].DstX -= float32(dx[i] * fadePx / 2 / sine[i])
		out[end].DstY -= float32(dy[i] * fadePx / 2 / sine[i])
	}
	return line{float32(from.X), float32(from.Y), float32(nx / fadePx), float32(ny / fadePx)}, true
}

// Line adds a smooth stroke, with a width in pixels at each end. One thinner than a pixel is fainter instead.
func (m *Mesh) Line(a, b *Corner, widthA, widthB, opacity float64) {
	nx, ny := a.Y-b.Y, b.X-a.X
	length := math.Sqrt(nx*nx + ny*ny)
	if length < 0.05 {
		return
	}
	var out [4]ebiten.Vertex
	for i, end := range [2]*Corner{a, b} {
		width := [2]float64{widthA, widthB}[i]
		v := end.vertex(end.Colour.Scaled(end.Clear).Plus(end.Haze).Scaled(opacity), opacity)
		dx, dy := float32(nx/length*(width+1)/2), float32(ny/length*(width+1)/2)
		left, right := &out[i], &out[3-i]
		*left, *right = v, v
		left.DstX, left.DstY, left.Custom2 = v.DstX-dx, v.DstY-dy, float32(width+1)
		right.DstX, right.DstY, right.Custom1 = v.DstX+dx, v.DstY+dy, float32(width+1)
	}
	m.add(m.current(), &out)
}

// Sprite adds part of a picture, which as a whole would be wPx by hPx on the screen. Its colour is multiplied by
// strength, and it hides what is behind it by opacity: so with no opacity it only adds light.
func (m *Mesh) Sprite(q *Quad, picture art.Picture, wPx, hPx, strength, opacity float64) {
	if !q.Bounds().Overlaps(m.Clip) {
		return
	}
	cell, ok := m.atlas.find(picture, wPx, hPx)
	if !ok {
		return
	}
	var out [4]ebiten.Vertex
	for i, c := range q {
		c.U, c.V = float64(cell.Min.X)+c.U*float64(cell.Dx()), float64(cell.Min.Y)+c.V*float64(cell.Dy())
		out[i] = c.vertex(c.Colour.Scaled(c.Clear*strength), opacity)
		haze := c.Haze.Scaled(opacity)
		out[i].SrcX, out[i].SrcY, out[i].Custom0 = float32(c.U*c.Near), float32(c.V*c.Near), float32(-c.Near)
		out[i].Custom1, out[i].Custom2, out[i].Custom3 = float32(haze.R), float32(haze.G), float32(haze.B)
	}
	m.add(sprite, &out)
}

// Margin is how far beyond its edge, as a share of its size, a picture that many pixels across fades out. A sprite
// that reaches so far has smooth edges.
func Margin(px float64) float64 { return 0.5 / float64(texels(px)) }

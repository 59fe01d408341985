package mesh

import "github.com/hajimehoshi/ebiten/v2"

// Rect is a part of the screen, in pixels.
type Rect struct{ Left, Top, Right, Bottom float64 }

// Empty reports whether nothing is inside.
func (r Rect) Empty() bool { return r.Left >= r.Right || r.Top >= r.Bottom }

// Within is the part that is also in another.
func (r Rect) Within(o Rect) Rect {
	return Rect{max(r.Left, o.Left), max(r.Top, o.Top), min(r.Right, o.Right), min(r.Bottom, o.Bottom)}
}

// With is the least rectangle that also holds another.
func (r Rect) With(o Rect) Rect {
	return Rect{min(r.Left, o.Left), min(r.Top, o.Top), max(r.Right, o.Right), max(r.Bottom, o.Bottom)}
}

// Grown is larger by some pixels on every side.
func (r Rect) Grown(by float64) Rect {
	return Rect{r.Left - by, r.Top - by, r.Right + by, r.Bottom + by}
}

// Overlaps reports whether the two share anything. One that holds a NaN overlaps nothing.
func (r Rect) Overlaps(o Rect) bool {
	return r.Left < o.Right && o.Left < r.Right && r.Top < o.Bottom && o.Top < r.Bottom
}

func (r Rect) holds(o Rect) bool {
	return r.Left <= o.Left && o.Right <= r.Right && r.Top <= o.Top && o.Bottom <= r.Bottom
}

func (r *Rect) around(q *[4]ebiten.Vertex) {
	r.Left, r.Right = float64(min(q[0].DstX, q[1].DstX, q[2].DstX, q[3].DstX)), float64(max(q[0].DstX, q[1].DstX, q[2].DstX, q[3].DstX))
	r.Top, r.Bottom = float64(min(q[0].DstY, q[1].DstY, q[2].DstY, q[3].DstY)), float64(max(q[0].DstY, q[1].DstY, q[2].DstY, q[3].DstY))
}

// maxCorners is the most that four cuts can leave of a quadrilateral, even a twisted one.
const maxCorners = 12

// cut keeps what is inside. Everything that a vertex carries is linear on the screen, so nothing is distorted.
func (r Rect) cut(corners []ebiten.Vertex, room *[2][maxCorners]ebiten.Vertex) []ebiten.Vertex {
	corners = cutSide(room[0][:0], corners, 1, 0, float32(r.Left))
	corners = cutSide(room[1][:0], corners, -1, 0, float32(-r.Right))
	corners = cutSide(room[0][:0], corners, 0, 1, float32(r.Top))
	return cutSide(room[1][:0], corners, 0, -1, float32(-r.Bottom))
}

// cutSide keeps the part of a polygon where x*nx + y*ny is at least limit.
func cutSide(kept, corners []ebiten.Vertex, nx, ny, limit float32) []ebiten.Vertex {
	for i := range corners {
		a, b := &corners[i], &corners[(i+1)%len(corners)]
		da, db := a.DstX*nx+a.DstY*ny-limit, b.DstX*nx+b.DstY*ny-limit
		// Always from the inside outwards, so that neighbours cut their shared edge at the very same point.
		switch {
		case da >= 0 && db >= 0:
			kept = append(kept, *a)
		case da >= 0:
			kept = append(kept, *a, between(a, b, da/(da-db)))
		case db >= 0:
			kept = append(kept, between(b, a, db/(db-da)))
		}
	}
	return kept
}

func between(a, b *ebiten.Vertex, t float32) ebiten.Vertex {
	mix := func(from, to float32) float32 { return from + (to-from)*t }
	return ebiten.Vertex{
		DstX: mix(a.DstX, b.DstX), DstY: mix(a.DstY, b.DstY), SrcX: mix(a.SrcX, b.SrcX), SrcY: mix(a.SrcY, b.SrcY),
		ColorR: mix(a.ColorR, b.ColorR), ColorG: mix(a.ColorG, b.ColorG), ColorB: mix(a.ColorB, b.ColorB), ColorA: mix(a.ColorA, b.ColorA),
		Custom0: mix(a.Custom0, b.Custom0), Custom1: mix(a.Custom1, b.Custom1), Custom2: mix(a.Custom2, b.Custom2), Custom3: mix(a.Custom3, b.Custom3),
	}
}

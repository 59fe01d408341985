// Package mesh turns quadrilaterals on the screen into a few batches of triangles.
//
// Ebitengine has no depth buffer, no perspective and no cheap anti-aliasing. So later shapes simply cover earlier
// ones, the corners carry one over their depth for the shader to divide by, and edges are smoothed from a distance
// that the corners carry too. In software rendering every instruction of a shader is paid for at every pixel, so
// there are three small ones: for plain shapes, for surfaces with a finish, and for pictures. A change of shader
// costs as much as ten thousand pixels, so all three can draw plain shapes, and callers keep the other kinds apart.
package mesh

import (
	_ "embed"
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

var (
	//go:embed flat.kage
	flatSource string
	//go:embed solid.kage
	solidSource string
	//go:embed sprite.kage
	spriteSource string
)

type shader uint8

const (
	flat shader = iota
	solid
	sprite
	shaders
)

// batch is a run of triangles for one draw call.
type batch struct {
	shader   shader
	vertices []ebiten.Vertex
	indices  []uint32
}

// Mesh collects one frame. The zero value is ready.
type Mesh struct {
	// Clip cuts whatever is added from now on.
	Clip Rect

	batches []batch
	used    int
	atlas   atlas
	shaders [shaders]*ebiten.Shader
	options ebiten.DrawTrianglesShaderOptions
	movedM  []float32
}

// Begin starts a frame that fills a box. While the view is moving, a picture may stay coarse for a few frames
// rather than hold one up.
func (m *Mesh) Begin(box image.Rectangle, moving bool) {
	m.used = 0
	m.Clip = Rect{float64(box.Min.X), float64(box.Min.Y), float64(box.Max.X), float64(box.Max.Y)}
	m.atlas.begin(box.Dx(), moving)
}

// Spoilt reports that the pictures ran out of room during the frame, which should be built again from Begin.
func (m *Mesh) Spoilt() bool { return m.atlas.full }

// Size counts the frame's triangles and draw calls.
func (m *Mesh) Size() (triangles, calls int) {
	for _, b := range m.batches[:m.used] {
		triangles += len(b.indices) / 3
	}
	return triangles, m.used
}

// Draw sends the frame. Patterns are blurred over movedM, the distance travelled since the last one.
func (m *Mesh) Draw(dst *ebiten.Image, movedM float64) {
	if m.movedM == nil {
		m.compile()
	}
	m.movedM[0], m.options.Images[0] = float32(movedM), m.atlas.image
	for _, b := range m.batches[:m.used] {
		dst.DrawTrianglesShader32(b.vertices, b.indices, m.shaders[b.shader], &m.options)
	}
}

func (m *Mesh) compile() {
	for i, source := range [shaders]string{flatSource, solidSource, spriteSource} {
		compiled, err := ebiten.NewShader([]byte(source))
		if err != nil {
			panic(err) // the sources are embedded, and every test of the picture compiles them
		}
		m.shaders[i] = compiled
	}
	m.movedM = make([]float32, 1)
	m.options.Uniforms = map[string]any{"MovedM": m.movedM}
}

// add clips a quadrilateral and appends what is left as a fan.
func (m *Mesh) add(kind shader, quad *[4]ebiten.Vertex) {
	var bounds Rect
	bounds.around(quad)
	if !bounds.Overlaps(m.Clip) {
		return
	}
	corners := quad[:]
	var room [2][maxCorners]ebiten.Vertex
	if !m.Clip.holds(bounds) {
		corners = m.Clip.cut(corners, &room)
	}
	if len(corners) < 3 {
		return
	}
	b := m.batchFor(kind)
	first := uint32(len(b.vertices))
	b.vertices = append(b.vertices, corners...)
	for i := range uint32(len(corners) - 2) {
		b.indices = append(b.indices, first, first+i+1, first+i+2)
	}
}

// current is the shader in use.
func (m *Mesh) current() shader {
	if m.used == 0 {
		return flat
	}
	return m.batches[m.used-1].shader
}

func (m *Mesh) batchFor(kind shader) *batch {
	if m.used > 0 && m.current() == kind {
		return &m.batches[m.used-1]
	}
	if m.used == len(m.batches) {
		m.batches = append(m.batches, batch{})
	}
	b := &m.batches[m.used]
	m.used++
	b.shader, b.vertices, b.indices = kind, b.vertices[:0], b.indices[:0]
	return b
}

package mesh

import (
	"image"
	"image/color"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

func TestShrinkAveragesByArea(t *testing.T) {
	src, dst := image.NewRGBA(image.Rect(0, 0, 3, 2)), image.NewRGBA(image.Rect(0, 0, 4, 3))
	src.SetRGBA(0, 0, color.RGBA{R: 240, A: 240})
	src.SetRGBA(1, 1, color.RGBA{G: 120, A: 120})
	shrink(dst, dst.Rect.Inset(1), src)
	for x, want := range []color.RGBA{{}, {R: 80, G: 20, A: 100}, {G: 20, A: 20}, {}} {
		if got := dst.RGBAAt(x, 1); got != want {
			t.Errorf("pixel %d is %v, want %v", x, got, want)
		}
	}
}

func TestCutKeepsWhatCornersCarryInStep(t *testing.T) {
	quad := []ebiten.Vertex{{DstX: -10, SrcX: -20}, {DstX: 30, SrcX: 60}, {DstX: 30, DstY: 8, SrcX: 60}, {DstX: -10, DstY: 8, SrcX: -20}}
	var room [2][maxCorners]ebiten.Vertex
	kept := Rect{0, 2, 20, 100}.cut(quad, &room)
	if len(kept) != 4 {
		t.Fatalf("%d corners are left", len(kept))
	}
	for _, v := range kept {
		if (v.DstX != 0 && v.DstX != 20) || (v.DstY != 2 && v.DstY != 8) || v.SrcX != 2*v.DstX {
			t.Errorf("corner %+v", v)
		}
	}
}

func TestCellsNeverOverlapAndRunOut(t *testing.T) {
	a := atlas{size: image.Pt(300, 200)}
	var rooms []image.Rectangle
	for i := 0; ; i++ {
		room, ok := a.allot(image.Pt(2+4<<(i%5), 2+4<<(i%4)))
		if !ok {
			break
		}
		for _, other := range rooms {
			if room.Overlaps(other) || !room.In(image.Rectangle{Max: a.size}) {
				t.Fatalf("%v was given after %v", room, other)
			}
		}
		rooms = append(rooms, room)
	}
	if len(rooms) < 40 {
		t.Errorf("only %d cells fitted", len(rooms))
	}
}

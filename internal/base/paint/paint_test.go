package paint

import (
	"image"
	"math"
	"testing"
)

// inked is the area covered, in design units.
func inked(c *Canvas) (area float64) {
	for i := 3; i < len(c.Image.Pix); i += 4 {
		area += float64(c.Image.Pix[i]) / 255
	}
	return area / c.Scale / c.Scale
}

func TestShapesCoverTheirTrueAreaAtAnyScale(t *testing.T) {
	ink, middle := Flat(White), Pt(50, 50)
	for name, shape := range map[string]struct {
		draw func(*Canvas)
		area float64
	}{
		"rect":      {func(c *Canvas) { c.Rect(XYWH(8, 8, 40, 20), ink) }, 800},
		"round":     {func(c *Canvas) { c.Round(XYWH(8, 8, 40, 40), 10, ink) }, 1600 - 400 + 100*math.Pi},
		"outline":   {func(c *Canvas) { c.Outline(XYWH(8, 8, 40, 40), 0, 4, ink) }, 1600 - 32*32},
		"circle":    {func(c *Canvas) { c.Circle(middle, 30, ink) }, 900 * math.Pi},
		"ring":      {func(c *Canvas) { c.Ring(middle, 30, 4, ink) }, 240 * math.Pi},
		"short arc": {func(c *Canvas) { c.Arc(middle, 30, 4, -30, 60, ink) }, 60 * math.Pi},
		"long arc":  {func(c *Canvas) { c.Arc(middle, 30, 4, -135, 135, ink) }, 180 * math.Pi},
		"line":      {func(c *Canvas) { c.Line(Pt(10, 10), Pt(40, 50), 4, ink) }, 200 + 4*math.Pi},
		"concave":   {func(c *Canvas) { c.Polygon(ink, Pt(10, 10), Pt(50, 30), Pt(90, 10), Pt(50, 70)) }, 1600},
		"shadow":    {func(c *Canvas) { c.Shadow(XYWH(20, 20, 60, 60), 0, 8, Black) }, 3600},
		"half off":  {func(c *Canvas) { c.Circle(Pt(0, 50), 30, ink) }, 450 * math.Pi},
	} {
		for _, scale := range []float64{1, 1.25, 3} {
			c := New(100, 100, scale)
			if shape.draw(c); math.Abs(inked(c)/shape.area-1) > 0.01 {
				t.Errorf("%s at %v covers %.1f, want %.1f", name, scale, inked(c), shape.area)
			}
		}
	}
}

func TestAnglesRunClockwiseFromTheTop(t *testing.T) {
	c := New(100, 100, 1)
	c.Arc(Pt(50, 50), 30, 6, 0, 90, Flat(White))
	if c.Image.RGBAAt(71, 28).A != 255 || c.Image.RGBAAt(28, 28).A != 0 {
		t.Error("0 to 90 is not the upper right quarter")
	}
}

func TestGradientsAndBlending(t *testing.T) {
	c := New(100, 100, 1)
	c.Rect(XYWH(0, 0, 100, 100), Linear(Pt(0, 0), Pt(100, 0), Black, 0xff0000ff))
	c.Rect(XYWH(0, 50, 100, 50), Flat(White.Alpha(0.5)))
	if p := c.Image.RGBAAt(50, 10); p.R < 126 || p.R > 130 || p.G != 0 || p.A != 255 {
		t.Errorf("half way along the gradient is %v", p)
	}
	if p := c.Image.RGBAAt(99, 90); p.R < 253 || p.G != 128 || p.A != 255 {
		t.Errorf("half white over red is %v", p)
	}
}

func TestNothingIsDrawnOutsideTheClip(t *testing.T) {
	c := New(100, 100, 1)
	c.Clip = image.Rect(40, 40, 60, 60)
	c.Circle(Pt(50, 50), 45, Flat(White))
	c.Text("WWWWWW", Pt(50, 50), Bold(30, White))
	if inked(c) != 400 {
		t.Errorf("%v pixels are inked", inked(c))
	}
}

func TestFitShrinksAndThenReportsWhatItCuts(t *testing.T) {
	const line = "Emergency brake"
	for share, cut := range map[float64]bool{1: false, 0.8: false, 0.5: true} {
		c, style, reported := New(200, 30, 2), Bold(14, White).Left(), false
		c.Overflow = func(string) { reported = true }
		box := XYWH(10, 0, c.Width(line, style)*share, 30)
		c.Fit(line, box, style)
		all := inked(c)
		c.Image = New(200, 30, 2).Image
		c.Clip = c.Pixels(box.Inset(-1))
		if c.Fit(line, box, style); reported != cut || all == 0 || inked(c) != all {
			t.Errorf("in %v of its width: reported %v, %v of %v inside the box", share, reported, inked(c), all)
		}
	}
}

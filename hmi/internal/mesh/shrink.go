package mesh

import "image"

// shrink sets each pixel of an area to the mean of the part of src that it covers. The scalers of x/image/draw
// would do, but they take tens of megabytes and milliseconds for a large picture, and this runs within a frame.
func shrink(dst *image.RGBA, area image.Rectangle, src *image.RGBA) {
	srcW, srcH, w, h := src.Rect.Dx(), src.Rect.Dy(), area.Dx(), area.Dy()
	rows := make([]int, 4*srcW)
	for y := range h {
		clear(rows)
		overlaps(y, h, srcH, func(from, weight int) {
			for i, level := range src.Pix[from*src.Stride:][:len(rows)] {
				rows[i] += int(level) * weight
			}
		})
		out := dst.Pix[dst.PixOffset(area.Min.X, area.Min.Y+y):]
		for x := range w {
			var sum [4]int
			overlaps(x, w, srcW, func(from, weight int) {
				for k := range sum {
					sum[k] += rows[4*from+k] * weight
				}
			})
			for k := range sum {
				out[4*x+k] = uint8((sum[k] + srcW*srcH/2) / (srcW * srcH))
			}
		}
	}
}

// overlaps visits those of srcN pixels that lie under pixel i of n, with weights that add up to srcN.
func overlaps(i, n, srcN int, visit func(from, weight int)) {
	start, end := i*srcN, (i+1)*srcN
	for from := start / n; from*n < end; from++ {
		visit(from, min(end, (from+1)*n)-max(start, from*n))
	}
}

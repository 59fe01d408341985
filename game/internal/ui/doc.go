// Package ui is the one small widget set of the window.
//
// It works in immediate mode. A Screen's Frame method runs every frame and states what is there; a widget is a
// method of Context that draws itself and returns what the user did:
//
//	func (s *hello) Frame(c *ui.Context) {
//		body, foot := c.Page(text.Of("menu.trainees"))
//		c.Paragraph(body.CutTop(60), text.Of("menu.trainees_about"), ui.Body)
//		if c.Button(foot.CutRight(160), text.Of("ui.close"), ui.Primary) {
//			c.Pop()
//		}
//	}
//
// Places are in design units, of which the window always holds at least 1280x720. A widget is known by its place,
// so it needs no name; what must last between frames (a Scroll, a List, a Field) belongs to the screen.
//
// Frame only fills a list of drawing operations. Window.Draw compares that list with the last one and shades just
// the pixels that changed, and a test can run Frame with no display and ask Window.Clipped what did not fit.
package ui

// Package classroom is the instructor's desk in the window: choosing the class, the room with a tile for each cab, one
// cab live, setting lessons and sittings, and the marks.
//
// It decides nothing. Each frame is drawn from a desk.Snapshot and each button calls the desk, which runs by itself.
// So the class drives on whatever the window shows.
package classroom

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"cabsim/game/internal/app"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/crash"
	"cabsim/internal/school/desk"
	"cabsim/internal/school/roster"
	"cabsim/internal/text"
	"cabsim/saves"
)

// Env is the program, with what the desk borrows from the menu.
type Env struct {
	*app.App
	History func(folder string, roster []saves.Trainee, class string) ui.Screen
	Review  func(rosterFile string) ui.Screen // imports the trainees, and goes back
	Reveal  func(path string) error
}

// Options are those of the command line. They hold for this once, and are not remembered.
type Options struct{ Listen, Server, Roster string }

// opening chooses the class and the network, and opens the desk.
type opening struct {
	Env
	groups       []group
	stale        bool // a roster may have been imported since they were read
	list         ui.List
	names        ui.Scroll
	file         ui.Field
	listen       ui.Field
	server       ui.Field
	flagged      bool // the network is the command line's
	trouble      text.Text
	troubleLines ui.Scroll

	arriving chan opened // nil unless the desk is being opened
	giveUp   context.CancelFunc
}

type opened struct {
	desk *desk.Desk
	err  error
}

// Open shows the desk. It opens at once if the class is known, and else asks for that before it listens.
func Open(c *ui.Context, env Env, o Options) {
	s := newOpening(env)
	c.Push(s)
	if s.flagged = o.Listen != "" || o.Server != ""; s.flagged {
		s.listen.SetText(o.Listen)
		s.server.SetText(o.Server)
	}
	if o.Roster == "" {
		if s.group().key == s.Settings.DeskClass {
			s.open(c.Lang, s.group().trainees)
		}
		return
	}
	trainees, err := roster.Read(o.Roster)
	if err != nil {
		s.file.SetText(o.Roster)
		s.trouble = text.From(err)
		return
	}
	s.groups = slices.Insert(s.groups, 0, fileGroup(o.Roster, trainees))
	s.list.Selected = 0
	s.open(c.Lang, trainees)
}

func newOpening(env Env) *opening {
	const longest = 1000
	s := &opening{Env: env, groups: groupsOf(env.Store.Trainees())}
	s.file.MaxRunes, s.server.MaxRunes = longest, longest
	s.list.Selected = max(0, slices.IndexFunc(s.groups, func(g group) bool { return g.key == s.Settings.DeskClass }))
	s.listen.SetText(s.Settings.DeskListen)
	s.server.SetText(s.Settings.DeskServer)
	return s
}

func (s *opening) group() group { return s.groups[s.list.Selected] }

func (s *opening) network() (listen, server string) {
	return strings.TrimSpace(s.listen.Text()), strings.TrimSpace(s.server.Text())
}

// withoutSecrets leaves out what stands before each server's @: a user and a password, or a token.
func withoutSecrets(servers string) string {
	list := strings.Split(servers, ",")
	for i, server := range list {
		at := strings.LastIndex(server, "@")
		if at < 0 {
			continue
		}
		list[i] = server[at+1:]
		if scheme, _, found := strings.Cut(server[:at], "://"); found {
			list[i] = scheme + "://" + list[i]
		}
	}
	return strings.Join(list, ",")
}

// open leaves the window's thread, since a school's server may take seconds to answer.
func (s *opening) open(lang text.Lang, trainees []saves.Trainee) {
	s.trouble = text.Text{}
	options := desk.Options{Folder: s.Store.Folder(), Roster: trainees, Lang: lang}
	options.Listen, options.Server = s.network()
	arriving := make(chan opened, 1)
	ctx, giveUp := context.WithCancel(context.Background())
	s.arriving, s.giveUp = arriving, giveUp
	go func() {
		defer giveUp()
		var got opened
		defer func() {
			if fault := recover(); fault != nil {
				got.err = text.Error("cli.internal", crash.Note(fault))
			}
			arriving <- got
		}()
		got.desk, got.err = desk.Open(ctx, options)
	}()
}

// Update implements ui.Updater.
func (s *opening) Update(c *ui.Context) {
	if len(s.arriving) == 0 {
		return
	}
	got := <-s.arriving
	s.arriving = nil
	if got.err != nil {
		s.trouble = text.From(got.err)
		return
	}
	s.Settings.DeskClass = cmp.Or(s.group().key, s.Settings.DeskClass)
	if !s.flagged {
		listen, server := s.network()
		s.Settings.DeskListen, s.Settings.DeskServer = listen, withoutSecrets(server)
	}
	s.SaveSettings()
	c.Replace(newRoom(s, got.desk))
}

// Close implements ui.Closer. A desk that is on its way must not be left listening with no window.
func (s *opening) Close() {
	if s.arriving == nil {
		return
	}
	s.giveUp()
	if got := <-s.arriving; got.err == nil {
		got.desk.Close()
	}
	s.arriving = nil
}

// AskToQuit implements app.Holder.
func (s *opening) AskToQuit(c *ui.Context) { c.PopTo(nil) }

// Drop implements app.Holder.
func (s *opening) Drop(c *ui.Context, path string) {
	if s.arriving == nil {
		c.PopTo(s)
		s.stale, s.trouble = true, text.Text{}
		c.Push(s.Review(path))
	}
}

// reread turns to the first class that an import has changed.
func (s *opening) reread() {
	was, chosen := s.groups, s.group().key
	s.groups, s.stale = groupsOf(s.Store.Trainees()), false
	at := slices.IndexFunc(s.groups, func(g group) bool {
		return !slices.ContainsFunc(was, func(old group) bool { return old.key == g.key && slices.Equal(old.trainees, g.trainees) })
	})
	if at < 0 {
		at = slices.IndexFunc(s.groups, func(g group) bool { return g.key == chosen })
	}
	s.list.Selected = max(0, at)
}

func (s *opening) Frame(c *ui.Context) {
	if s.stale {
		s.reread()
	}
	var body, foot ui.Rect
	page := func() { body, foot = c.Page(text.Of("room.title")) }
	if s.arriving == nil {
		page()
	} else {
		c.MouseOnly(page) // Back gives up the wait, and an impatient Enter must not
	}
	c.Disabled(s.arriving != nil, func() {
		if !s.trouble.IsZero() {
			s.showTrouble(c, &body)
		}
		side := body.CutRight(440)
		body.CutRight(ui.Pad)
		s.showGroups(c, c.Panel(body))
		s.showFile(c, c.Panel(side.CutTop(184)))
		side.CutTop(12)
		entered := s.showNetwork(c, c.Panel(side))
		if c.ButtonRight(&foot, text.Of("room.open"), ui.Primary) || entered {
			s.open(c.Lang, s.group().trainees)
		}
		about := text.Of("room.open_about")
		if s.arriving != nil {
			about = text.Of("room.opening")
		}
		c.Label(foot.Inset(ui.Gap, 0), about, ui.Note.Aligned(ui.Right))
	})
}

func (s *opening) showTrouble(c *ui.Context, body *ui.Rect) {
	r := body.CutTop(72)
	body.CutTop(12)
	c.Box(r, ui.Radius, ui.Surface.Mix(ui.Bad, 0.15))
	c.Icon(r.CutLeft(56), ui.Warning, 24, ui.Bad)
	r.CutRight(ui.Gap)
	r = r.Centred(r.W, min(r.H-ui.Gap, c.TextHeight(s.trouble, ui.Body, r.W)+1))
	c.ScrollText(r, &s.troubleLines, s.trouble, ui.Body)
}

func (s *opening) showGroups(c *ui.Context, r ui.Rect) {
	c.Label(r.Row(28), text.Of("room.which_class"), ui.Heading)
	c.List(r.CutLeft(270).Inset(-ui.Gap, 0), &s.list, len(s.groups), 44, func(i int, row ui.Rect) {
		if people := len(s.groups[i].trainees); people > 0 {
			c.Badge(&row, text.Of("room.people", people), ui.Muted)
		}
		c.Label(row, s.groups[i].title, ui.Body.Elided())
	})
	r.CutLeft(ui.Pad + ui.Gap)
	trainees := s.group().trainees
	if len(trainees) == 0 {
		c.Paragraph(r, text.Of("room.no_roster_about"), ui.Body.In(ui.Muted))
		return
	}
	c.Scroll(r, &s.names, func(area *ui.Rect) {
		for pair := range slices.Chunk(trainees, 2) {
			row := area.CutTop(26)
			for i, trainee := range pair {
				c.Label(row.Column(i, 2), text.Plain(trainee.String()), ui.Small.Elided())
			}
		}
	})
}

func (s *opening) showFile(c *ui.Context, r ui.Rect) {
	c.Label(r.CutTop(28), text.Of("room.roster"), ui.Body.Bold())
	row := r.CutBottom(ui.RowH)
	c.Paragraph(r, text.Of("room.roster_about"), ui.Note)
	button := row.CutRight(96)
	row.CutRight(ui.Gap)
	entered := c.Field(row, &s.file, text.Of("room.roster_path"))
	c.Disabled(s.file.Path() == "", func() {
		if c.Button(button, text.Of("room.roster_read"), ui.Plain) || (entered && s.file.Path() != "") {
			s.Drop(c, s.file.Path())
		}
	})
}

// showNetwork reports whether Enter was pressed in a field.
func (s *opening) showNetwork(c *ui.Context, r ui.Rect) (entered bool) {
	c.Label(r.CutTop(28), text.Of("room.network"), ui.Body.Bold())
	c.Flow(&r, text.Of("room.network_about"), ui.Note)
	listen, server := s.network()
	r.CutTop(4)
	c.Label(r.CutTop(26), text.Of("room.listen"), ui.Note)
	entered = c.Field(r.Row(ui.RowH), &s.listen, text.Of("room.listen_hint"))
	c.Label(r.CutTop(26), text.Of("room.server"), ui.Note)
	entered = c.Field(r.CutTop(ui.RowH), &s.server, text.Of("room.server_hint")) || entered
	if newListen, newServer := s.network(); newListen != listen || newServer != server {
		s.flagged = false
	}
	return entered
}

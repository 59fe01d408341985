package lessons

import (
	"fmt"
	"slices"
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/condition"
	"cabsim/internal/problem"
	"cabsim/internal/script"
	"cabsim/internal/sim"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// checker gathers the problems of one file's tree.
type checker struct {
	root     *tomlfile.Node
	problems *problem.List
}

// add notes a problem at a path such as "signal.2.at_m".
func (c checker) add(path, key string, args ...any) {
	if !c.full() {
		c.problems.Add(c.root.At(path), key, args...)
	}
}

// mostProblems is as many as anybody reads. Stopping there also bounds the search for suggestions.
const mostProblems = 100

func (c checker) full() bool { return len(*c.problems) >= mostProblems }

func (c checker) decode(into any) {
	*c.problems = append(*c.problems, tomlfile.Decode(c.root, into)...)
}

// item is the path of a key in one item of a list.
func item(list string, i int, key string) string { return fmt.Sprintf("%s.%d.%s", list, i, key) }

// atMost refuses a list that is too long, and reports whether it is short enough.
func (c checker) atMost(list string, count, most int) bool {
	if count > most {
		c.add(fmt.Sprint(list, ".", most), "lesson.too_many", list, count, most)
	}
	return count <= most
}

// Load checks the texts and makes the lesson's draws by a seed.
func (s Sources) Load(seed uint64) (*Lesson, error) {
	var problems problem.List
	root := s.Lesson.parsePast(&problems)
	if root == nil {
		return nil, problems.Err()
	}
	return s.load(root, seed, &problems)
}

// load makes its draws in the tree, which is then of no further use.
func (s Sources) load(root *tomlfile.Node, seed uint64, problems *problem.List) (*Lesson, error) {
	c := checker{root, problems}
	c.gatherStrays()
	var f lessonFile
	var undrawn problem.List
	lib := s.library()
	faults := makeDraws(root, seed, lib, &undrawn)
	if len(undrawn) > 0 {
		// What rests on a value that could not be drawn cannot be judged, but the keys on other lines can.
		*problems = append(*problems, undrawn...)
		*problems = append(*problems, slices.DeleteFunc(tomlfile.Decode(root, &f), func(p problem.Problem) bool {
			return slices.ContainsFunc(undrawn, func(u problem.Problem) bool { return u.Place == p.Place })
		})...)
		return nil, problems.Err()
	}
	c.decode(&f)
	setup := &sim.Setup{
		Start: f.Start.Start, Traffic: f.Traffic, Timetable: f.Timetable, Control: f.Control, Crew: f.Crew, Seed: seed,
	}
	setup.Train, setup.TrafficTrain = s.trains(lib, problems)
	setup.Book = loadBook(s.Book, lib, problems)
	if f.RuleBook != "" && setup.Book == nil && len(*problems) == 0 {
		return nil, c.refusal()
	}
	sound := false
	if setup.Layout, sound = loadRoute(f.Route, s.Route, problems); setup.Layout == nil ||
		!c.atMost("traffic", len(f.Traffic), 200) || !c.atMost("step", len(f.Steps), 1000) ||
		!c.atMost("event", len(f.Events), 1000) || !c.atMost("mistake", len(f.Mistakes), 1000) ||
		!c.atMost("question", len(f.Questions), 200) || !c.atMost("timetable", len(f.Timetable), 1000) ||
		!c.atMost("model.wrong", len(f.Model.Wrong), 100) || !c.atMost("do", f.commandCount(), 5000) {
		return nil, c.refusal()
	}
	c.checkSetup(setup, sound && setup.Train != nil)
	l := &Lesson{
		Summary: f.summary(s.ID), Sources: s, Explanation: f.Explanation, Picture: f.Picture, Cites: f.Source,
		Setup: setup, Questions: f.Questions, Marking: f.Marking,
	}
	l.Vocabulary, l.Allowed = sharedVocabulary(setup, problems)
	compiler{c, l.Vocabulary}.compile(&f, l)
	c.checkCalls(l)
	if faults != nil && len(*problems) == 0 {
		faults.addTo(l, problems)
	}
	for i, q := range f.Questions {
		c.checkQuestion(i, q)
	}
	if len(*problems) > 0 || setup.Train == nil || setup.TrafficTrain == nil {
		return nil, c.refusal()
	}
	return l, nil
}

func (f *lessonFile) commandCount() int {
	count := len(f.Start.Do)
	for _, event := range f.Events {
		count += len(event.Do)
	}
	for _, step := range f.Steps {
		count += len(step.Do)
	}
	return count
}

// refusal is the problems found. A text that is missing from the sources has had none said of it yet.
func (c checker) refusal() error {
	if len(*c.problems) == 0 {
		c.add("", "lesson.incomplete")
	}
	if last, more := (*c.problems)[len(*c.problems)-1], text.Of("file.more_problems"); c.full() && last.Text != more {
		*c.problems = append(*c.problems, problem.Problem{Place: last.Place, Text: more})
	}
	return c.problems.Err()
}

func (c checker) checkQuestion(i int, q Question) {
	if len(q.Choices) < 2 || len(q.Choices) > 9 {
		c.add(item("question", i, "choices"), "lesson.choices")
	} else if q.Answer > len(q.Choices) {
		c.add(item("question", i, "answer"), "lesson.answer", q.Answer, len(q.Choices))
	}
}

// compiler parses the conditions, commands and scripts that a lesson holds as text.
type compiler struct {
	checker
	script.Vocabulary
}

func (c compiler) compile(f *lessonFile, l *Lesson) {
	l.Opening = c.commands("start.do", f.Start.Do)
	for i, e := range f.Events {
		if len(e.Do) == 0 && e.Say.IsZero() {
			c.add(item("event", i, "do"), "lesson.idle_event")
		}
		when := item("event", i, "when")
		l.Events = append(l.Events, Event{c.root.At(when), c.condition(when, e.When), e.AfterS, c.commands(item("event", i, "do"), e.Do), e.Say})
	}
	for i, s := range f.Steps {
		done := item("step", i, "done")
		l.Steps = append(l.Steps, Step{
			c.root.At(done), s.Task, c.condition(done, s.Done), c.condition(item("step", i, "missed"), s.Missed),
			c.commands(item("step", i, "do"), s.Do), c.pointedTo(item("step", i, "part"), s.Task, l.Setup.Train),
		})
	}
	for i, m := range f.Mistakes {
		l.Mistakes = append(l.Mistakes, c.mistake(i, m))
	}
	l.Model = c.script("model.drive", f.Model.Drive)
	for i, w := range f.Model.Wrong {
		place := c.root.At(item("model.wrong", i, "rule"))
		l.Wrong = append(l.Wrong, WrongAnswer{place, w.Rule, c.script(item("model.wrong", i, "drive"), w.Drive)})
	}
}

func (c compiler) mistake(i int, written mistakeFile) Mistake {
	m := Mistake{Penalty: written.Penalty, AfterS: written.AfterS}
	m.When, m.From = c.condition(item("mistake", i, "when"), written.When), c.condition(item("mistake", i, "from"), written.From)
	if unless := item("mistake", i, "unless"); c.atMost(unless, len(written.Unless), 20) {
		var inOrder []*condition.Condition
		for j, source := range written.Unless {
			inOrder = append(inOrder, c.condition(fmt.Sprint(unless, ".", j), source))
		}
		m.unless = &inOrder
	}
	return m
}

// node follows a path as far as the file has it.
func (c checker) node(path string) *tomlfile.Node {
	n := c.root
	for key := range strings.SplitSeq(path, ".") {
		var i int
		if _, err := fmt.Sscan(key, &i); err == nil && i < len(n.Items) {
			n = n.Items[i]
		} else if field := n.Fields[key]; field != nil {
			n = field
		}
	}
	return n
}

func (c compiler) condition(path, source string) *condition.Condition {
	if c.full() || (source == "" && c.node(path).Kind != tomlfile.String) {
		return nil // left out, or already refused
	}
	parsed, err := c.Names.Parse(source)
	c.problems.AddError(c.root.At(path), err)
	return parsed
}

func (c compiler) commands(path string, sources []string) []command.Command {
	var commands []command.Command
	for i, source := range sources {
		at := fmt.Sprint(path, ".", i)
		if c.full() || (source == "" && c.node(at).Kind != tomlfile.String) {
			continue // already refused
		}
		parsed, err := c.Command(source)
		c.problems.AddError(c.root.At(at), err)
		commands = append(commands, parsed)
	}
	return commands
}

func (c compiler) script(path, source string) script.Script {
	if c.full() {
		return nil
	}
	lines, problems := c.Parse(source, c.node(path).LineOf)
	*c.problems = append(*c.problems, problems...)
	return lines
}

package lessons

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// caseBook is a file of cases: all that can go wrong with one train, with its symptoms and its remedy.
type caseBook struct {
	Format   int         `toml:"format,required"`
	Cars     []caseCar   `toml:"car,required"`
	Terms    []caseTerm  `toml:"term"`
	Scenes   []scene     `toml:"scene,required"`
	Remedies []remedy    `toml:"remedy"`
	Cases    []faultCase `toml:"case,required"`

	OnTheWay    onTheWay    `toml:"on_the_way"`
	Emergencies []emergency `toml:"emergency"`
}

// onTheWay is how a fault is met on a journey.
type onTheWay struct {
	Systems  []string `toml:"systems"`  // that it may be of
	Read     string   `toml:"read"`     // the model answer, once the train has stopped for a fault
	Report   string   `toml:"report"`   // then, and in an emergency
	Reported string   `toml:"reported"` // the condition that control has been told
	GoOn     string   `toml:"go_on"`    // and after the remedy
}

// emergency is one that a journey may meet. In its drive, {report} stands for the same as after a fault.
type emergency struct {
	Name   string    `toml:"name,required"`
	Scene  string    `toml:"scene,required"`
	Long   bool      `toml:"long"` // it takes minutes
	Ends   bool      `toml:"ends"` // the train leaves service at the next station, so it comes only on the last leg
	Do     string    `toml:"do,required"`
	Drive  string    `toml:"drive,required"`
	Points text.Text `toml:"points,required"`
}

// caseCar names the cars that serve one car.
type caseCar struct {
	Unit int `toml:"unit"`
	SIV  int `toml:"siv"`
}

// caseTerm is a condition that several cases use, as {name}.
type caseTerm struct {
	Name string `toml:"name,required"`
	Is   string `toml:"is,required"`
}

// scene is what the train is doing as the fault comes. The lesson lays its line out from the values.
type scene struct {
	Name   string         `toml:"name,required"`
	Usual  bool           `toml:"usual"` // it suits every case that names no scenes
	Values *tomlfile.Node `toml:"values,required"`
	Drive  string         `toml:"drive,required"` // the model answer, until the symptom shows
	TakesS float64        `toml:"takes_s"`

	OnTheWay *sceneOnTheWay `toml:"on_the_way"`
}

// sceneOnTheWay is a scene as it comes about on a leg of a journey.
type sceneOnTheWay struct {
	AtStation bool   `toml:"at_station"`
	When      string `toml:"when,required"` // it holds from then on
	Drive     string `toml:"drive,required"`
}

// remedy is one act of a model answer.
type remedy struct {
	Name      string    `toml:"name,required"`
	Text      text.Text `toml:"text"`
	In        string    `toml:"in"` // the car, if not the front one
	Drive     string    `toml:"drive,required"`
	System    string    `toml:"system"`    // it is needless when no fault is of this system
	Seen      string    `toml:"seen"`      // the condition that shows it being done
	Drastic   bool      `toml:"drastic"`   // a case's first remedies come before it
	TakesS    float64   `toml:"takes_s"`   // of waiting that no driver can shorten
	Forgotten string    `toml:"forgotten"` // the condition that it has been left out, if the fault is dealt with all the same
	Withdraws bool      `toml:"withdraws"` // the train then leaves service
}

// faultCase stands for each of its parts in each of its cars, on each supply, tripped or lasting.
type faultCase struct {
	Parts    []string  `toml:"parts,required"`
	Cars     []int     `toml:"cars"` // none for a fault of the whole train
	Supplies []string  `toml:"supplies"`
	Ways     []string  `toml:"ways"`
	Scenes   []string  `toml:"scenes"`
	System   string    `toml:"system,required"`
	Alone    bool      `toml:"alone"` // never drawn with another
	Shows    string    `toml:"shows,required"`
	TakesS   float64   `toml:"takes_s"` // to show, or to tell from another
	Points   text.Text `toml:"points,required"`
	AtOnce   []string  `toml:"at_once"` // before the report
	First    []string  `toml:"first"`
	Then     []string  `toml:"then"`
	Done     string    `toml:"done"` // none if the report is all that is needed
}

// failure is one part failing in one car on one supply.
type failure struct {
	*faultCase
	part, supply string
	car          int // or wholeTrain
	lasting      bool
}

const wholeTrain = -1

func caseFile(name string) string { return "cases/" + name + ".toml" }

// caseFiles is the files of cases that a lesson draws from.
func caseFiles(root *tomlfile.Node) (found []Source) {
	draws := root.Fields["draw"]
	if draws == nil {
		return nil
	}
	for _, key := range draws.Keys {
		if name := draws.Fields[key].Fields["cases"]; name != nil && builtIn(caseFile(name.Text)).Text != "" {
			found = append(found, builtIn(caseFile(name.Text)))
		}
	}
	return found
}

// readCases also checks what the cases refer to, since a record brings its own copy of the file.
func readCases(source Source, problems *problem.List) *caseBook {
	var book caseBook
	var own problem.List
	defer func() { *problems = append(*problems, own...) }()
	root := source.parsePast(&own)
	if root == nil {
		return nil
	}
	c := checker{root, &own}
	c.decode(&book)
	if len(source.Text) > mostCaseBytes || len(book.Terms) > mostTerms {
		c.add("", "cases.too_large")
	}
	for i, one := range book.Cases {
		for _, name := range slices.Concat(one.AtOnce, one.First, one.Then) {
			if book.remedy(name) == nil {
				c.add(item("case", i, "then"), "cases.unknown", name)
			}
		}
		for _, car := range one.Cars {
			if car < 0 || car >= len(book.Cars) {
				c.add(item("case", i, "cars"), "cases.unknown", strconv.Itoa(car))
			}
		}
		if max(len(one.Parts), len(one.Cars), len(one.AtOnce), len(one.First), len(one.Then)) > mostInCase || max(len(one.Supplies), len(one.Ways)) > 2 {
			c.add(item("case", i, "parts"), "cases.too_large")
		}
	}
	if len(own) > 0 || len(book.Cars) == 0 {
		return nil
	}
	return &book
}

// Limits on a file of cases, far above real use.
const mostCaseBytes, mostTerms, mostInCase = 200_000, 50, 20

func (b *caseBook) remedy(name string) *remedy {
	i := slices.IndexFunc(b.Remedies, func(r remedy) bool { return r.Name == name })
	if i < 0 {
		return nil
	}
	return &b.Remedies[i]
}

// carFor is where a remedy is done.
func (b *caseBook) carFor(f failure, r *remedy) int {
	if r.In == "" {
		return 0
	}
	car, _ := strconv.Atoi(b.spell(f, r.In))
	return car
}

func (b *caseBook) failures() (all []failure) {
	for i := range b.Cases {
		c := &b.Cases[i]
		for _, part := range c.Parts {
			for _, car := range listOr(c.Cars, wholeTrain) {
				for _, supply := range listOr(c.Supplies, "ac", "dc") {
					for _, way := range listOr(c.Ways, "tripped", "lasting") {
						all = append(all, failure{c, part, supply, car, way == "lasting"})
					}
				}
			}
		}
	}
	return all
}

func listOr[T any](list []T, otherwise ...T) []T {
	if len(list) == 0 {
		return otherwise
	}
	return list
}

func (f failure) suits(s scene) bool {
	return slices.Contains(f.Scenes, s.Name) || (len(f.Scenes) == 0 && s.Usual)
}

// command is the instructor's command that brings the failure about.
func (f failure) command() string {
	what := f.part
	if f.car != wholeTrain {
		what += " " + strconv.Itoa(f.car)
	}
	if f.lasting {
		return "fault " + what + " on"
	}
	return "trip " + what
}

// spell fills a text of the book in for one failure.
func (b *caseBook) spell(f failure, written string) string {
	written = strings.ReplaceAll(written, "{shows}", f.Shows)
	var terms []string
	for _, term := range b.Terms {
		terms = append(terms, "{"+term.Name+"}", "("+term.Is+")")
	}
	car := max(f.car, 0)
	other := map[string]string{"ac": "dc"}[f.supply]
	return strings.NewReplacer(
		"{part}", f.part, "{PART}", strings.ToUpper(f.part), "{car}", strconv.Itoa(car),
		"{unit}", strconv.Itoa(b.Cars[car].Unit), "{siv}", strconv.Itoa(b.Cars[car].SIV),
		"{supply}", f.supply, "{other}", cmp.Or(other, "ac"),
	).Replace(strings.NewReplacer(terms...).Replace(written))
}

func (b *caseBook) spellText(f failure, t text.Text) text.Text {
	return text.Text{Ko: b.spell(f, t.Ko), En: b.spell(f, t.En)}
}

package report

import (
	"encoding/xml"
	"errors"
	"html"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

func fixture(t *testing.T) *record.Record {
	r, err := record.Read("../../training/record/testdata/format-1.cabsim")
	if err != nil {
		t.Fatal(err)
	}
	return r
}

var fault = regexp.MustCompile(`NaN|Inf|ZgotmplZ|%!|(report|record)\.[a-z]|<script|src=|href=`)

func rendered(t *testing.T, r *record.Record, lang text.Lang) string {
	path := filepath.Join(t.TempDir(), "a.html")
	if err := Write(path, r, lang); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(path)
	page := string(data)
	if found := fault.FindString(page); found != "" {
		t.Errorf("the page has %s", found)
	}
	for chart := xml.NewDecoder(strings.NewReader(page[strings.Index(page, "<svg"):strings.Index(page, "</figure>")])); ; {
		if _, err := chart.Token(); errors.Is(err, io.EOF) {
			return page
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

// The lesson is taken away, because a report must not need it.
func TestTheReportTellsEveryErrorInBothLanguages(t *testing.T) {
	r := fixture(t)
	r.Sources.Lesson.Text = ""
	r.Result.Errors[0].Authority = text.Text{Ko: "45 km/h까지", En: "up to 45 km/h"}
	for _, lang := range []text.Lang{text.Korean, text.English} {
		page := html.UnescapeString(rendered(t, r, lang))
		want := []string{"교육생 가", "Watch the signal", r.Stations[0].Name.In(lang), ">Y</text>", ">3</text>", record.Verdict(r.Summary).In(lang)}
		for _, e := range r.Result.Errors {
			want = append(want, e.What.In(lang), e.Authority.In(lang), e.Says.In(lang), e.Instead.In(lang), e.Subject.Title().In(lang), clock(e.TimeS))
		}
		for _, part := range want {
			if !strings.Contains(page, part) {
				t.Errorf("the %s page lacks %s", lang, part)
			}
		}
		// Each is in the key once, and then in the graph if it happened.
		if strings.Count(page, emergencyStyle) != 2 || strings.Count(page, modelStyle) != 2 || strings.Count(page, serviceStyle) != 1 {
			t.Error("the graph lacks the trip or the model answer")
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const markup = `</title><script>"`
	r := fixture(t)
	r.Trainee.Name, r.Trainee.Number, r.Lesson, r.Mode, r.Remarks[0].Text = markup, markup, markup, markup, markup
	r.Title, r.Stations[0].Name, r.Result.Errors[0].What = text.Plain(markup), text.Plain(markup), text.Plain(markup)
	if got := strings.Count(rendered(t, r, text.English), "&lt;script&gt;"); got != 10 {
		t.Errorf("it is shown %d times", got)
	}
}

func TestADriveThatNeverMovedHasAGraph(t *testing.T) {
	r := fixture(t)
	r.Trace, r.Model, r.Result.Errors = r.Trace[:1], nil, nil
	if page := rendered(t, r, text.English); !strings.Contains(page, "No marks were lost") || strings.Contains(page, "Model answer") {
		t.Error(page)
	}
}

func TestCrowdedStationsAreAllNamed(t *testing.T) {
	r := fixture(t)
	r.Stations = nil
	for i := range 11 {
		r.Stations = append(r.Stations, record.Station{Name: text.Plain("A long name for a station"), TravelledM: 500 + 100*float64(i)})
	}
	if page := rendered(t, r, text.English); strings.Count(page, "A long name") != 11 || strings.Count(page, "rotate(") != 11 {
		t.Error(page)
	}
}

func TestTheReportSaysWhatToCheckAndWhoMarkedIt(t *testing.T) {
	r := fixture(t)
	r.Lesson, r.Borrowed = "first-drive", true
	page := html.UnescapeString(rendered(t, r, text.English))
	for _, want := range []string{"driven by a script, continued from somebody else's record, lesson edited", "engine 1, marking 1", "Another version gave"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

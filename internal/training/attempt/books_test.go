package attempt

import (
	"strings"
	"testing"

	"cabsim/internal/training/radio"
)

func TestEachRuleBookHasItsOwnSpeedsAndApprovals(t *testing.T) {
	const (
		line = "start = { at_m = 300 }\ncontrol = { policy = 'approve' }\n[route]\nlength_m = 9000\nline_speed_kmh = 80\n"
		r1   = line + "system = 'ats'\nsignal = [{ id = 'S1', at_m = 340, aspect = 'R1' }]"
		r0   = line + "system = 'ats'\nsignal = [{ id = 'S1', at_m = 340, aspect = 'R0' }, { id = 'S2', at_m = 3000, aspect = 'G' }]"
		free = line + "system = 'ats'\nsignal = [{ id = 'S1', at_m = 340, aspect = 'G' }]\nstation = [{ id = 'A', stop_m = 8000 }]"
		atc  = line + "system = 'atc'\nblock = [{ id = 'A', at_m = 0, code = 'none' }, { id = 'B', at_m = 400, code = 'none' }]\n"

		report  = "call report\nuntil radio.phase == \"idle\"\n"
		ks      = "press 15ks\nwait 2.5\nrelease 15ks\n"
		asos    = "press asos\nwait 2.5\nrelease asos\n"
		horn    = "tap horn\n"
		crawl   = "handle P1\nuntil speed_kmh > 12\nhandle N\nuntil position_m > 380\n"
		tripped = "handle P1\nuntil ats.trip == \"R1\"\nhandle EB\nuntil stopped\nwait 1\nhandle B7\n"
	)
	for _, c := range []struct{ name, route, drive, standard, korail, metro string }{
		{"15KS with no word", r1, ks + horn + crawl, "no-approval", "", "no-approval"},
		{"15KS after a refusal", r1, "control refuse\ncall 15ks\nwait 9\n" + ks + horn + crawl, "no-approval", "no-approval", "no-approval"},
		{"15KS with no horn", r1, report + ks + crawl, "", "", "wrong-order"},
		{"15KS by the book", r1, report + ks + horn + crawl, "", "", ""},
		{"15KS at no red", free, ks, "no-approval", "no-approval", "no-approval"},
		{"a report after a trip", r1, tripped + report + ks, "passed-stop-signal", "passed-stop-signal", "passed-stop-signal no-approval"},
		{"ASOS at 30", r0, "call asos\nuntil approved.asos\n" + asos + "handle P2\nuntil speed_kmh > 28", "", "", "overspeed"},
		{"no answer, at 13", r0, "control unreachable\ncall asos\nwait 11\n" + asos + horn + crawl, "", "", "overspeed"},
		{"no answer, as the model drives", r0, "control unreachable\ncall asos\nwait 11\n" + asos + horn + "drive until position_m > 500", "", "", ""},
		{"ATS cut out, at 55", free, "call atscos\nuntil approved.atscos\ncutout atscos on\nhandle P3\nuntil speed_kmh > 55", "overspeed", "", "overspeed"},
		{"a check run unasked", atc, "wait 2\n" + horn + crawl, "no-approval", "", "no-approval"},
		{"into the next block", atc, "wait 2\n" + horn + crawl + "until position_m > 450", "no-approval", "no-approval", "no-approval"},
		{"from a platform", atc + "station = [{ id = 'P', stop_m = 300 }]", "wait 2\n" + crawl, "no-approval", "no-approval", "no-approval"},
		{"before a neutral section", atc + "neutral = [{ at_m = 600, to = 'dc' }]", "wait 2\n" + crawl, "no-approval", "no-approval", "no-approval"},
	} {
		for book, want := range map[string]string{"": c.standard, "rule_book = 'korail'\n": c.korail, "rule_book = 'seoul-metro'\n": c.metro} {
			a := drive(t, load(t, "format = 1\ntitle = 'x'\n"+book+c.route), c.drive)
			if got := strings.Join(broken(a), " "); got != want {
				t.Errorf("%s, %q: marked %q, want %q", c.name, book, got, want)
			}
		}
	}
}

func TestTheRadioSpeaksInTheBooksWords(t *testing.T) {
	const lesson = "format = 1\ntitle = 'x'\nroute = 'riverside'\nstart = { at_m = 300 }\n"
	for book, wants := range map[string][]string{
		"":                          {"관제, 관제, 여기는 4512 열차.", "4512 열차, 4512 열차, 여기는 관제.", "퇴행운전을 승인"},
		"rule_book = 'korail'":      {"철도 관제, 철도 관제, 여기는 철도 제4512열차.", "여기는 철도 관제.", "퇴행운전을 승인"},
		"rule_book = 'seoul-metro'": {"운전관제, 여기는 4512 열차.", "4512 열차, 여기는 운전관제.", "되돌이운전을 승인"},
	} {
		var said string
		for _, turn := range radio.Transcript(drive(t, load(t, lesson+book), "call setback\nuntil approved.setback").State()) {
			said += turn.Text.Ko + "\n"
		}
		for _, want := range wants {
			if !strings.Contains(said, want) {
				t.Errorf("%q: no %q in\n%s", book, want, said)
			}
		}
	}
}

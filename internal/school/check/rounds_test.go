package check

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"cabsim/internal/text"
)

// firstLesson is written as a new instructor would. Each slip is «as typed|as mended|what check must say».
const firstLesson = `«|format = 1|The format is missing»
title = «“주의신호와 차단기”|"주의신호와 차단기"|curly quote»
«이 과정은 1반 수업용|# 이 과정은 1반 수업용|There is no = after "이"»

[route]
length_m = «2,500|2500|comma after the value»
line_speed_kmh = «80km/h|80|is not a number»
system = «ats|"ats"|Write "ats"»

«[[signal]]|[[route.signal]]|Write [[route.signal]]»
id = "S1"
at_m = 900
aspect = «"yellow"|"Y"|aspect cannot be "yellow"»

[start]
«at|at_m|Did you mean "at_m"» = 300
speed_kmh = «90|60|The start is already an error»
ats«:| =|There is no = after "ats"» "free"

[[event]]
when = "position_m > «12000|1200|This event never happens»"
do = "trip «atsn|atsn1|Did you mean "atsn1"»"

«[[steps]]|[[step]]|Did you mean "step"»
say = «"주의신호를 확인하세요.|"주의신호를 확인하세요."|never closed»
done = «"ats.setting == "45""|'ats.setting == "45"'|A quote inside»

[[step]]
say = "차단기를 복귀하고 계속 운전하세요."
done = "«position|position_m|Did you mean "position_m"» > 1500"

[model]
drive = """
drive until position_m > 1200
«|until stopped\nbreaker atsn1 on\nhandle EB\nwait 1\nhandle B7\ncall 15ks\nuntil approved.15ks\npress 15ks\nwait 2.5\nrelease 15ks|Try to reset ATSN1»
drive until position_m > 1500
"""
`

func TestAFirstLessonIsMendedInThreeRounds(t *testing.T) {
	slips := regexp.MustCompile(`«(.*?)\|(.*?)\|(.*?)»`).FindAllStringSubmatch(firstLesson, -1)
	mended := make([]bool, len(slips))
	for round := 1; ; round++ {
		source := firstLesson
		for i, slip := range slips {
			typed := slip[1]
			if mended[i] {
				typed = strings.ReplaceAll(slip[2], `\n`, "\n")
			}
			source = strings.Replace(source, slip[0], typed, 1)
		}
		problems := checked(t, source).Problems
		if len(problems) == 0 {
			break
		}
		t.Logf("round %d:\n%s", round, problems.Explain().In(text.English))
		for _, p := range problems {
			i := slices.IndexFunc(slips, func(slip []string) bool { return strings.Contains(p.Text.En, slip[3]) })
			if i < 0 || round > 3 {
				t.Fatalf("round %d: line %d: %s", round, p.Line, p.Text.En)
			}
			mended[i] = true
		}
	}
	if i := slices.Index(mended, false); i >= 0 {
		t.Errorf("nothing was said of %s", slips[i][0])
	}
}

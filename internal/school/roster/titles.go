package roster

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"cabsim/internal/base/lazy"
)

// The words of a roster. They are matched against plain words: lower case, with no spaces or punctuation.
const (
	traineeWords = `교육생|훈련생|수강생|수강자|학생|연수생|실습생|수험생|수험자|응시자|응시생|학습자|입교생|입교자|지원자|신청자|합격자|` +
		`(?:교육)?(?:참가자|참석자|참여자|대상자)|trainee|student|candidate|learner|participant|attendee|applicant|examinee`
	staffWords = `(?:담당|지도|책임|전임|주임|외래|겸임|초빙|실습|조|부|정)?(?:교수|강사|교관|교사)(?:진|님)?|교직원|교원|담임|조교|원장|센터장|` +
		`담당자?|작성자?|확인자?|감독관?|평가위원|평가관|시험관|운영진|운영자|관리자|보호자|학부모|` +
		`(?:instructor|teacher|trainer|lecturer|professor|tutor|examiner|guardian)s?|staff|faculty|(?:prepared|checked|approved)by`
	nameWords = `성명|이름|성함|姓名|氏名|names?`
)

func whole(pattern string) lazy.Pattern { return lazy.Compile(`^(?:` + pattern + `)$`) }

var (
	// Each list of titles has the surest first.
	nameTitles = []lazy.Pattern{
		whole(`(?:` + traineeWords + `)s?(?:명|` + nameWords + `)|(?:한글|국문|full|korean)(?:` + nameWords + `)|nameof(?:` + traineeWords + `)`),
		whole(nameWords + `|한글명?|국문명?|사원명|직원명|employeename`),
		whole(`(?:` + traineeWords + `)s?|(?:first|given|fore)names?`),
		whole(`(?:영문|영어|한자|english)(?:명|` + nameWords + `)?`),
	}
	numberTitles = []lazy.Pattern{
		whole(`학번|學番|학적번호|교번|(?:` + traineeWords + `)s?(?:번호|코드|number|num|no|id|idno|idnumber|code)`),
		whole(`(?:교육|훈련|수강|수험|응시|연수)번호`),
		whole(`사번|군번|(?:사원|직원|등록|접수|관리|고유|개인|회원|식별)번호|(?:id|roll|reg|registration|employee|exam)(?:number|no|id)`),
		vagueTitle,
	}
	vagueTitle  = whole(`번호|番號|아이디|number|id|no`) // a student number, or only a count of the rows
	familyTitle = whole(`성|姓|(?:last|family|sur)name`)
	givenTitle  = whole(`이름|명|names?|(?:first|given|fore)names?`)
	classTitles = []lazy.Pattern{whole(`(?:소속|교육|수강)?반(?:명|이름|구분)?|분반|학급|학반|班|class(?:name|no)?`), whole(`section|group`)}
	postTitle   = whole(`직위|직책|직급|직함|담당(?:과목|업무)|position|role|title|jobtitle`)

	// otherTitle is a column or a field that holds neither the trainees' names nor their numbers.
	otherTitle = whole(`연번|순번|순서|순|구분|소속|부서|학과|전공|학년|기수|성별|나이|연령|주소|비고|서명|날인|결재|출결|출석|결석|오전|오후|상태|` +
		`과정명?|과목명?|기관명?|학교명?|회사명?|교육과정|교육기관|장소|날짜|내선|이메일|명단|명부|출석부|표지|` +
		`.*(?:연락처|전화|휴대폰|핸드폰|생년월일|생일|점수|성적|총점|금액|교육비|수강료|일자|일시|기간|연도|년도)(?:번호)?|(?:작성|입교|등록|입사|수료)일|` +
		`(?:주민|주민등록|계좌|좌석|우편|사물함|일련|면허|차량|출석|방|내선)번호|호실|` +
		`.*(?:phone|mobile|birth|score|email|address).*|tel|ext|dob|age|date|year|seat|room|marks?|notes?|remarks?|signature|course|department`)

	staffWord    = whole(`(?:` + staffWords + `)(?:명|` + nameWords + `)?`)
	staffCaption = whole(`.*(?:` + staffWords + `|직원)(?:명단|명부|현황|목록|연락처|연락망|정보|소개|list|roster|contacts)|` + staffWords + `|직원|표지|cover`)
	goneWord     = whole(`자퇴|퇴교|퇴소|제적|휴학|전출|(?:중도|수강|등록|입교)?(?:포기|취소)|중도탈락|withdrawn|withdrew|droppedout|cancell?ed`)
	goneCaption  = whole(`(?:자퇴|퇴교|퇴소|제적|휴학|중도탈락|중도포기|취소|대기)[자생]?(?:명단|명부|현황)?|withdrawn|waitinglist|(?:작성|입력)?예시|example`)
	traineeWord  = lazy.Compile(traineeWords + `|학번|교번`)
	endWord      = whole(`(?:이하)?(?:여백|빈칸|공란)|이상|끝|합계|총계|누계|계|총원|총인원|인원|(?:grand)?total\d*(?:(?:` + traineeWords + `)s)?|end(?:oflist)?|` +
		`(?:총|계|합계|총계|총원|총인원|인원|이상)?\d+명(?:끝|이상)?|\d+(?:` + traineeWords + `)s`)
	tallyWord = whole(`소계|평균|결번|공석|공란|여백|subtotal|average`)
)

// plain drops what does not change a word: its spacing, letter case and punctuation.
func plain(cell string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(cell[:min(len(cell), 200)]))
}

var titleParts = lazy.Compile(`[가-힣][가-힣\s]*|[A-Za-z][A-Za-z\s.'_-]*`)

// titled reports whether a title reads as a pattern, without a note in brackets, or in either of two languages.
func titled(title string, pattern lazy.Pattern) bool {
	main, _, _ := strings.Cut(norm.NFKC.String(title), "(")
	if pattern.MatchString(plain(main)) {
		return true
	}
	parts := titleParts().FindAllString(main, 3)
	return len(parts) == 2 && (pattern.MatchString(plain(parts[0])) || pattern.MatchString(plain(parts[1])) && len(parts[0]) > 6)
}

// rank is how far down a list of titles one is, or None.
func rank(title string, titles []lazy.Pattern) int {
	return slices.IndexFunc(titles, func(pattern lazy.Pattern) bool { return titled(title, pattern) })
}

// nameRank puts 성명(영문) after 성명(한글), wherever they stand.
func nameRank(title string) int {
	found, foreign := rank(title, nameTitles), len(nameTitles)-1
	if _, note, _ := strings.Cut(title, "("); found != None && nameTitles[foreign].MatchString(plain(note)) {
		return foreign
	}
	return found
}

// isTitle reports whether a cell is one of the words that head a column or label a field.
func isTitle(cell string) bool {
	return nameRank(cell) != None || rank(cell, numberTitles) != None || rank(cell, classTitles) != None ||
		rank(cell, []lazy.Pattern{otherTitle, postTitle, staffWord}) != None
}

const classWords = `(?:\d\s?학년\s?)?(?:\d{1,2}(?:-\d{1,2})?|\b[A-Za-z]|주간|야간|오전|오후)\s?분?반|\b(?i:class)\s(?:\d{1,2}[A-Z]?|[A-Z])\b`

var (
	classLabel   = whole(`[\[<(【■□○●▶\s]*(` + classWords + `|[가나다라마]반)[\]>)】\s]*(?:\(.*\)|명단)?`)
	classInTitle = lazy.Compile(`(` + classWords + `)(?:$|[^가-힣]|명단|출석부)|(?:^|\s)(?:분?반|학급|(?i:class))\s*:\s*(\S+)`)
)

// classIn finds the one class that a caption names. "1반, 2반" names none.
func classIn(caption string) string {
	if match := classLabel.FindStringSubmatch(caption); match != nil {
		return match[1]
	}
	found := classInTitle().FindAllStringSubmatch(caption, 2)
	if len(found) != 1 || severalClasses.MatchString(caption) {
		return ""
	}
	return found[0][1] + found[0][2]
}

var severalClasses = lazy.Compile(`\b\w{1,2}\s?[,·~/]\s?\w{1,2}\s?반`)

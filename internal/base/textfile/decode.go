package textfile

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

const byteOrderMark = "\uFEFF"

// Decode turns the bytes of a file into text. The name is for the error, which is a problem.List.
func Decode(name string, data []byte) (string, error) {
	if len(data) > MostBytes {
		return "", refuse(name, 1, "file.too_large", MostBytes>>20)
	}
	for _, start := range []string{"PK\x03\x04", "\xD0\xCF\x11\xE0", `{\rtf`, "%PDF-"} {
		if bytes.HasPrefix(data, []byte(start)) {
			return "", refuse(name, 1, "file.document")
		}
	}
	source := string(data)
	if saved := encodingOf(data); saved != nil {
		source, _ = saved.NewDecoder().String(source) // what cannot be decoded becomes U+FFFD
		source = unixLines(source)
		if at := strings.IndexRune(source, utf8.RuneError); at >= 0 {
			return "", refuse(name, lineAt(source, at), "file.encoding")
		}
	}
	// Joining files leaves marks in the middle, and DOS programs end a file with Ctrl-Z.
	source = strings.TrimSuffix(strings.ReplaceAll(unixLines(source), byteOrderMark, ""), "\x1A")
	if at := firstInvalid(source); at >= 0 {
		return "", refuse(name, lineAt(source, at), "file.encoding")
	}
	if at := strings.IndexByte(source, 0); at >= 0 {
		return "", refuse(name, lineAt(source, at), "file.binary")
	}
	return norm.NFC.String(source), nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	var zeros [2]int // at even and at odd offsets
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	// Every ASCII character of UTF-16 has a zero byte, always on the same side.
	evident := func(side int) bool { return zeros[side] > len(data)/20 && zeros[side] > 3*zeros[1-side] }
	switch {
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xFF\xFE"), starts("\xFE\xFF"), evident(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case evident(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case starts(byteOrderMark), utf8.Valid(data), mostlyUTF8(data), !couldBeKorean(data):
		return nil
	}
	return korean.EUCKR // x/text's EUC-KR is all of CP949
}

// mostlyUTF8 tells a UTF-8 file with a few broken bytes from CP949, which it would garble.
func mostlyUTF8(data []byte) bool {
	whole, broken := 0, 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			broken++
		} else if r >= 0x800 {
			whole++
		}
	}
	return whole > broken
}

// couldBeKorean asks for as many everyday characters as rare ones. CP949 pairs a high byte with an ASCII letter
// only for rare syllables, and that is just what a Western apostrophe or a stray byte before a letter looks like.
func couldBeKorean(data []byte) bool {
	balance := 0
	for i := 0; i < len(data)-1; i++ {
		if data[i] < utf8.RuneSelf {
			continue
		}
		if i++; data[i-1] >= 0xA1 && data[i] >= 0xA1 {
			balance++
		} else {
			balance--
		}
	}
	return balance >= 0
}

func unixLines(source string) string {
	if !strings.Contains(source, "\r") {
		return source
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(source)
}

func firstInvalid(source string) int {
	for at, r := range source {
		if r == utf8.RuneError && !strings.HasPrefix(source[at:], "\uFFFD") {
			return at
		}
	}
	return -1
}

func lineAt(source string, offset int) int { return 1 + strings.Count(source[:offset], "\n") }

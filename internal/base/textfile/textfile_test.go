package textfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

const clean = "title = \"주의 신호 똠\"\nat_m = 350\n" // 똠 is in CP949 but not in EUC-KR

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	for name, saved := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "CP949": korean.EUCKR,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"unmarked UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"unmarked UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32":            utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			data, _ := saved.NewEncoder().Bytes([]byte(strings.ReplaceAll(clean, "\n", end)))
			if got, err := Decode("a", data); got != clean {
				t.Errorf("%s with %q gave %q, %v", name, end, got, err)
			}
		}
	}
	if got, _ := Decode("a", norm.NFD.Bytes([]byte(clean))); got != clean {
		t.Errorf("decomposed Hangul gave %q", got)
	}
}

func TestWhatIsNotTextIsRefusedWithItsLine(t *testing.T) {
	for data, want := range map[string]string{
		"a\r\ncaf\xe9\n":        "a:2: This line has a character",
		clean + "\xb0\xa1":      "a:3: This line has a character",
		"a\nit\x92s\n":          "a:2: This line has a character",
		"PK\x03\x04":            "a:1: This is a word-processor",
		clean + "\x00\x00\x00a": "a:3: This is not a text file",
	} {
		if _, err := Decode("a", []byte(data)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gave %v", data, err)
		}
	}
}

func write(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestAPathFromAnotherSystemIsFound(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, norm.NFD.String("내 노선/산본 Line.toml")), []byte(clean))
	for _, path := range []string{"내 노선/산본 Line.toml", `내 노선\산본 line.TOML`} {
		if got, err := Read(filepath.Join(folder, path)); got != clean {
			t.Errorf("%s gave %q, %v", path, got, err)
		}
	}
}

func TestReadNamesWhyItCannot(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, "large"), make([]byte, MostBytes+1))
	write(t, filepath.Join(folder, "notepad.toml.txt"), nil)
	for path, want := range map[string]string{
		folder: "is a folder", os.DevNull: "device", filepath.Join(folder, "large"): "limit of 4 MB",
		filepath.Join(folder, "none"): "no such file", filepath.Join(folder, "notepad.toml"): "Take the .txt off",
	} {
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", path, err)
		}
	}
}

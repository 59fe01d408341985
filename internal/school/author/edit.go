package author

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/unicode"

	"cabsim/internal/base/lazy"
	"cabsim/internal/base/textfile"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

var (
	lineEnd = lazy.Compile(`\r\r\n|\r\n|\r|\n`)
	// driveValue matches the key drive with any of TOML's four kinds of string.
	driveValue  = lazy.Compile(`(?s)\bdrive["']?[ \t]*=[ \t]*("""(?:[^\\]|\\.)*?"{3,5}|'''.*?'{3,5}|"(?:[^"\\\r\n]|\\.)*"|'[^'\r\n]*')`)
	modelHeader = lazy.Compile(`^[^\[\r\n]*\[\s*["']?model["']?\s*\][^\r\n]*`)
)

// withModel returns a lesson's bytes with a script as its model.drive, and every other byte as it was. The TOML
// library would write the file anew, without its comments, so the text is edited and the edit is then proved.
func withModel(name string, data []byte, script []string) ([]byte, error) {
	clean, err := textfile.Decode(name, data)
	if err != nil {
		return nil, err
	}
	root, err := tomlfile.Parse(name, clean)
	if err != nil {
		return nil, err
	}
	if raw, saved := asSaved(data, clean); saved != nil {
		for _, edited := range edits(raw, root.Fields["model"], script) {
			after, err := saved.NewEncoder().Bytes([]byte(edited))
			if err == nil && onlyTheModelDiffers(root, after, script) {
				return after, nil
			}
		}
	}
	return nil, text.Error("author.cannot_edit", name)
}

// asSaved returns the text with its mark and line ends, and the encoding that turns it back into the same bytes.
func asSaved(data []byte, clean string) (string, encoding.Encoding) {
	for _, saved := range []encoding.Encoding{
		encoding.Nop, korean.EUCKR,
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		raw, _ := saved.NewDecoder().Bytes(data) // a wrong guess fails the tests below
		again, _ := saved.NewEncoder().Bytes(raw)
		read, _ := textfile.Decode("", raw)
		if utf8.Valid(raw) && !bytes.Contains(raw, []byte{0}) && read == clean && bytes.Equal(again, data) {
			return string(raw), saved
		}
	}
	return "", nil
}

// edits lists the ways to put the script in, as one line may hold several keys.
func edits(raw string, model *tomlfile.Node, script []string) (edited []string) {
	newline := "\n"
	ends := lineEnd().FindAllStringIndex(raw, -1)
	if len(ends) > 0 {
		newline = raw[ends[0][0]:ends[0][1]]
	}
	startOf := func(line int) int {
		if line < 2 {
			return 0
		}
		return ends[min(line-2, len(ends)-1)][1]
	}
	value := quoted(script, newline)
	if model != nil && model.Fields["drive"] != nil {
		from := startOf(model.Fields["drive"].Line)
		for _, m := range driveValue().FindAllStringSubmatchIndex(raw[from:], 10) {
			edited = append(edited, raw[:from+m[2]]+value+raw[from+m[3]:])
		}
		return edited
	}
	if model != nil {
		if from := startOf(model.Line); modelHeader.MatchString(raw[from:]) {
			at := from + len(modelHeader().FindString(raw[from:]))
			return []string{raw[:at] + newline + "drive = " + value + raw[at:]}
		}
	}
	body := strings.TrimSuffix(raw, "\x1A") // a DOS end-of-file mark must stay last
	gap := newline
	if !strings.HasSuffix(body, newline) {
		gap += newline
	}
	return []string{body + gap + "[model]" + newline + "drive = " + value + newline + raw[len(body):]}
}

func onlyTheModelDiffers(before *tomlfile.Node, data []byte, script []string) bool {
	clean, _ := textfile.Decode("", data)
	after, err := tomlfile.Parse("", clean)
	if err != nil || after.Fields["model"] == nil {
		return false
	}
	drive := after.Fields["model"].Fields["drive"]
	return drive != nil && drive.Text == strings.Join(script, "\n")+"\n" && slices.Equal(values(before, ""), values(after, ""))
}

// values lists every value in a tree with its path, but for the model's drive.
func values(n *tomlfile.Node, path string) (all []string) {
	if n.Kind != tomlfile.Table && path != ".model.drive" {
		all = append(all, path+"="+n.Text)
	}
	for _, key := range n.Keys {
		all = append(all, values(n.Fields[key], path+"."+key)...)
	}
	for _, item := range n.Items {
		all = append(all, values(item, path+"[]")...)
	}
	return all
}

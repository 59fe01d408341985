package fonts

import (
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"golang.org/x/image/font/sfnt"
)

// systemHangul is the system's Korean font by weight, or nil. It is looked for when the first glyph needs it.
var systemHangul = sync.OnceValue(func() [2]*sfnt.Font {
	if pair := firstOf(wellKnown()); pair[Regular] != nil {
		return pair
	}
	return firstOf(scanned())
})

// files names a family's regular and bold files.
type files [2]string

// wellKnown spares nearly every machine a scan of all its fonts, which takes seconds the first time.
func wellKnown() []files {
	in := func(folder, regular, bold string) files {
		return files{filepath.Join(folder, regular), filepath.Join(folder, bold)}
	}
	switch runtime.GOOS {
	case "windows":
		folder := filepath.Join(os.Getenv("SystemRoot"), "Fonts")
		return []files{in(folder, "malgun.ttf", "malgunbd.ttf"), in(folder, "gulim.ttc", "gulim.ttc")}
	case "darwin":
		return []files{
			in("/System/Library/Fonts", "AppleSDGothicNeo.ttc", "AppleSDGothicNeo.ttc"),
			in("/System/Library/Fonts/Supplemental", "AppleGothic.ttf", "AppleGothic.ttf"),
		}
	}
	var all []files
	for _, folder := range []string{"opentype/noto", "noto-cjk", "google-noto-sans-cjk-fonts", "google-noto-cjk"} {
		all = append(all, in("/usr/share/fonts/"+folder, "NotoSansCJK-Regular.ttc", "NotoSansCJK-Bold.ttc"))
	}
	for _, family := range []string{"NanumBarunGothic", "NanumGothic"} {
		for _, folder := range []string{"truetype/nanum", "naver-nanum", "TTF"} {
			all = append(all, in("/usr/share/fonts/"+folder, family+".ttf", family+"Bold.ttf"))
		}
	}
	return all
}

// scanned lists the installed fonts that have Hangul, sans-serif ones first.
func scanned() []files {
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil
	}
	installed, _ := fontscan.SystemFonts(log.New(io.Discard, "", 0), filepath.Join(cache, "cabsim"))
	bold := map[string]string{}
	for _, f := range installed {
		if f.Aspect.Weight == font.WeightBold && f.Aspect.Style == font.StyleNormal {
			bold[f.Family] = f.Location.File
		}
	}
	var sans, others []files
	for _, f := range installed {
		if !f.Runes.Contains('한') || f.Aspect.Weight > font.WeightMedium || f.Aspect.Weight < font.WeightNormal {
			continue
		}
		pair := files{f.Location.File, bold[f.Family]}
		if strings.Contains(f.Family, "sans") || strings.Contains(f.Family, "gothic") || strings.Contains(f.Family, "dotum") {
			sans = append(sans, pair)
		} else {
			others = append(others, pair)
		}
	}
	return append(sans, others...)
}

func firstOf(families []files) (pair [2]*sfnt.Font) {
	for _, family := range families {
		if pair[Regular] = open(family[Regular], "Regular"); pair[Regular] == nil {
			continue
		}
		if pair[Bold] = open(family[Bold], "Bold"); pair[Bold] == nil {
			pair[Bold] = pair[Regular]
		}
		break
	}
	return pair
}

// open returns the font in a file that can draw Hangul, in the given style if it has that. The file stays open.
func open(path, style string) *sfnt.Font {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	var found *sfnt.Font
	collection, err := sfnt.ParseCollectionReaderAt(file)
	for i := 0; err == nil && i < collection.NumFonts(); i++ {
		f, err := collection.Font(i)
		if err != nil || !drawsHangul(f) {
			continue
		}
		if name, _ := f.Name(nil, sfnt.NameIDSubfamily); name == style {
			return f
		}
		if found == nil {
			found = f
		}
	}
	if found == nil {
		file.Close()
	}
	return found
}

func drawsHangul(f *sfnt.Font) bool {
	index, err := f.GlyphIndex(nil, '한')
	if err != nil || index == 0 {
		return false
	}
	outline, err := f.LoadGlyph(nil, index, 16<<6, nil)
	return err == nil && len(outline) > 0
}

package ui

import (
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

// Each string has a mark for each frame: the key is down, Ebitengine reports it, a syllable is open, the field gets it.
func TestALostKeyIsGivenOnce(t *testing.T) {
	for name, c := range map[string]struct {
		key                                int // of editingKeys
		down, reported, composing, arrives string
	}{
		"lost":                     {3, ".xx....", ".......", ".......", "...x..."},
		"reported":                 {3, ".xx....", "..x....", ".......", "..x...."},
		"late":                     {3, ".xx....", ".....x.", ".......", "...x..."},
		"held from before":         {3, "xxxx...", ".......", ".......", "......."},
		"after the syllable":       {3, ".xxx...", ".......", "xxx....", ".....x."},
		"used to choose a hanja":   {7, ".xx....", ".......", "xxxx...", "......."},
		"backspace in a syllable":  {1, ".xxxx..", ".......", "xx.....", "......."},
		"backspace out of it":      {1, ".xx....", ".......", ".......", "...x..."},
		"too short to be seen":     {3, ".......", "..x....", ".......", "..x...."},
		"lost, and then once more": {3, ".x..x..", ".......", ".......", "...x..x"},
	} {
		var lost lostKeys
		var got strings.Builder
		k := editingKeys[c.key]
		for frame := range len(c.down) {
			in, now := Input{Elapsed: lostAfter / 2}, keymap{}
			if c.down[frame] == 'x' {
				now[k.code/8] = 1 << (k.code % 8)
			}
			if c.reported[frame] == 'x' {
				in.Keys = []ebiten.Key{k.key}
			}
			lost.restore(&in, now, c.composing[frame] == 'x')
			got.WriteByte(".x2"[len(in.Keys)])
		}
		if got.String() != c.arrives {
			t.Errorf("%s: %v arrives as %s, and not as %s", name, k.key, &got, c.arrives)
		}
	}
}

// Package assets holds the translations. Fonts and synthesised sounds are in its subpackages.
package assets

import "embed"

// Text holds one TOML file for each area of the program. Each entry gives its Korean and its English side by
// side, so that neither can be changed without seeing the other.
//
//go:embed text/*.toml
var Text embed.FS

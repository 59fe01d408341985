package lessons

// dangerous is the size from which an error fails the drive outright. The defaults are our own.
type dangerous struct {
	OverKmh      float64 `toml:"over_kmh" range:"1,200" default:"15"`
	DoorsKmh     float64 `toml:"doors_kmh" range:"1,200" default:"5"`
	OffPlatform  bool    `toml:"off_platform" default:"true"`
	BeyondM      float64 `toml:"beyond_m" range:"1,1000000" default:"10"`
	UnprotectedM float64 `toml:"unprotected_m" range:"1,1000000" default:"200"`
}

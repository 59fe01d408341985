// Command cabsim is a cab simulator that teaches Korean urban-rail drivers their train protection equipment.
package main

import (
	"os"

	_ "cabsim/internal/base/headroom"
	"cabsim/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr)) }

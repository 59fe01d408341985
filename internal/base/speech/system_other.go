//go:build !windows

package speech

import (
	"runtime"
	"syscall"
)

func systemEngines() []engine {
	if runtime.GOOS == "darwin" {
		return []engine{new(macVoices).say}
	}
	return nil
}

func attributes() *syscall.SysProcAttr { return nil }

// Serve has work only on Windows.
func Serve() (served bool) { return false }

package headroom

import "syscall"

func askForHugePages(room []byte) {
	_ = syscall.Madvise(room, syscall.MADV_HUGEPAGE) // ordinary pages will do
}

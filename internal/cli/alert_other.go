//go:build !windows

package cli

func unseen() bool { return false }

func alert(string) {}

//go:build !windows

package lsp

import (
	"errors"
	"syscall"
)

func processRuns(pid int) bool {
	return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH)
}

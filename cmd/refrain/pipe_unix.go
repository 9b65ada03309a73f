//go:build !windows

package main

import "syscall"

var errClosedPipe error = syscall.EPIPE

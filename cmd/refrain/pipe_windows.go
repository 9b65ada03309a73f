package main

import "syscall"

// errClosedPipe is ERROR_NO_DATA, which a write gets once the reader has gone.
var errClosedPipe error = syscall.Errno(232)

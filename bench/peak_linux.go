package main

import (
	"os"
	"syscall"
)

func peakKiB(ended *os.ProcessState) float64 {
	return float64(ended.SysUsage().(*syscall.Rusage).Maxrss)
}

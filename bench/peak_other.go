//go:build !linux

package main

import "os"

// peakKiB only lets the package compile: run refuses other systems.
func peakKiB(*os.ProcessState) float64 { return 0 }

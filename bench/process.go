package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// megabytesPerKiB converts the kernel's unit to millions of bytes.
const megabytesPerKiB = 1024 / 1e6

// timed runs a command in dir, and returns its wall time and its peak memory in
// MB. Exit status 1 is no failure.
func timed(dir string, out io.Writer, command ...string) (took time.Duration, peak float64) {
	took, state := finished(dir, out, command...)
	return took, peakKiB(state) * megabytesPerKiB
}

func finished(dir string, out io.Writer, command ...string) (took time.Duration, state *os.ProcessState) {
	cmd := exec.Command(command[0], command[1:]...)
	var complaint strings.Builder
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, out, &complaint
	began := time.Now()
	err := cmd.Run()
	took = time.Since(began)
	if err != nil && cmd.ProcessState.ExitCode() != 1 {
		failf("%s: %w\n%s", strings.Join(command, " "), err, &complaint)
	}
	return took, cmd.ProcessState
}

// field returns what follows "name:" in a file of /proc.
func field(path, name string) string {
	for line := range strings.Lines(string(must(os.ReadFile(path)))) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

func memory(pid int, name string) float64 {
	kib := strings.TrimSuffix(field(fmt.Sprintf("/proc/%d/status", pid), name), " kB")
	return must(strconv.ParseFloat(kib, 64)) * megabytesPerKiB
}

// cpuTime has the kernel's resolution of 10 ms.
func cpuTime(pid int) time.Duration {
	stat := string(must(os.ReadFile(filepath.Join("/proc", strconv.Itoa(pid), "stat"))))
	fields := strings.Fields(stat[strings.LastIndexByte(stat, ')')+1:])
	user, system := must(strconv.Atoi(fields[11])), must(strconv.Atoi(fields[12]))
	return time.Duration(user+system) * 10 * time.Millisecond
}

func machine() string {
	load := strings.Fields(string(must(os.ReadFile("/proc/loadavg"))))[0]
	return fmt.Sprintf("%s, %d cores, %s of memory, %s, load %s. The page cache is warm.",
		field("/proc/cpuinfo", "model name"), runtime.NumCPU(), field("/proc/meminfo", "MemTotal"),
		runtime.Version(), load)
}

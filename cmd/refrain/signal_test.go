//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

func TestEndsQuietly(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGPIPE, syscall.SIGINT} {
		t.Run(signal.String(), func(t *testing.T) {
			var stderr bytes.Buffer
			// The matches overfill the pipe, so the command is still writing when it is stopped.
			cmd := exec.Command("refrain", "find", "word", "-")
			cmd.Stdin, cmd.Stderr = strings.NewReader(strings.Repeat("word\n", 100_000)), &stderr
			stdout, err := cmd.StdoutPipe()
			must(t, err)
			must(t, cmd.Start())
			_, err = stdout.Read(make([]byte, 1))
			must(t, err)
			if signal == syscall.SIGINT {
				must(t, cmd.Process.Signal(os.Interrupt))
			} else {
				must(t, stdout.Close())
			}
			err = cmd.Wait()
			if got := cmd.ProcessState.Sys().(syscall.WaitStatus).Signal(); got != signal || stderr.Len() > 0 {
				t.Errorf("ended with %v and printed %q", err, &stderr)
			}
		})
	}
}

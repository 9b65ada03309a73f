//go:build tools

package main

import (
	"path/filepath"
	"testing"
)

// TestPreCommit runs the hooks of .pre-commit-hooks.yaml through the real pre-commit.
func TestPreCommit(t *testing.T) { runScenarios(t, filepath.Join("scenarios", "pre-commit")) }

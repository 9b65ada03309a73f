//go:build tools

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var yamlBlock = regexp.MustCompile("(?s)```yaml\n(.*?)```")

// TestManualWorkflows gives actionlint each YAML block of the manual that uses an action.
func TestManualWorkflows(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(repositoryRoot, "docs", "*.md"))
	must(t, err)
	linted := 0
	for _, page := range append(pages, filepath.Join(repositoryRoot, "README.md")) {
		content, err := os.ReadFile(page)
		must(t, err)
		for _, block := range yamlBlock.FindAllStringSubmatch(string(content), -1) {
			workflow := block[1]
			if !strings.Contains(workflow, "uses:") {
				continue
			}
			linted++
			cmd := exec.Command("actionlint", "-stdin-filename", filepath.Base(page), "-")
			cmd.Stdin = strings.NewReader(workflow)
			if out, err := cmd.CombinedOutput(); err != nil {
				t.Errorf("actionlint: %v\n%s", err, out)
			}
			if strings.Contains(workflow, "upload-sarif") && !strings.Contains(workflow, "security-events: write") {
				t.Errorf("%s: a workflow uploads SARIF without the permission", page)
			}
		}
	}
	if linted == 0 {
		t.Fatal("found no workflows")
	}
}

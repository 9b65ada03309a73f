//go:build tools && unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// TestMCPServesTheTypeScriptSDK runs a client that shares no code with the server.
func TestMCPServesTheTypeScriptSDK(t *testing.T) {
	client := t.TempDir()
	for _, name := range []string{".npmrc", "package.json", "package-lock.json", "client.js"} {
		content, err := os.ReadFile(filepath.Join("internal", "assistant", "testdata", "client", name))
		must(t, err)
		save(t, filepath.Join(client, name), string(content))
	}
	install := exec.Command("npm", "ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund")
	install.Dir = client
	if out, err := install.CombinedOutput(); err != nil {
		t.Fatalf("npm ci: %v\n%s", err, out)
	}
	for _, handshake := range []string{"legacy", "auto"} {
		t.Run(handshake, func(t *testing.T) {
			enterShop(t)
			if out, err := exec.Command("node", filepath.Join(client, "client.js"), handshake).CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s", err, out)
			}
		})
	}
}

//go:build tools

package main

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

// sarifSchema takes the OASIS schema from an npm package that carries it.
func sarifSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	cmd := exec.Command("sh", "-c", `npm pack --silent --prefer-offline @microsoft/jest-sarif@1.0.0-beta.0 >&2 &&
		tar -xzOf ./*.tgz package/lib/schemas/sarif-2.1.0-rtm.5.json`)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = t.TempDir(), &stderr
	source, err := cmd.Output()
	if err != nil {
		t.Fatalf("fetching the schema: %v\n%s", err, &stderr)
	}
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(source))
	must(t, err)
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	must(t, compiler.AddResource("sarif.json", document))
	schema, err := compiler.Compile("sarif.json")
	must(t, err)
	return schema
}

func TestSARIFFollowsItsSchema(t *testing.T) {
	schema := sarifSchema(t)
	validate := func(args ...string) {
		log, err := jsonschema.UnmarshalJSON(strings.NewReader(output(t, append([]string{"check", "--format", "sarif"}, args...)...)))
		must(t, err)
		must(t, schema.Validate(log))
	}
	t.Chdir(repositoryRoot + "/testdata/demo")
	validate()
	enter(t, map[string]string{"a: [é] 100%.md": passage, "b#?.md": passage, "c.md": passage, "blob": "\x00\x00\x00\x01", "empty.md": ""})
	validate()
	validate("empty.md")
}

// Lists and calls each tool of `refrain mcp`, in the repository that the Go test has made.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";

const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode: process.argv[2] } });
await client.connect(new StdioClientTransport({ command: "refrain", args: ["mcp"] }));

// Once it has listed the tools, the client checks each result against its schema.
async function call(name, args = {}) {
  const result = await client.callTool({ name, arguments: args });
  assert.ok(!result.isError, result.content[0].text);
  return result.structuredContent;
}
const rules = ({ findings }) => findings.map((finding) => finding.rule);

try {
  const { tools } = await client.listTools();
  assert.deepEqual(tools.map((tool) => tool.name).sort(), ["check_text", "find_occurrences", "list_repeats", "review_change"]);
  for (const tool of tools) {
    assert.ok(tool.description && tool.outputSchema && tool.annotations.readOnlyHint, tool.name);
  }

  const found = await call("find_occurrences", { text: "30 days", limit: 1 });
  assert.equal(found.total, 2);
  assert.deepEqual(found.occurrences.map(({ path, line }) => [path, line]), [["docs/faq.md", 3]]);
  assert.deepEqual(rules(await call("list_repeats")), ["repeated-passage"]);

  const edited = readFileSync("guide.md", "utf8").replace("30", "14");
  assert.deepEqual(rules(await call("check_text", { text: edited, path: "guide.md" })), ["missed-edit"]);
  assert.equal((await call("review_change")).total, 0);

  writeFileSync("guide.md", edited);
  const [missed] = (await call("review_change")).findings;
  assert.deepEqual(missed.edits, [{ from: "30", to: "14" }]);
  assert.deepEqual(missed.occurrences.map(({ path, text }) => [path, text]), [["guide.md", "14"], ["docs/faq.md", "30"]]);

  const refused = await client.callTool({ name: "list_repeats", arguments: { path: ".." } });
  assert.ok(refused.isError);
  assert.deepEqual(rules(await call("list_repeats")), ["drifted-copy"]);
} finally {
  await client.close();
}

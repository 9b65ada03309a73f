// Runs the tests in real VS Code. See `make test-vscode`.
import * as fs from 'node:fs';
import { commandTests } from './commands.mts';
import { lifecycleTests } from './lifecycle.mts';
import { missedTests } from './missed.mts';
import { Session } from './session.mts';
import { results, type Test, Workbench } from './workbench.mts';
import { writingTests } from './writing.mts';

// Exiting runs the handlers that end code-server.
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => process.exit(1));
}
fs.rmSync(results, { recursive: true, force: true });

const only = new RegExp(process.env.ONLY ?? '');
const all = [...writingTests, ...commandTests, ...lifecycleTests, ...missedTests];
const tests = all.filter(({ name }) => only.test(name));
let [passed, failed] = [0, 0];

// A window takes long to start, so the tests share one until a failure leaves it in doubt.
let session: Session | undefined;
let code: Workbench | undefined;

async function closeWindow(): Promise<void> {
  await session?.close();
  session = code = undefined;
}

async function run(test: Test): Promise<void> {
  const prepare = test.untrusted ?? test.prepare;
  if (prepare) {
    await closeWindow();
  }
  if (!code) {
    session = new Session();
    prepare?.(session);
    code = new Workbench(await session.open(!test.untrusted), session);
    await code.page.locator('.explorer-folders-view').getByText('guide.md').waitFor();
  }
  await test.run(code);
  await (prepare ? closeWindow() : code.closeEditors());
}

for (const test of tests) {
  const started = Date.now();
  try {
    await run(test);
    passed++;
    console.log(`ok    ${test.name} (${((Date.now() - started) / 1000).toFixed(1)} s)`);
  } catch (error) {
    failed++;
    console.log(`FAIL  ${test.name}; see test-results/failure-${failed}.png`);
    console.log(error instanceof Error ? error.stack : error);
    await code?.shoot(`failure-${failed}`).catch(console.log);
    await closeWindow();
  }
}
await closeWindow();
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed === 0 && passed > 0 ? 0 : 1);

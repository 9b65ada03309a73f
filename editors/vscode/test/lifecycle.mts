// Settings, trust, and a server that is missing or crashes.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { required, type Session } from './session.mts';
import { eventually, expectCount, expectTexts, type Test, type Workbench } from './workbench.mts';
import { startDraft } from './writing.mts';

/** Writes a program that is the real server, but first leaves its process id in NAME.pid. */
function traceableServer(session: Session, name: string): string {
  return session.write(name, `#!/bin/sh\necho $$ > "$0.pid"\nexec "${required('REFRAIN')}" "$@"\n`);
}

async function expectOneMessage(code: Workbench, message: RegExp): Promise<void> {
  await expectTexts(code.status, /Refrain: stopped/);
  await expectCount(code.warnings, 0);
  await expectTexts(code.notifications, message);
}

/** Goes back to the bundled server. By then any second message about the failure would have come. */
async function recover(code: Workbench): Promise<void> {
  await code.chooseProgram('');
  await code.warnings.waitFor();
  await code.run('Notifications: Show Notifications');
  const all = code.page.locator('.notifications-center .notification-list-item');
  await all.first().waitFor();
  await expectCount(all, 1);
  await code.run('Notifications: Clear All Notifications');
}

export const lifecycleTests: Test[] = [
  {
    name: '.refrain.toml holds for an untouched setting, and yields to one that is set',
    async run(code) {
      await startDraft(code);
      await code.page.keyboard.insertText('Wipe the glass with a dry cloth after every few hundred dusty pages.');
      await code.copies.waitFor();
      await code.configure({ 'refrain.minWords': 20 });
      await expectCount(code.copies, 0);
      await code.configure({ 'refrain.maxResults': 50 });
      await code.copies.waitFor();
    },
  },
  {
    name: 'the status item shows a mistake in .refrain.toml until it is mended',
    async run(code) {
      await startDraft(code);
      code.session.write('handbook/.refrain.toml', 'min-wrods = 12\n');
      await expectTexts(code.status, /Refrain: error/);
      await expectTexts(code.notifications, /min-wrods/);
      await code.shoot('settings-error');
      code.session.write('handbook/.refrain.toml', 'min-words = 12\n');
      await code.ready();
      await code.run('Notifications: Clear All Notifications');
    },
  },
  {
    name: 'a missing server gives one message',
    async run(code) {
      await code.open('guide.md');
      await code.warnings.waitFor();
      await code.chooseProgram('no-such-refrain');
      await expectOneMessage(code, /could not start "no-such-refrain"\. Set refrain\.path/);
      await code.shoot('missing');
      await recover(code);
    },
  },
  {
    name: 'a program that exits at once gives one message, and its words are in the log',
    async run(code) {
      await code.open('guide.md');
      await code.warnings.waitFor();
      await code.chooseProgram(code.session.write('broken', '#!/bin/sh\necho kaput >&2\nexit 2\n'));
      await expectOneMessage(code, /could not start ".*broken"/);
      await code.run('Refrain: Show Log');
      const panel = code.page.locator('.part.panel');
      await panel.getByPlaceholder(/^Filter/).fill('kaput');
      await expectTexts(panel.locator('.view-line', { hasText: 'kaput' }), /kaput$/);
      await code.run('View: Toggle Panel Visibility');
      await recover(code);
    },
  },
  {
    name: 'a crash gives one message, and Restart brings the findings back',
    async run(code) {
      const program = traceableServer(code.session, 'traceable');
      await code.open('guide.md');
      await code.warnings.waitFor();
      await code.chooseProgram(program);
      let pid = 0;
      await eventually(async () => assert.ok((pid = Number(await fs.promises.readFile(`${program}.pid`))) > 0));
      await code.hover('Plug', /in this file/);
      process.kill(pid, 'SIGKILL');
      await expectOneMessage(code, /server stopped unexpectedly/);
      await code.shoot('crash');
      await code.run('Refrain: Restart Server');
      await code.warnings.waitFor();
      await recover(code);
    },
  },
  {
    name: 'the status item says why a file is not checked',
    async run(code) {
      await code.open('guide.md');
      await code.warnings.waitFor();
      code.session.write('handbook/.refrain.toml', 'min-words = 12\nexclude = ["guide.md"]\n');
      await expectTexts(code.status, /^Refrain: not checked$/);
      assert.match((await code.status.getAttribute('aria-label')) ?? '', /This file is not checked: .*exclude/);
      await expectCount(code.warnings, 0);
      await code.open('faq.md');
      await expectTexts(code.status, /^Refrain$/);
      code.session.write('handbook/.refrain.toml', 'min-words = 12\n');
      await code.open('guide.md');
      await code.warnings.waitFor();
    },
  },
  {
    name: 'an untrusted workspace runs no program that it names',
    untrusted(session) {
      const program = traceableServer(session, 'handbook/.vscode/chosen');
      const settings = { refrain: { path: program }, 'refrain.path': program };
      session.write('handbook/.vscode/settings.json', JSON.stringify(settings));

      const git = (...args: string[]) => execFileSync('git', ['-C', session.root, ...args]);
      git('init', '--quiet');
      git('add', '.');
      git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--quiet', '-m', 'Handbook');
      const hook = session.write('handbook/.git/hook', '#!/bin/sh\ntouch "$0.ran"\nexit 1\n');
      for (const key of ['core.fsmonitor', 'filter.own.clean', 'diff.own.textconv', 'diff.external']) {
        git('config', key, hook);
      }
      session.write('handbook/.gitattributes', '* filter=own diff=own\n');
      fs.appendFileSync(path.join(session.root, 'guide.md'), '\nA line that is not committed.\n');
    },
    async run(code) {
      const pidFile = path.join(code.session.root, '.vscode/chosen.pid');
      await code.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
      await code.open('guide.md');
      await code.warnings.waitFor();
      await code.ready();
      assert.equal(fs.existsSync(pidFile), false);
      assert.equal(fs.existsSync(path.join(code.session.root, '.git/hook.ran')), false);

      await code.run('Workspaces: Manage Workspace Trust');
      await code.page.getByRole('button', { name: /^Trust\b/ }).first().click();
      await eventually(() => fs.promises.access(pidFile));
    },
  },
];

// An edit that misses its copy, and old copies that stay quiet, in a repository.
import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { expectCount, expectTexts, type Test, type Workbench } from './workbench.mts';

const policy =
  'Customers may return any unopened item within 30 days for a full\n' +
  'refund, provided they keep the original receipt and bring it to\n' +
  'our desk before closing time on weekdays.\n';

/** Types over a word of the active editor. */
async function replace(code: Workbench, word: string, typed: string): Promise<void> {
  await code.select(word);
  await code.page.keyboard.type(typed);
}

export const missedTests: Test[] = [
  {
    name: 'a missed edit is warned of and listed, until its fix is previewed and applied',
    prepare(session) {
      session.write('handbook/a.md', policy);
      session.write('handbook/b.md', policy);
      session.commit();
    },
    async run(code) {
      await code.open('a.md');
      await code.hints.waitFor();
      await expectCount(code.copies, 0);
      await replace(code, '30', '14');
      await expectCount(code.warnings, 1);
      await code.hover('14', /edited here, but not in 1 other place.*b\.md:1 still says 30 where this says 14/s);
      await code.shoot('missed-hover');

      await code.run('Refrain: Show Missed Edits');
      const rows = code.missedEdits.locator('.monaco-list-row');
      await expectTexts(rows, /^“30” → “14”/, /^a\.md:1 ?edited/, /^b\.md:1 ?has the old words/);
      await code.open('a.md');
      await code.quickFix(/Change "30" to "14" in b\.md:1/);
      await code.press('Enter');
      const preview = code.page.locator('.bulk-edit-panel');
      await preview.locator('.monaco-list-row', { hasText: 'b.md' }).first().getByRole('checkbox').click();
      await code.shoot('missed-preview');
      await preview.getByRole('button', { name: 'Apply' }).click();
      await code.missedEdits.getByText('No edit has missed a copy.').waitFor();
      await code.open('b.md');
      await expectTexts(code.editor.locator('.view-line', { hasText: 'Customers' }), /within 14 days/);
      await code.open('a.md');
      await code.hints.waitFor();
      await expectCount(code.warnings, 0);
    },
  },
  {
    name: 'known copies are quiet until toggled, a paste has its words marked, and a refused fix says why',
    prepare(session) {
      session.write('handbook/a.md', policy);
      session.write('handbook/b.rst', policy);
      session.commit();
    },
    async run(code) {
      const lenses = code.editor.locator('.codelens-decoration a');
      await code.open('install.md');
      await code.hints.waitFor();
      await code.run('Refrain: Toggle Known Copies');
      await code.copies.first().waitFor();
      await expectCount(lenses, 1);
      await code.run('Refrain: Toggle Known Copies');
      await expectCount(code.copies, 0);
      await expectCount(lenses, 0);

      await code.open('install.md');
      await code.press('Control+End', 'Enter');
      await code.page.keyboard.insertText(policy.replace('original', 'printed'));
      await code.copies.first().waitFor();
      await expectTexts(code.editor.locator('.view-line [class*="TextEditorDecorationType"]'), /^printed$/);
      await code.shoot('paste');
      await code.press('F6');

      await code.open('a.md');
      await replace(code, 'desk', '`help` desk');
      await code.warnings.waitFor();
      await code.press(...Array<string>(8).fill('ArrowLeft'));
      await code.quickFix(/Cannot add "help" in b\.rst:3/);
      await code.shoot('refusal');
      await code.press('Enter');
      await expectTexts(code.notifications, /^Cannot add "help" in b\.rst:3: /);
    },
  },
  {
    name: 'the picture for the README',
    prepare(session) {
      const guide = fs.readFileSync(path.join(session.root, 'guide.md'), 'utf8');
      session.write('handbook/guide.md', guide.replace('14 days', '30 days').replace('the the', 'the'));
      session.commit();
    },
    async run(code) {
      await code.open('guide.md');
      await code.ready();
      await replace(code, '30', '14');
      await code.page.setViewportSize({ width: 1100, height: 540 });
      await code.run('View: New Editor Group Below');
      await code.open('returns.md');
      await code.warnings.waitFor();
      await code.run('Refrain: Show Missed Edits');
      await expectCount(code.missedEdits.locator('.monaco-list-row'), 3);
      await code.page.locator('.pane-header', { hasText: 'handbook' }).locator('.twisty-container').click();
      await code.press('Control+1');
      await code.page.locator('.focused[data-uri$="/guide.md"]').waitFor();
      await code.page.mouse.move(0, 0);
      await code.quickFix(/Change "30" to "14" in returns\.md:3/);
      assert.ok(!(await code.page.locator('body').innerText()).includes(code.session.home));
      await code.shoot('readme');
    },
  },
];

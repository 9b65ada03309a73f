// The extension's commands and views.
import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import { windowSize } from './session.mts';
import { briefly, eventually, expectCount, expectTexts, type Test, type Workbench } from './workbench.mts';
import { jam, startDraft } from './writing.mts';

async function showRepeats(code: Workbench): Promise<Locator> {
  await code.ready();
  await code.status.click();
  const rows = code.repeats.locator('.monaco-list-row');
  await rows.first().waitFor();
  return rows;
}

async function expand(row: Locator): Promise<void> {
  await eventually(async () => {
    if ((await row.getAttribute('aria-expanded')) !== 'true') {
      await row.locator('.monaco-tl-twistie').click(briefly);
    }
    await row.and(row.page().locator('[aria-expanded=true]')).waitFor(briefly);
  });
}

async function expectCursor(code: Workbench, file: string, position: RegExp): Promise<void> {
  await code.expectFiles(file);
  await expectTexts(code.page.locator('[id="status.editor.selection"]'), position);
}

export const commandTests: Test[] = [
  {
    name: 'Search Workspace follows each keystroke, and can match exactly',
    async run(code) {
      await startDraft(code);
      await code.run('Refrain: Search Workspace');
      const [title, rows] = [code.picker.locator('.quick-input-title'), code.picker.locator('.monaco-list-row')];
      await expectTexts(title, /^Search Workspace/);
      await code.page.keyboard.type('the wh');
      await expectTexts(title, /^3 occurrences \(words\)/);
      await code.page.keyboard.type('ole library');
      await expectTexts(rows, /whole\*\* library.* faq\.md:5/, /guide\.md:5/, /install\.md:5/);
      await code.shoot('search');
      await code.picker.getByLabel('Match Exactly').click();
      await expectTexts(title, /^2 occurrences \(exact\)/);
      await expectTexts(rows, /guide\.md:5/, /install\.md:5/);
      await rows.last().click();
      await expectCursor(code, 'install.md', /Ln 5, .*\(17 selected\)/);
    },
  },
  {
    name: 'Find All Occurrences peeks at the selection, from its key and from the context menu',
    async run(code) {
      await code.open('guide.md');
      await code.ready();
      const peek = code.page.locator('.peekview-widget');
      const closePeek = async () => {
        await peek.locator('.peekview-actions .codicon-close').click();
        await peek.waitFor({ state: 'detached' });
      };
      // Lenses move the lines when they come.
      await expectCount(code.editor.locator('.codelens-decoration a'), 2);
      await code.press('Control+Home', ...Array<string>(4).fill('ArrowDown'), 'Shift+End', 'Control+k', 'a');
      await expectTexts(peek.locator('.peekview-title .meta'), /\(3\)/);
      await peek.getByText('install.md').waitFor();
      await code.shoot('find');
      await closePeek();

      await code.open('guide.md');
      await code.select('damaged');
      await expectCursor(code, 'guide.md', /\(7 selected\)/);
      const item = (await code.contextMenu('damaged')).getByText('Find All Occurrences');
      // A menu ignores the mouse for its first moments.
      await eventually(async () => {
        if (await item.isVisible()) {
          await item.click(briefly);
        }
        await peek.waitFor(briefly);
      });
      await peek.getByText('returns.md').waitFor();
      await closePeek();
    },
  },
  {
    name: 'the code lens peeks at the copies',
    async run(code) {
      await code.open('install.md');
      await code.editor.locator('.codelens-decoration a', { hasText: /2 other copies/ }).click();
      const files = code.page.locator('.peekview-widget .reference-file');
      await expectTexts(files, /faq\.md/, /guide\.md/);
      await code.shoot('lens');
    },
  },
  {
    name: "the Repeats view keeps the server's order, stays current, and jumps to a place",
    async run(code) {
      await startDraft(code);
      const rows = await showRepeats(code);
      const [refund, backup] = [/^2 × 26 words ?slip · You may return/, /^3 × 24 words ?copy · Before you upgrade/];
      await expectTexts(rows, refund, backup);
      await code.open('draft.md');
      await code.page.keyboard.insertText(`${jam}\n\nFirst.\n\n${jam}`);
      await expectTexts(rows, refund, /^3 × 25 words ?new copy · When a page jams/, backup);
      await code.press('Control+a', 'Delete');
      await expectTexts(rows, refund, backup);
      await expand(rows.nth(1)); // not last(), which becomes one of its places as it opens
      await expectTexts(rows, refund, backup, /faq\.md:5/, /guide\.md:5/, /install\.md:5/);
      await rows.getByText('install.md:5').click();
      await expectCursor(code, 'install.md', /Ln 7, .* selected/);
      await code.shoot('repeats');
    },
  },
  {
    name: 'Compare puts two copies side by side and marks what differs',
    async run(code) {
      await startDraft(code);
      const row = (await showRepeats(code)).filter({ hasText: 'You may return' });
      await row.hover();
      await row.getByLabel(/^Compare/).click();
      await code.expectFiles('guide.md', 'returns.md');
      await expectTexts(code.page.locator('.view-line [class*="TextEditorDecorationType"]'), /^14$/, /^30$/);
      await code.shoot('compare');

      await code.press('Control+1');
      await code.page.locator('.focused[data-uri$="/guide.md"]').waitFor();
      await code.press('Control+Home');
      await code.editor.locator('.view-line').getByText('Before you').click();
      await code.run('Refrain: Compare Copies');
      // By role, since a reused row still holds hidden text of an earlier picker.
      await code.picker.getByRole('option', { name: /^install\.md:5/ }).click();
      await code.expectFiles('guide.md', 'install.md');
    },
  },
  {
    name: 'Show Text Statistics follows the text, and keeps it text',
    async run(code) {
      await code.open('guide.md');
      await code.ready();
      await code.run('Refrain: Show Text Statistics');
      const panel = code.page.frameLocator('iframe.webview').frameLocator('#active-frame');
      await expectCount(panel.locator('svg polyline'), 2);
      await code.page.setViewportSize({ ...windowSize, height: 1000 });
      await code.shoot('statistics');
      await code.page.setViewportSize(windowSize);
      await code.open('guide.md');
      await code.press('Control+a');
      await code.page.keyboard.insertText('aaaabcabc');
      await expectTexts(panel.locator('tr', { hasText: 'Length' }), /^Length 1 9$/);
      assert.equal(await panel.locator('svg').last().locator('title').nth(3).textContent(), 'C(3) = 5');
      await code.press('Control+a');
      await code.page.keyboard.insertText('a <b>bold</b> one, a <b>bold</b> one');
      await expectTexts(panel.locator('blockquote'), /a <b>bold<\/b> one/);
    },
  },
];

// What a writer sees while typing.
import assert from 'node:assert/strict';
import { eventually, expectCount, expectTexts, type Test, type Workbench } from './workbench.mts';

export const jam =
  'When a page jams, lift the grey lever, pull the sheet out slowly toward you, ' +
  'and close the cover until both latches click into place.';

export async function startDraft(code: Workbench): Promise<void> {
  await code.open('draft.md');
  await code.ready();
  await code.press('Control+End');
}

/** Returns a function that tells whether a warning has been on screen since, however briefly. */
async function watchForWarnings(code: Workbench): Promise<() => Promise<boolean>> {
  const watch = await code.editor.evaluateHandle((editor) => {
    const state = { seen: false };
    new MutationObserver(() => {
      state.seen ||= editor.querySelector('.squiggly-warning') !== null;
    }).observe(editor, { childList: true, subtree: true });
    return state;
  });
  return () => watch.evaluate((state) => state.seen);
}

/** Whether VS Code knows of anything that finds references in the active editor. */
async function offersReferences(code: Workbench, word: string): Promise<boolean> {
  await code.press('Escape');
  const menu = await code.contextMenu(word);
  const offered = (await menu.getByText('Go to References').count()) > 0;
  await code.press('Escape');
  await menu.waitFor({ state: 'hidden' });
  return offered;
}

export const writingTests: Test[] = [
  {
    name: 'a typed copy of a closed file is underlined and counted, until it is deleted',
    async run(code) {
      await startDraft(code);
      await code.page.keyboard.type(`😀 ${jam}`);
      await code.copies.first().waitFor();
      const hover = await code.hover('jams', /once in this file and (2 times|twice) in the workspace/);
      await expectTexts(hover, /also in 1 other place.* support\.md:3 has the same words.*25 words/);
      await code.shoot('hover');
      await code.press('Escape', 'Control+Shift+K');
      await expectCount(code.copies, 0);
    },
  },
  {
    name: 'a quick fix clears a doubled word',
    async run(code) {
      await code.open('guide.md');
      await expectCount(code.warnings, 1);
      await code.press('Control+Home', 'ArrowDown', 'ArrowDown', ...Array<string>(14).fill('ArrowRight'));
      await code.quickFix(/Remove/);
      await code.shoot('quick-fix');
      await code.press('Enter');
      await expectTexts(code.editor.locator('.view-line', { hasText: 'Plug' }), /^Plug in the scanner and/);
      await expectCount(code.warnings, 0);
    },
  },
  {
    name: '"the theory" never flashes a warning, and a real double shows once the cursor moves on',
    async run(code) {
      await startDraft(code);
      const flashed = await watchForWarnings(code);
      await code.page.keyboard.type('Read the theory, an answer, in inches, to today. ');
      // The copy's last word arrives with the double, so its mark shows that the server has answered both.
      await code.page.keyboard.insertText('Wipe the glass with a dry cloth after every few hundred dusty dusty');
      await code.copies.first().waitFor();
      await code.page.keyboard.type('ish the theory', { delay: 150 });
      await code.press('Control+Shift+K');
      await expectCount(code.copies, 0);
      await code.press('Control+End', 'Enter');
      await code.page.keyboard.insertText('Wipe the glass with a dry cloth after every few hundred dusty dusty');
      await code.copies.first().waitFor();
      assert.equal(await flashed(), false);
      await code.press('Control+Home');
      await code.warnings.first().waitFor();
      assert.equal(await flashed(), true);
    },
  },
  {
    name: 'an untitled buffer is checked',
    async run(code) {
      await code.run('File: New Untitled Text File');
      await code.page.locator('.monaco-editor.focused[data-uri^="untitled:"]').waitFor();
      await code.page.keyboard.type(`Open the the door. ${jam}`);
      await code.warnings.waitFor();
      await code.copies.first().waitFor();
    },
  },
  {
    name: 'code gets findings, but no hover or references unless they are asked for',
    async run(code) {
      await code.open('todo.txt');
      await code.hover('paper', /in this file/);
      assert.equal(await offersReferences(code, 'Order'), true);
      await code.open('scan.c');
      await code.warnings.waitFor();
      assert.doesNotMatch(await (await code.hover('the', /doubled-word/)).innerText(), /in this file/);
      assert.equal(await offersReferences(code, 'return'), false);

      await code.configure({ 'refrain.codeNavigation': true });
      await code.hover('tray', /in this file/);
      await code.configure({});
      await eventually(async () => assert.equal(await offersReferences(code, 'return'), false));
    },
  },
];

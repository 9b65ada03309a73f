// What a user does in VS Code's window, and what they see there. Every wait is for a condition.
import assert from 'node:assert/strict';
import * as path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator, Page } from 'playwright-core';
import { baseSettings, patienceMs, type Session } from './session.mts';

export const results = path.join(import.meta.dirname, '../test-results');

export interface Test {
  name: string;
  /** Asks for a window of its own on a folder that is not trusted, and prepares that folder. */
  untrusted?: (session: Session) => void;
  /** Asks for a window of its own on a folder that is trusted, and prepares that folder. */
  prepare?: (session: Session) => void;
  run: (code: Workbench) => Promise<void>;
}

/** Repeats an attempt until it stops throwing. */
export async function eventually(attempt: () => Promise<void>): Promise<void> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(100);
    }
  }
}

export function expectCount(locator: Locator, count: number): Promise<void> {
  return eventually(async () => assert.equal(await locator.count(), count, String(locator)));
}

/** Waits until the elements' texts match the patterns, one each. */
export function expectTexts(locator: Locator, ...patterns: RegExp[]): Promise<void> {
  return eventually(async () => {
    const texts = (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
    assert.equal(texts.length, patterns.length, `${String(locator)}: ${JSON.stringify(texts)}`);
    patterns.forEach((pattern, i) => assert.match(texts[i] ?? '', pattern));
  });
}

/** For a step inside `eventually`, which is tried again if this runs out. */
export const briefly = { timeout: 5000 };

export class Workbench {
  readonly page: Page;
  readonly session: Session;

  constructor(page: Page, session: Session) {
    this.page = page;
    this.session = session;
  }

  get editor(): Locator {
    return this.page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
  }
  get copies(): Locator {
    return this.editor.locator('.squiggly-info');
  }
  get hints(): Locator {
    return this.editor.locator('.squiggly-hint');
  }
  get warnings(): Locator {
    return this.editor.locator('.squiggly-warning');
  }
  get picker(): Locator {
    return this.page.locator('.quick-input-widget:visible');
  }
  get status(): Locator {
    return this.page.locator('.statusbar-item[id$="refrain.status"]');
  }
  get notifications(): Locator {
    return this.page.locator('.notifications-toasts .notification-list-item-message');
  }
  get repeats(): Locator {
    return this.page.locator('.pane', { has: this.page.locator('.pane-header', { hasText: /^Repeats/i }) });
  }
  get missedEdits(): Locator {
    return this.page.locator('.pane', { has: this.page.locator('.pane-header', { hasText: /^Missed Edits/i }) });
  }

  /** Opens a file from the Explorer. */
  async open(name: string): Promise<void> {
    await eventually(async () => {
      await this.page.locator('.explorer-folders-view').getByText(name, { exact: true }).dblclick(briefly);
      await this.page.locator(`.editor-group-container.active .focused[data-uri$="/${name}"]`).waitFor(briefly);
    });
  }

  /** Waits until the server has read the workspace. */
  async ready(): Promise<void> {
    await this.status.locator('.codicon-copy').waitFor();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Opens the command palette on a title, and returns the row that has it, if there is one. */
  async palette(title: string): Promise<Locator> {
    await this.press('F1');
    await this.picker.locator('input[type=text]').fill(`>${title}`, briefly);
    return this.picker.locator('.monaco-list-row .label-name').getByText(title, { exact: true }).first();
  }

  async run(title: string): Promise<void> {
    await eventually(async () => (await this.palette(title)).click(briefly));
  }

  /** Replaces the user's settings. */
  configure(settings: Record<string, unknown>): Promise<void> {
    return this.replaceSettings('Preferences: Open User Settings (JSON)', { ...baseSettings, ...settings });
  }

  /** Sets refrain.path. It belongs to a machine, and code-server's is a remote one. */
  chooseProgram(program: string): Promise<void> {
    const machine = new URL(this.page.url()).host;
    return this.replaceSettings(`Preferences: Open Remote Settings (JSON) (${machine})`, { 'refrain.path': program });
  }

  /** Types the settings, since code-server would not notice a write to their file from outside. */
  private async replaceSettings(command: string, settings: Record<string, unknown>): Promise<void> {
    const tab = this.page.locator('.tab[data-resource-name="settings.json"]');
    await this.run(command);
    await this.page.locator('.monaco-editor.focused[data-uri$="/settings.json"]').waitFor();
    await this.press('Control+a');
    await this.page.keyboard.insertText(JSON.stringify(settings));
    await tab.and(this.page.locator('.dirty')).waitFor();
    await this.press('Control+s');
    await tab.and(this.page.locator(':not(.dirty)')).waitFor();
    await this.press('F6');
    await tab.waitFor({ state: 'detached' });
  }

  /** Waits until the editor groups show these files, from left to right. */
  async expectFiles(...names: string[]): Promise<void> {
    await eventually(async () => {
      const tabs = await this.page.locator('.tab.active').all();
      assert.deepEqual(await Promise.all(tabs.map((tab) => tab.getAttribute('data-resource-name', briefly))), names);
    });
  }

  /** Double-clicks a word. On a busy machine two clicks can come too far apart to count. */
  async select(word: string): Promise<void> {
    const selection = this.page.locator('[id="status.editor.selection"]', { hasText: `(${word.length} selected)` });
    await eventually(async () => {
      await this.page.mouse.dblclick(...(await this.pointAt(word)));
      await selection.waitFor(briefly);
    });
  }

  /** Opens the quick-fix menu at the cursor, and returns the row with a title. */
  async quickFix(title: RegExp): Promise<Locator> {
    const row = this.page.locator('.action-widget .monaco-list-row', { hasText: title });
    await eventually(async () => {
      await this.press('Escape', 'Control+.');
      await row.waitFor(briefly);
    });
    return row;
  }

  /** Opens the context menu on a word. */
  async contextMenu(word: string): Promise<Locator> {
    const menu = this.page.locator('.monaco-menu');
    await eventually(async () => {
      await this.page.mouse.click(...(await this.pointAt(word)), { button: 'right' });
      await menu.getByText('Command Palette').waitFor(briefly);
    });
    return menu;
  }

  /** The middle of a word in the active editor. */
  async pointAt(word: string): Promise<[number, number]> {
    const line = this.editor.locator('.view-line', { hasText: word }).first();
    return line.evaluate((element, word): [number, number] => {
      const nodes = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (nodes.nextNode()) {
        const at = nodes.currentNode.textContent?.indexOf(word) ?? -1;
        if (at >= 0) {
          const range = document.createRange();
          range.setStart(nodes.currentNode, at);
          range.setEnd(nodes.currentNode, at + word.length);
          const box = range.getBoundingClientRect();
          return [box.x + box.width / 2, box.y + box.height / 2];
        }
      }
      throw new Error(`"${word}" is not on screen`);
    }, word);
  }

  /** Rests the mouse on a word until its hover says something. */
  async hover(word: string, expected: RegExp): Promise<Locator> {
    const hover = this.editor.locator('.monaco-hover:visible', { hasText: expected });
    await eventually(async () => {
      const point = await this.pointAt(word);
      await this.press('Escape');
      // A context menu swallows the button's release, and an editor shows no hover while it thinks one is down.
      await this.page.mouse.move(...point);
      await this.page.mouse.up();
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(...point, { steps: 3 });
      await hover.waitFor(briefly);
    });
    return hover;
  }

  /** Keeps a picture of the window in test-results. */
  async shoot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(results, `${name}.png`), animations: 'disabled' });
  }

  /** Closes every editor without saving. */
  async closeEditors(): Promise<void> {
    const tabs = this.page.locator('.tabs-container .tab');
    await this.page.mouse.move(0, 0);
    await this.press('Escape', 'Escape');
    await eventually(async () => {
      await this.press('F6');
      assert.equal(await tabs.count(), 0);
    });
  }
}

// "Find All Occurrences" and "Search Workspace".
import * as vscode from 'vscode';
import type * as lsp from 'vscode-languageclient/node';
import { nameOf, open, peek } from './places';
import type { Server } from './server';
import { counted, plain, reason } from './wording';

const pickerLimit = 200;

/** Peeks at every occurrence of the selection, or of the word at the cursor. */
export async function findSelection(server: Server, { document, selection }: vscode.TextEditor): Promise<void> {
  const range = selection.isEmpty ? document.getWordRangeAtPosition(selection.active) : selection;
  if (!range) {
    throw new Error('Select the text to find.');
  }
  const text = document.getText(range);
  const find = (exact: boolean) => server.execute('refrain.findOccurrences', { text, exact });
  // Part of a word, or punctuation alone, is found only as written.
  let found = await find(!/[\p{L}\p{N}]/u.test(text));
  if (found.total === 0) {
    found = await find(true);
  }
  if (found.total === 0) {
    throw new Error('That text is nowhere in the workspace.');
  }
  vscode.window.setStatusBarMessage(summary(found.locations.length, found.total), 5000);
  await peek(document.uri, range.start, found.locations);
}

interface Hit extends vscode.QuickPickItem {
  place: lsp.Location;
}

/** A picker that searches again on each keystroke. */
export class WorkspaceSearch implements vscode.Disposable {
  private readonly picker = vscode.window.createQuickPick<Hit>();
  private exact = false;
  private pending: vscode.CancellationTokenSource | undefined;

  constructor(private readonly server: Server) {
    // Keeps the server's order. The property is not in the stable API, and harmless where it is unknown.
    Object.assign(this.picker, { sortByLabel: false });
    this.picker.onDidChangeValue(() => void this.search());
    this.picker.onDidHide(() => this.pending?.cancel());
    this.picker.onDidTriggerButton(() => {
      this.exact = !this.exact;
      void this.search();
    });
    this.picker.onDidAccept(() => {
      const [hit] = this.picker.selectedItems;
      if (hit) {
        this.picker.hide();
        void open(hit.place);
      }
    });
  }

  /** Starts from the selection, or else from the last search. */
  show(): void {
    const editor = vscode.window.activeTextEditor;
    if (editor && !editor.selection.isEmpty && editor.selection.isSingleLine) {
      this.picker.value = editor.document.getText(editor.selection);
    }
    void this.search();
    this.picker.show();
  }

  dispose(): void {
    this.picker.dispose();
  }

  private async search(): Promise<void> {
    const { picker, exact } = this;
    this.pending?.cancel();
    this.pending = new vscode.CancellationTokenSource();
    const { token } = this.pending;
    this.showMode();
    if (picker.value.trim() === '') {
      this.showHits([], 'Search Workspace');
      return;
    }
    picker.busy = true;
    try {
      const query = { text: picker.value, exact, prefix: !exact, preview: true, limit: pickerLimit };
      const { total, locations, previews } = await this.server.execute('refrain.findOccurrences', query, token);
      if (!token.isCancellationRequested) {
        const hits = locations.map((place, i) => hitAt(place, previews?.[i] ?? ''));
        this.showHits(hits, summary(hits.length, total));
      }
    } catch (error) {
      if (!token.isCancellationRequested) {
        this.showHits([], reason(error));
      }
    }
  }

  private showMode(): void {
    const { picker, exact } = this;
    picker.placeholder = exact ? 'Any text, exactly as written' : 'Words, whatever their case, wrapping and markup';
    picker.buttons = [
      exact
        ? { iconPath: new vscode.ThemeIcon('whole-word'), tooltip: 'Match Words' }
        : { iconPath: new vscode.ThemeIcon('case-sensitive'), tooltip: 'Match Exactly' },
    ];
  }

  private showHits(hits: Hit[], title: string): void {
    this.picker.items = hits;
    this.picker.title = `${title} (${this.exact ? 'exact' : 'words'})`;
    this.picker.busy = false;
  }
}

function hitAt(place: lsp.Location, preview: string): Hit {
  // The picker's own filter knows nothing of wraps and markup, hence alwaysShow.
  return { label: plain(preview), detail: plain(nameOf(place)), alwaysShow: true, place };
}

function summary(shown: number, total: number): string {
  return `${shown < total ? `The first ${shown} of ` : ''}${counted(total, 'occurrence')}`;
}

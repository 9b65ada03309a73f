// "Compare": two copies side by side in their own files, where they can be edited.
// A diff editor would mark every line of two copies that are only wrapped differently.
import * as vscode from 'vscode';
import type * as lsp from 'vscode-languageclient/node';
import { nameOf, open, toRange } from './places';
import type { Server } from './server';
import { plain } from './wording';

/** The border keeps a difference visible through the highlight of the passage at the cursor. */
function difference(background: string, border: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor(background),
    borderColor: new vscode.ThemeColor(border),
    borderStyle: 'solid',
    borderWidth: '1px',
    fontWeight: 'bold',
  });
}

export class Comparison implements vscode.Disposable {
  private readonly passage = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.rangeHighlightBackground'),
  });
  private readonly removed = difference('diffEditor.removedTextBackground', 'charts.red');
  private readonly inserted = difference('diffEditor.insertedTextBackground', 'charts.green');
  private editors: vscode.TextEditor[] = [];
  private readonly listeners = [
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.editors.some((editor) => editor.document === document)) {
        this.clear();
      }
    }),
    vscode.window.onDidChangeVisibleTextEditors((visible) => {
      if (this.editors.some((editor) => !visible.includes(editor))) {
        this.clear();
      }
    }),
  ];

  constructor(private readonly server: Server) {}

  async showAtCursor({ document, selection: { active } }: vscode.TextEditor): Promise<void> {
    const argument = { uri: document.uri.toString(), position: { line: active.line, character: active.character } };
    await this.show((await this.server.execute('refrain.showCopies', argument)).locations);
  }

  /** Compares the first place with another, which the user picks if there are several. */
  async show([a, ...others]: lsp.Location[]): Promise<void> {
    if (!a || others.length === 0) {
      throw new Error('Put the cursor in a repeated passage to compare its copies.');
    }
    const b = others.length === 1 ? others[0] : await pick(a, others);
    if (!b) {
      return;
    }
    this.clear();
    const left = await this.reveal(a, vscode.ViewColumn.One);
    const right = await this.reveal(b, vscode.ViewColumn.Two);
    this.editors = [left, right];
    const differences = await this.server.execute('refrain.differences', { a, b });
    left.setDecorations(this.removed, differences.a.map(toRange));
    right.setDecorations(this.inserted, differences.b.map(toRange));
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners, this.passage, this.removed, this.inserted).dispose();
  }

  private async reveal(place: lsp.Location, viewColumn: vscode.ViewColumn): Promise<vscode.TextEditor> {
    const range = toRange(place.range);
    const editor = await open(place, { viewColumn, selection: range.with({ end: range.start }) });
    editor.revealRange(range, vscode.TextEditorRevealType.AtTop);
    editor.setDecorations(this.passage, [range]);
    return editor;
  }

  private clear(): void {
    for (const editor of this.editors.splice(0)) {
      for (const type of [this.passage, this.removed, this.inserted]) {
        editor.setDecorations(type, []);
      }
    }
  }
}

async function pick(first: lsp.Location, others: lsp.Location[]): Promise<lsp.Location | undefined> {
  const items = others.map((place) => ({ label: plain(nameOf(place)), place }));
  return (await vscode.window.showQuickPick(items, { title: `Compare ${nameOf(first)} with` }))?.place;
}

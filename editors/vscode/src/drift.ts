// Marks the words in which a drifted copy differs. A copy that is only a hint gets no marks
// here: the editor's own highlight shows its words while the cursor is in it.
import * as vscode from 'vscode';
import { toRange } from './places';
import { Refresher } from './refresher';
import type { Server } from './server';

export class DriftMarks implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.wordHighlightStrongBackground'),
    fontWeight: 'bold',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  private readonly refresher = new Refresher(() => this.markAll());
  private readonly listeners: vscode.Disposable[];

  constructor(private readonly server: Server) {
    const events: vscode.Event<unknown>[] = [
      server.onDidChangeFindings,
      server.onDidChangeState,
      vscode.window.onDidChangeVisibleTextEditors,
    ];
    this.listeners = events.map((event) => event(() => this.refresher.request()));
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners, this.refresher, this.decoration).dispose();
  }

  private async markAll(): Promise<void> {
    for (const editor of vscode.window.visibleTextEditors) {
      const { version } = editor.document;
      // The document may close meanwhile, and a server that stops says so itself.
      const words = await this.wordsIn(editor.document).catch(() => []);
      if (editor.document.version === version) {
        editor.setDecorations(this.decoration, words);
      }
    }
  }

  private async wordsIn({ uri }: vscode.TextDocument): Promise<vscode.Range[]> {
    const isLoudDrift = ({ code, severity }: vscode.Diagnostic) =>
      (code === 'drifted-copy' || code === 'similar-code') && severity !== vscode.DiagnosticSeverity.Hint;
    if (!vscode.languages.getDiagnostics(uri).some(isLoudDrift)) {
      return [];
    }
    const { copies } = await this.server.execute('refrain.differingWords', { uri: uri.toString() });
    return copies.filter(({ quiet }) => !quiet).flatMap(({ words }) => words.map(toRange));
  }
}

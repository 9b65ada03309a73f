// Shows the server's diagnostics, except a doubled word that is still being typed:
// on the way to "the theory" the text reads "the the".
import * as vscode from 'vscode';

/** The cursor's move and the edit that caused it are separate events, in no promised order. */
const settleMs = 100;

interface Typing {
  document: vscode.TextDocument;
  /** The offsets where the last edit left its cursors. */
  cursors: number[];
  /** The whole of a list that was shown only in part. */
  withheld?: vscode.Diagnostic[];
}

export class Diagnostics implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('refrain');
  /** By URI, the version of each open document's last edit. */
  private readonly versions = new Map<string, number>();
  private typing: Typing | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners = [
    vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
    vscode.workspace.onDidCloseTextDocument((document) => this.closed(document)),
    vscode.window.onDidChangeTextEditorSelection(() => this.moved()),
    vscode.window.onDidChangeActiveTextEditor(() => this.moved()),
  ];

  publish(uri: vscode.Uri, version: number | undefined, diagnostics: vscode.Diagnostic[]): void {
    const key = uri.toString();
    // An answer to an older text may hold a double that the cursor has passed. A newer one always follows.
    if (version !== undefined && version < (this.versions.get(key) ?? 0)) {
      return;
    }
    const typing = this.typing;
    if (typing?.document.uri.toString() !== key) {
      this.collection.set(uri, diagnostics);
      return;
    }
    const shown = diagnostics.filter((diagnostic) => !isBeingTyped(diagnostic, typing));
    typing.withheld = shown.length < diagnostics.length ? diagnostics : undefined;
    this.collection.set(uri, shown);
  }

  clear(): void {
    this.typing = undefined;
    this.collection.clear();
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.collection, ...this.listeners).dispose();
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0) {
      return;
    }
    this.versions.set(document.uri.toString(), document.version);
    if (document === vscode.window.activeTextEditor?.document) {
      if (this.typing?.document !== document) {
        this.release();
      }
      this.typing = { document, cursors: endsOf(contentChanges) };
      this.moved();
    } else if (document === this.typing?.document) {
      this.typing = undefined;
    }
  }

  private closed(document: vscode.TextDocument): void {
    this.versions.delete(document.uri.toString());
    if (document === this.typing?.document) {
      this.typing = undefined;
    }
  }

  private moved(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const editor = vscode.window.activeTextEditor;
      const typing = this.typing;
      const stayed =
        typing &&
        editor?.document === typing.document &&
        typing.cursors.includes(editor.document.offsetAt(editor.selection.active));
      if (!stayed) {
        this.release();
      }
    }, settleMs);
  }

  private release(): void {
    if (this.typing?.withheld) {
      this.collection.set(this.typing.document.uri, this.typing.withheld);
    }
    this.typing = undefined;
  }
}

/** Either word may be the unfinished one: "then" can be typed in front of "the". */
function isBeingTyped({ code, range }: vscode.Diagnostic, { document, cursors }: Typing): boolean {
  if ((typeof code === 'object' ? code.value : code) !== 'doubled-word') {
    return false;
  }
  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  return cursors.some((cursor) => start < cursor && cursor <= end);
}

/** Where each change's new text ends, once all are applied. */
function endsOf(changes: readonly vscode.TextDocumentContentChangeEvent[]): number[] {
  let shift = 0;
  return [...changes]
    .sort((a, b) => a.rangeOffset - b.rangeOffset)
    .map(({ rangeOffset, rangeLength, text }) => {
      shift += text.length - rangeLength;
      return rangeOffset + rangeLength + shift;
    });
}

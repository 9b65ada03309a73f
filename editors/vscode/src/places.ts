// Naming, opening and peeking at the server's places.
import * as vscode from 'vscode';
import type * as lsp from 'vscode-languageclient/node';

export function toRange({ start, end }: lsp.Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Such as docs/guide.md:41. */
export function nameOf({ uri, range }: lsp.Location): string {
  return `${vscode.workspace.asRelativePath(vscode.Uri.parse(uri))}:${range.start.line + 1}`;
}

export function open(place: lsp.Location, options?: vscode.TextDocumentShowOptions): Thenable<vscode.TextEditor> {
  return vscode.window.showTextDocument(vscode.Uri.parse(place.uri), { selection: toRange(place.range), ...options });
}

/** Lists the places in a peek window below a position. */
export async function peek(uri: vscode.Uri, position: vscode.Position, places: lsp.Location[]): Promise<void> {
  const locations = places.map((place) => new vscode.Location(vscode.Uri.parse(place.uri), toRange(place.range)));
  await vscode.commands.executeCommand('editor.action.peekLocations', uri, position, locations, 'peek');
}

/** Peeks, from below the first place, at the others: that one is on screen already. */
export async function peekCopies({ locations: [here, ...copies] }: { locations: lsp.Location[] }): Promise<void> {
  if (here) {
    await peek(vscode.Uri.parse(here.uri), toRange(here.range).end, copies);
  }
}

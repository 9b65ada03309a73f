import * as vscode from 'vscode';
import type { Server, State } from './server';
import { counted } from './wording';

/** Shows what the server is doing in the status bar. A click leads to the next step. */
export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('refrain.status', vscode.StatusBarAlignment.Right);
  item.name = 'Refrain';
  const update = (state: State) => {
    [item.text, item.tooltip, item.command] = describe(state);
    const broken = state.state === 'error' || state.state === 'stopped';
    item.backgroundColor = broken ? new vscode.ThemeColor('statusBarItem.errorBackground') : undefined;
  };
  update(server.state);
  item.show();
  return vscode.Disposable.from(item, server.onDidChangeState(update));
}

function describe(state: State): [text: string, tooltip: string, command: string] {
  switch (state.state) {
    case 'starting':
      return ['$(sync~spin) Refrain', 'Refrain is starting.', 'refrain.showLog'];
    case 'indexing':
      return ['$(sync~spin) Refrain: indexing', `${counted(state.files, 'file')} read so far.`, 'refrain.showLog'];
    case 'ready':
      return ['$(copy) Refrain', state.message ?? `${counted(state.files, 'file')} indexed.`, 'refrain.repeats.focus'];
    case 'error':
      return ['$(error) Refrain: error', state.message ?? 'See the log.', 'refrain.showLog'];
    case 'stopped':
      return ['$(error) Refrain: stopped', state.message, 'refrain.restart'];
  }
}

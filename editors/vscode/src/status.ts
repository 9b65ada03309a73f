import * as vscode from 'vscode';
import { type FileStatus, schemes } from './protocol';
import type { Server, State } from './server';
import { counted } from './wording';

/** Shows in the status bar what the server is doing, and why it passes over a file. A click leads to the next step. */
export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('refrain.status', vscode.StatusBarAlignment.Right);
  item.name = 'Refrain';
  let file: FileStatus | undefined;
  let latest = 0;

  const draw = () => {
    const { state } = server;
    [item.text, item.tooltip, item.command] = describe(state, file);
    const broken = state.state === 'error' || state.state === 'stopped';
    item.backgroundColor = broken ? new vscode.ThemeColor('statusBarItem.errorBackground') : undefined;
  };
  const update = async () => {
    draw();
    const turn = ++latest;
    const answer = await activeFileStatus(server);
    if (turn === latest) {
      file = answer;
      draw();
    }
  };

  draw();
  item.show();
  return vscode.Disposable.from(
    item,
    server.onDidChangeState(update),
    server.onDidChangeFindings(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}

async function activeFileStatus(server: Server): Promise<FileStatus | undefined> {
  const uri = vscode.window.activeTextEditor?.document.uri;
  if (!uri || !schemes.includes(uri.scheme) || server.state.state !== 'ready') {
    return undefined;
  }
  // The file may close meanwhile, and a server that stops says so itself.
  return server.execute('refrain.fileStatus', { uri: uri.toString() }).catch(() => undefined);
}

function describe(state: State, file?: FileStatus): [text: string, tooltip: string, command: string] {
  if (state.state === 'ready' && file?.checked === false) {
    return ['$(copy) Refrain: not checked', `This file is not checked: ${file.reason}`, 'refrain.repeats.focus'];
  }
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

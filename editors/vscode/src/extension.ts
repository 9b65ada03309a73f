import * as vscode from 'vscode';
import { Comparison } from './compare';
import { DriftMarks } from './drift';
import { toggleKnownCopies } from './known';
import { schemes } from './protocol';
import { GroupView, missedEdits, repeats } from './repeats';
import { Row } from './rows';
import { findSelection, WorkspaceSearch } from './search';
import { Server } from './server';
import { overrideKnownCopies, serverProgram } from './settings';
import { StatisticsPanel } from './statistics';
import { showStatus } from './status';
import { plain, reason } from './wording';

let running: Server | undefined;

export function activate({ extensionPath, subscriptions }: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('Refrain', { log: true });
  const server = new Server(extensionPath, log);
  const search = new WorkspaceSearch(server);
  const comparison = new Comparison(server);
  const statistics = new StatisticsPanel(server);
  subscriptions.push(
    log,
    server,
    search,
    comparison,
    statistics,
    new GroupView(server, missedEdits),
    new GroupView(server, repeats),
    new DriftMarks(server),
    showStatus(server),
    followSettings(server, extensionPath),
    command('refrain.findSelection', () => findSelection(server, activeEditor())),
    command('refrain.searchWorkspace', () => search.show()),
    command('refrain.compare', (row) =>
      row instanceof Row ? comparison.show(row.places) : comparison.showAtCursor(checkedEditor()),
    ),
    command('refrain.showMissedEdits', () => vscode.commands.executeCommand(`${missedEdits.id}.focus`)),
    command('refrain.toggleKnownCopies', () => toggleKnownCopies(server)),
    command('refrain.showStatistics', () => statistics.show(checkedEditor().document)),
    command('refrain.restart', () => server.restart()),
    command('refrain.showLog', () => log.show()),
  );
  running = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

/** Passes settings on to the server, or restarts it when they name another program. */
function followSettings(server: Server, extensionPath: string): vscode.Disposable {
  let program = serverProgram(extensionPath);
  const changed = () => {
    const previous = program;
    program = serverProgram(extensionPath);
    void (program === previous ? server.sendSettings() : server.restart());
  };
  return vscode.Disposable.from(
    vscode.workspace.onDidGrantWorkspaceTrust(changed),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('refrain.knownCopies')) {
        overrideKnownCopies(undefined);
      }
      if (event.affectsConfiguration('refrain')) {
        changed();
      }
    }),
  );
}

/** Registers a command whose failure is one plain sentence, not VS Code's report of an exception. */
function command(name: string, run: (argument: unknown) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(name, async (argument: unknown) => {
    try {
      await run(argument);
    } catch (error) {
      void vscode.window.showWarningMessage(plain(reason(error)));
    }
  });
}

function activeEditor(): vscode.TextEditor {
  const editor = vscode.window.activeTextEditor;
  if (!editor) {
    throw new Error('Open a text file first.');
  }
  return editor;
}

function checkedEditor(): vscode.TextEditor {
  const editor = activeEditor();
  if (!schemes.includes(editor.document.uri.scheme)) {
    throw new Error('Refrain checks files and untitled buffers, and this editor shows neither.');
  }
  return editor;
}

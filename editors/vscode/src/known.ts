// "Toggle Known Copies". VS Code all but hides a hint, so the toggle goes between quiet and underlined.
import * as vscode from 'vscode';
import type { KnownCopies } from './protocol';
import type { Server } from './server';
import { overrideKnownCopies } from './settings';

const reports: Record<KnownCopies, string> = { hint: 'only hints', information: 'underlined', off: 'hidden' };

/** The level that the toggle goes back to. */
let quiet: KnownCopies = 'hint';

export async function toggleKnownCopies(server: Server): Promise<void> {
  const { state } = server;
  if (!('knownCopies' in state)) {
    throw new Error('The server is not running yet, or has stopped.');
  }
  let level = quiet;
  if (state.knownCopies !== 'information') {
    quiet = state.knownCopies;
    level = 'information';
  }
  overrideKnownCopies(level);
  await server.sendSettings();
  vscode.window.setStatusBarMessage(`Refrain: known copies are ${reports[level]}.`, 4000);
}

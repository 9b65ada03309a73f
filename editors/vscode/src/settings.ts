import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';
import type { KnownCopies } from './protocol';

const clientOnly = ['path', 'trace'];

let toggledKnownCopies: KnownCopies | undefined;

/** Overrides the setting in this window. Writing it would leave a file in the user's folder, or affect every folder. */
export function overrideKnownCopies(level: KnownCopies | undefined): void {
  toggledKnownCopies = level;
}

/** The settings that the user gave a value, for one folder or for all. A default would override .refrain.toml. */
export function chosenSettings(folderUri?: string): Record<string, unknown> {
  const folders = vscode.workspace.workspaceFolders;
  const onlyFolder = folders?.length === 1 ? folders[0]?.uri : undefined;
  const section = vscode.workspace.getConfiguration('refrain', folderUri ? vscode.Uri.parse(folderUri) : onlyFolder);
  const keys = Object.keys(vscode.workspace.getConfiguration().get<object>('refrain') ?? {});
  const chosen: Record<string, unknown> = {};
  for (const key of keys.filter((key) => !clientOnly.includes(key))) {
    const layers = section.inspect(key);
    const value = layers?.workspaceFolderValue ?? layers?.workspaceValue ?? layers?.globalValue;
    if (value !== undefined) {
      chosen[key] = value;
    }
  }
  return toggledKnownCopies ? { ...chosen, knownCopies: toggledKnownCopies } : chosen;
}

/** The program to run: refrain.path, else the bundled server, else the one on PATH. */
export function serverProgram(extensionPath: string): string {
  // The manifest restricts refrain.path too. This holds however a workspace spells the setting.
  const section = vscode.workspace.getConfiguration('refrain');
  const chosen = vscode.workspace.isTrusted ? section.get<unknown>('path') : section.inspect('path')?.globalValue;
  if (typeof chosen === 'string' && chosen.trim() !== '') {
    return expand(chosen.trim());
  }
  const bundled = path.join(extensionPath, 'server', process.platform === 'win32' ? 'refrain.exe' : 'refrain');
  return fs.existsSync(bundled) ? bundled : 'refrain';
}

function expand(program: string): string {
  if (/^~[/\\]/.test(program)) {
    return path.join(os.homedir(), program.slice(1));
  }
  // Even the user's own relative path must not reach into a folder that they do not trust.
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  return folder && /[/\\]/.test(program) ? path.resolve(folder.uri.fsPath, program) : program;
}

// Starts a fresh VS Code (code-server in Chromium) with the built package installed, on a copy of the handbook.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';

export const patienceMs = Number(process.env.PATIENCE_MS ?? 90_000);
export const windowSize = { width: 1100, height: 600 };

export const baseSettings = {
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': 'off',
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.reduceMotion': 'on',
  'workbench.editor.enablePreview': false,
  'workbench.editor.restoreViewState': false,
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'security.workspace.trust.startupPrompt': 'never',
  'json.schemaDownload.enable': false,
  'workbench.hover.delay': 600_000,
  'workbench.editor.useModal': 'off',
  'breadcrumbs.enabled': false,
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.autoSurround': 'never',
  'editor.hover.above': false,
  'editor.stickyScroll.enabled': false,
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.fontFamily': 'DejaVu Sans Mono',
  'editor.fontSize': 13,
  'editor.quickSuggestions': { other: 'off', comments: 'off', strings: 'off' },
};

export function required(name: string): string {
  const value = process.env[name];
  if (!value) {
    throw new Error(`${name} is not set; run the tests with make.`);
  }
  return value;
}

export class Session {
  readonly home = fs.mkdtempSync(path.join(os.tmpdir(), 'refrain-vscode-'));
  readonly root = path.join(this.home, 'handbook');
  private codeServer: ChildProcess | undefined;
  private browser: Browser | undefined;

  constructor() {
    fs.cpSync(path.join(import.meta.dirname, '../../testdata/handbook'), this.root, { recursive: true });
    this.write('config.yaml', 'auth: none\n');
    this.write('data/User/settings.json', JSON.stringify(baseSettings));
    // Through the palette this would act on whichever editor had the focus once the palette closed.
    const keys = [{ key: 'f6', command: 'workbench.action.revertAndCloseActiveEditor' }];
    this.write('data/User/keybindings.json', JSON.stringify(keys));
    process.on('exit', this.kill);
  }

  /** Writes a file below the home folder in one step, so that no watcher reads half of it. */
  write(name: string, text: string): string {
    const [file, draft] = [path.join(this.home, name), path.join(this.home, 'draft')];
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, text, { mode: 0o755 });
    fs.renameSync(draft, file);
    return file;
  }

  /** Commits the folder, and makes it a repository first if need be. */
  commit(): void {
    const env = { PATH: process.env.PATH, HOME: this.home, GIT_CONFIG_NOSYSTEM: '1' };
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
    for (const args of [['init'], ['add', '--all'], ['commit', '--message', 'change']]) {
      execFileSync('git', [...identity, ...args], { cwd: this.root, env, stdio: 'pipe' });
    }
  }

  async open(trusted: boolean): Promise<Page> {
    const url = await this.serve(trusted);
    this.browser = await chromium.launch({
      executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--disable-lcd-text',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    });
    const page = await this.browser.newPage({ viewport: windowSize });
    page.setDefaultTimeout(patienceMs);
    await page.goto(`${url}/?folder=${encodeURIComponent(this.root)}`);
    return page;
  }

  async close(): Promise<void> {
    await this.browser?.close();
    this.kill();
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  private serve(trusted: boolean): Promise<string> {
    const { home } = this;
    const entry = path.join(required('REFRAIN_EDITORS_CACHE'), 'code-server/node_modules/code-server/out/node/entry.js');
    const folders = { HOME: home, XDG_DATA_HOME: home, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home };
    const env = { PATH: process.env.PATH, EXTENSIONS_GALLERY: '{}', ...folders };
    const base = [entry, '--config', `${home}/config.yaml`, '--disable-telemetry', '--disable-update-check'];
    base.push('--user-data-dir', `${home}/data`, '--extensions-dir', `${home}/extensions`);
    execFileSync(process.execPath, [...base, '--install-extension', required('VSIX')], { env, stdio: 'pipe' });

    const args = [...base, '--bind-addr', '127.0.0.1:0', '--disable-proxy'];
    if (trusted) {
      args.push('--disable-workspace-trust');
    }
    const child = spawn(process.execPath, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    this.codeServer = child;
    return new Promise((resolve, reject) => {
      let output = '';
      const read = (data: Buffer) => {
        output += data.toString();
        const url = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
        if (url) {
          resolve(url);
        }
      };
      child.stdout.on('data', read);
      child.stderr.on('data', read);
      child.on('exit', () => reject(new Error(`code-server exited:\n${output}`)));
    });
  }

  /** Ends code-server's process group, which has the extension host and the language server. */
  private readonly kill = (): void => {
    process.off('exit', this.kill);
    const { pid, exitCode } = this.codeServer ?? {};
    this.codeServer = undefined;
    if (pid && exitCode === null) {
      process.kill(-pid, 'SIGKILL');
    }
  };
}

// The server's life: starting it, talking to it, and saying once why it stopped.
import * as vscode from 'vscode';
import * as lsp from 'vscode-languageclient/node';
import { Diagnostics } from './diagnostics';
import { Navigation } from './navigation';
import { peekCopies } from './places';
import { type Commands, type Status, schemes } from './protocol';
import { chosenSettings, serverProgram } from './settings';
import { plain } from './wording';

export type State = Status | { state: 'starting' } | { state: 'stopped'; message: string };

class Client extends lsp.LanguageClient {
  /** The library raises up to three notifications for one failure. This logs them instead. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  /** The quick-fix menu hides a disabled action, and so its reason. The server's other form of a refusal shows it. */
  protected override fillInitializeParams(params: lsp.InitializeParams): void {
    super.fillInitializeParams(params);
    delete params.capabilities.textDocument?.codeAction?.disabledSupport;
  }
}

export class Server implements vscode.Disposable {
  private readonly stateChanged = new vscode.EventEmitter<State>();
  private readonly findingsChanged = new vscode.EventEmitter<void>();
  readonly onDidChangeState = this.stateChanged.event;
  readonly onDidChangeFindings = this.findingsChanged.event;
  state: State = { state: 'starting' };

  private readonly diagnostics = new Diagnostics();
  private client: lsp.LanguageClient | undefined;
  /** The last restart asked for. Chaining on it keeps two servers from running at once. */
  private started = Promise.resolve();

  constructor(
    private readonly extensionPath: string,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  restart(): Promise<void> {
    this.started = this.started.then(() => this.stop()).then(() => this.start());
    return this.started;
  }

  async execute<C extends keyof Commands>(
    command: C,
    argument: Commands[C]['argument'],
    token?: vscode.CancellationToken,
  ): Promise<Commands[C]['result']> {
    await this.started;
    if (!this.client) {
      throw new Error('The server is not running. Run "Refrain: Restart Server".');
    }
    const params = { command, arguments: [argument] };
    return (await this.client.sendRequest(lsp.ExecuteCommandRequest.type, params, token)) as Commands[C]['result'];
  }

  async sendSettings(): Promise<void> {
    await this.started;
    await this.client?.sendNotification(lsp.DidChangeConfigurationNotification.type, {
      settings: { refrain: chosenSettings() },
    });
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    this.diagnostics.clear();
    await client?.dispose().catch((error: unknown) => this.log.warn(`Stopping the server: ${String(error)}`));
  }

  dispose(): void {
    this.diagnostics.dispose();
    this.stateChanged.dispose();
    this.findingsChanged.dispose();
  }

  private async start(): Promise<void> {
    const program = serverProgram(this.extensionPath);
    this.log.info(`Starting ${program}`);
    this.setState({ state: 'starting' });
    const client = this.newClient(program);
    this.client = client;
    // A program that never answers must not hold up the restart that replaces it.
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('no answer in a minute')), 60_000);
    });
    try {
      await Promise.race([client.start(), silence]);
    } catch (error) {
      this.log.error(String(error));
      this.fail(client, cannotStart(program), 'Open Settings');
    } finally {
      clearTimeout(timer);
    }
  }

  private newClient(program: string): lsp.LanguageClient {
    // Windows looks for a program in the working directory first, so that is never the workspace.
    const executable = { command: program, args: ['lsp', '--stdio'], options: { cwd: this.extensionPath } };
    const client: lsp.LanguageClient = new Client('refrain', 'Refrain', executable, {
      documentSelector: schemes.map((scheme) => ({ scheme })),
      outputChannel: this.log,
      initializationOptions: { plugin: true, settings: chosenSettings() },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: lsp.ErrorAction.Continue }),
        closed: () => {
          if (client.initializeResult) {
            this.fail(client, 'The Refrain server stopped unexpectedly. Restart it; the log may say why.', 'Restart');
          } else {
            this.fail(client, cannotStart(program), 'Open Settings');
          }
          return { action: lsp.CloseAction.DoNotRestart };
        },
      },
      middleware: middleware(() => navigation),
    });
    const navigation = new Navigation(client);
    this.listen(client, navigation);
    return client;
  }

  /** A client that is being stopped may still hear from its server, and is ignored. */
  private listen(client: lsp.LanguageClient, navigation: Navigation): void {
    client.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, version, diagnostics }) => {
      if (client === this.client) {
        const convert = client.protocol2CodeConverter;
        this.diagnostics.publish(convert.asUri(uri), version, diagnostics.map(convert.asDiagnostic.bind(convert)));
      }
    });
    client.onNotification('refrain/findingsChanged', () => this.findingsChanged.fire());
    client.onNotification('refrain/status', (status: Status) => {
      if (client === this.client) {
        this.setState(status);
        if (status.state !== 'indexing') {
          navigation.refresh();
        }
      }
    });
  }

  private fail(client: lsp.LanguageClient, message: string, remedy: 'Restart' | 'Open Settings'): void {
    if (client !== this.client) {
      return;
    }
    void this.stop();
    this.setState({ state: 'stopped', message });
    void vscode.window.showErrorMessage(plain(message), remedy, 'Show Log').then(async (choice) => {
      if (choice === 'Restart') {
        await this.restart();
      } else if (choice === 'Open Settings') {
        await vscode.commands.executeCommand('workbench.action.openSettings', 'refrain.path');
      } else if (choice === 'Show Log') {
        this.log.show();
      }
    });
  }

  private setState(state: State): void {
    this.state = state;
    this.stateChanged.fire(state);
  }
}

function cannotStart(program: string): string {
  return `Refrain could not start "${program}". Set refrain.path to the refrain program, or clear it to use the bundled one.`;
}

/** The navigation needs the client, which needs this; hence the function. */
function middleware(navigation: () => Navigation): lsp.Middleware {
  return {
    workspace: {
      configuration: ({ items }) =>
        items.map((item) => (item.section === 'refrain' ? chosenSettings(item.scopeUri) : null)),
    },
    didOpen: (document, next) => next(document).then(() => navigation().opened(document)),
    didClose: (document, next) => {
      navigation().closed(document);
      return next(document);
    },
    // Every action fixes a finding, so there is no light bulb where none is shown.
    provideCodeActions: (document, range, context, token, next) =>
      context.triggerKind === vscode.CodeActionTriggerKind.Automatic && context.diagnostics.length === 0
        ? []
        : next(document, range, context, token),
    executeCommand: async (command, args, next) => {
      // A refusal quotes the user's words, which a message from the server could turn into links.
      if (command === 'refrain.explain') {
        void vscode.window.showInformationMessage(plain((args[0] as { message: string }).message));
        return null;
      }
      // The lens's command answers with places, which the editor has to show.
      const result: unknown = await next(command, args);
      if (command === 'refrain.showCopies' && result) {
        await peekCopies(result as Commands['refrain.showCopies']['result']);
      }
      return result;
    },
  };
}

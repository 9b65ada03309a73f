// "Show Text Statistics": a panel that follows one document as it is edited.
import * as vscode from 'vscode';
import { Refresher } from './refresher';
import type { Server } from './server';
import { errorPage, statisticsPage } from './statistics-page';
import { reason } from './wording';

export class StatisticsPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private document: vscode.TextDocument | undefined;
  private readonly refresher = new Refresher(() => this.render());
  private readonly listener = vscode.workspace.onDidChangeTextDocument(({ document }) => {
    if (document === this.document) {
      this.refresher.request();
    }
  });

  constructor(private readonly server: Server) {}

  show(document: vscode.TextDocument): void {
    this.document = document;
    if (this.panel) {
      this.panel.reveal(undefined, true);
    } else {
      const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.panel = vscode.window.createWebviewPanel('refrain.statistics', 'Text Statistics', beside, {
        localResourceRoots: [],
      });
      this.panel.onDidDispose(() => (this.panel = this.document = undefined));
      this.panel.onDidChangeViewState(() => this.refresher.request());
    }
    this.refresher.request();
  }

  dispose(): void {
    this.panel?.dispose();
    this.listener.dispose();
    this.refresher.dispose();
  }

  private async render(): Promise<void> {
    const { panel, document } = this;
    if (!panel?.visible || !document || document.isClosed) {
      return;
    }
    const page = await this.measure(document.uri);
    if (panel === this.panel) {
      panel.webview.html = page;
    }
  }

  private async measure(uri: vscode.Uri): Promise<string> {
    try {
      const [words, letters] = await Promise.all([
        this.server.execute('refrain.stats', { uri: uri.toString(), unit: 'words' }),
        this.server.execute('refrain.stats', { uri: uri.toString(), unit: 'letters' }),
      ]);
      return statisticsPage(vscode.workspace.asRelativePath(uri), words, letters);
    } catch (error) {
      return errorPage(reason(error));
    }
  }
}

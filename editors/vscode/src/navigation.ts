// Offers hover, references and highlight only in the languages where the server answers them.
// A provider that always says nothing would still put "Go to References" in a code file's menus.
import type * as vscode from 'vscode';
import * as lsp from 'vscode-languageclient/node';
import { type Commands, schemes } from './protocol';

export class Navigation {
  private readonly features: lsp.DynamicFeature<lsp.TextDocumentRegistrationOptions>[];
  /** Whether the server navigates in each open document; false until it has said. */
  private readonly documents = new Map<vscode.TextDocument, boolean>();
  private languages = new Set<string>();

  constructor(private readonly client: lsp.LanguageClient) {
    this.features = [
      client.getFeature(lsp.HoverRequest.method),
      client.getFeature(lsp.ReferencesRequest.method),
      client.getFeature(lsp.DocumentHighlightRequest.method),
    ];
    for (const feature of this.features) {
      feature.initialize = () => undefined; // It would register for every document.
    }
  }

  opened(document: vscode.TextDocument): void {
    this.documents.set(document, false);
    void this.ask(document);
  }

  closed(document: vscode.TextDocument): void {
    this.documents.delete(document);
    this.register();
  }

  /** Asks again, since the answer depends on the settings. */
  refresh(): void {
    for (const document of this.documents.keys()) {
      void this.ask(document);
    }
  }

  private async ask(document: vscode.TextDocument): Promise<void> {
    const params = { command: 'refrain.documentKind', arguments: [{ uri: document.uri.toString() }] };
    try {
      const kind: unknown = await this.client.sendRequest(lsp.ExecuteCommandRequest.type, params);
      if (this.documents.has(document)) {
        this.documents.set(document, (kind as Commands['refrain.documentKind']['result']).navigation);
        this.register();
      }
    } catch (error) {
      this.client.debug('The document closed, or the server stopped.', error, false);
    }
  }

  private register(): void {
    const wanted = new Set([...this.documents].filter(([, on]) => on).map(([document]) => document.languageId));
    const added = [...wanted].filter((language) => !this.languages.has(language));
    const dropped = [...this.languages].filter((language) => !wanted.has(language));
    this.languages = wanted;
    for (const feature of this.features) {
      for (const language of dropped) {
        feature.unregister(language);
      }
      for (const language of added) {
        const documentSelector = schemes.map((scheme) => ({ scheme, language }));
        feature.register({ id: language, registerOptions: { documentSelector } });
      }
    }
  }
}

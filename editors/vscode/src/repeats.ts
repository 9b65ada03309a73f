// The views "Missed Edits" and "Repeats": groups in the server's order, each with its places.
import * as vscode from 'vscode';
import type { Group } from './protocol';
import { Refresher } from './refresher';
import { groupRows, type Row } from './rows';
import type { Server } from './server';
import { reason } from './wording';

const groupLimit = 500;

interface Listing {
  id: string;
  /** The one rule that it keeps to. */
  rule?: string;
  whenEmpty: string;
}

export const repeats: Listing = { id: 'refrain.repeats', whenEmpty: 'Nothing repeats in this workspace.' };
export const missedEdits: Listing = {
  id: 'refrain.missedEdits',
  rule: 'missed-edit',
  whenEmpty: 'No edit has missed a copy.',
};

export class GroupView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view: vscode.TreeView<Row>;
  private readonly refresher = new Refresher(() => this.load());
  private readonly listeners: vscode.Disposable[];
  private groups: Group[] = [];

  constructor(
    private readonly server: Server,
    private readonly listing: Listing,
  ) {
    this.view = vscode.window.createTreeView(listing.id, { treeDataProvider: this, showCollapseAll: true });
    const events: vscode.Event<unknown>[] = [
      server.onDidChangeFindings,
      server.onDidChangeState,
      this.view.onDidChangeVisibility,
    ];
    this.listeners = events.map((event) => event(() => this.refresher.request()));
  }

  getTreeItem(row: Row): Row {
    return row;
  }

  getChildren(parent?: Row): Row[] {
    return parent ? parent.children : groupRows(this.groups);
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners, this.refresher, this.view, this.changed).dispose();
  }

  private async load(): Promise<void> {
    if (!this.view.visible) {
      return;
    }
    if (this.groups.length === 0 && this.server.state.state === 'indexing') {
      this.view.message = 'Indexing…';
    }
    try {
      const { rule, whenEmpty } = this.listing;
      const { total, groups } = await this.server.execute('refrain.listRepeats', { limit: groupLimit, rule });
      this.view.description = total > groups.length ? `first ${groups.length} of ${total}` : `${total || ''}`;
      this.show(groups, total === 0 ? whenEmpty : undefined);
    } catch (error) {
      this.view.description = undefined;
      this.show([], reason(error));
    }
  }

  private show(groups: Group[], message: string | undefined): void {
    this.view.message = message;
    // A refresh can swallow a click, so make none that changes nothing.
    if (JSON.stringify(groups) !== JSON.stringify(this.groups)) {
      this.groups = groups;
      this.changed.fire(undefined);
    }
  }
}

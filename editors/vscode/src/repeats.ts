// The "Repeats" view: the workspace's groups, worst first, each with its places.
import * as vscode from 'vscode';
import type * as lsp from 'vscode-languageclient/node';
import { nameOf, toRange } from './places';
import type { Group } from './protocol';
import { Refresher } from './refresher';
import type { Server } from './server';
import { counted, plain, reason } from './wording';

const groupLimit = 500;
const icons: Record<string, string> = { 'drifted-copy': 'diff', 'repeated-code': 'code' };

export class Row extends vscode.TreeItem {
  /** What "Compare" chooses from. The first place is compared with one of the others. */
  places: lsp.Location[] = [];
  children: Row[] = [];
}

export class RepeatsView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView('refrain.repeats', {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly refresher = new Refresher(() => this.load());
  private readonly listeners: vscode.Disposable[];
  private groups: Group[] = [];

  constructor(private readonly server: Server) {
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
      const { total, groups } = await this.server.execute('refrain.listRepeats', { limit: groupLimit });
      this.view.description = total > groups.length ? `worst ${groups.length} of ${total}` : `${total || ''}`;
      this.show(groups, total === 0 ? 'Nothing repeats in this workspace.' : undefined);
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

function groupRows(groups: Group[]): Row[] {
  const seen = new Map<string, number>();
  return groups.map((group) => {
    // The id leaves out positions, so that an expanded group stays so while the text above it is edited.
    const key = `${group.rule} ${group.preview}`;
    const twins = seen.get(key) ?? 0;
    seen.set(key, twins + 1);
    return groupRow(group, `${twins} ${key}`);
  });
}

function groupRow(group: Group, id: string): Row {
  const length = counted(group.words, group.rule === 'repeated-code' ? 'token' : 'word');
  const row = new Row(`${group.count} × ${length}`, vscode.TreeItemCollapsibleState.Collapsed);
  row.id = id;
  row.description = plain(group.preview);
  row.tooltip = `${group.preview}\n\n${group.message}`;
  row.iconPath = new vscode.ThemeIcon(icons[group.rule] ?? 'copy');
  row.contextValue = 'copy';
  row.places = group.locations;
  row.children = group.locations.map((place) => placeRow(place, group.locations));
  if (group.count > group.locations.length) {
    row.children.push(new Row(`and ${counted(group.count - group.locations.length, 'more place')}`));
  }
  return row;
}

function placeRow(place: lsp.Location, all: lsp.Location[]): Row {
  const row = new Row(plain(nameOf(place)));
  row.contextValue = 'copy';
  row.places = [place, ...all.filter((other) => other !== place)];
  row.command = {
    title: 'Open',
    command: 'vscode.open',
    arguments: [vscode.Uri.parse(place.uri), { selection: toRange(place.range) }],
  };
  return row;
}

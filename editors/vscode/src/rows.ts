// The rows of the views: a group, and below it its places.
import * as vscode from 'vscode';
import type * as lsp from 'vscode-languageclient/node';
import { nameOf, toRange } from './places';
import type { Group } from './protocol';
import { counted, plain } from './wording';

const icons: Record<string, string> = {
  'drifted-copy': 'diff',
  'repeated-code': 'code',
  'similar-code': 'diff',
  'missed-edit': 'warning',
};

export class Row extends vscode.TreeItem {
  /** What "Compare" chooses from. The first place is compared with one of the others. */
  places: lsp.Location[] = [];
  children: Row[] = [];
}

export function groupRows(groups: Group[]): Row[] {
  const seen = new Map<string, number>();
  return groups.map((group) => {
    // The id leaves out positions, so that an expanded group stays so while the text above it is edited.
    const key = `${group.rule} ${group.preview}`;
    const earlier = seen.get(key) ?? 0;
    seen.set(key, earlier + 1);
    return groupRow(group, `${earlier} ${key}`);
  });
}

function groupRow(group: Group, id: string): Row {
  const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
  const row = new Row(plain(labelOf(group)), group.edits ? Expanded : Collapsed);
  const age = group.known || group.edits ? '' : 'new ';
  row.id = id;
  row.description = plain(`${age}${group.kind} · ${group.preview}`);
  row.tooltip = `${group.preview}\n\n${group.message}`;
  row.iconPath = new vscode.ThemeIcon(icons[group.rule] ?? 'copy');
  row.contextValue = 'copy';
  row.places = group.passages ?? group.locations;
  row.children = group.locations.map((place, i) => placeRow(group, place, i));
  if (group.count > group.locations.length) {
    row.children.push(new Row(`and ${counted(group.count - group.locations.length, 'more place')}`));
  }
  return row;
}

function labelOf({ rule, count, words, edits }: Group): string {
  if (!edits) {
    return `${count} × ${counted(words, rule.endsWith('code') ? 'token' : 'word')}`;
  }
  const changes = edits.map(({ from, to }) => {
    if (from && to) {
      return `“${from}” → “${to}”`;
    }
    return to ? `“${to}” added` : `“${from}” dropped`;
  });
  return changes.join(', ');
}

function placeRow(group: Group, place: lsp.Location, index: number): Row {
  const row = new Row(plain(nameOf(place)));
  const passages = [...(group.passages ?? group.locations)];
  if (group.edits) {
    row.description = index === 0 ? 'edited' : 'has the old words';
  }
  row.contextValue = 'copy';
  row.places = [...passages.splice(index, 1), ...passages];
  row.command = {
    title: 'Open',
    command: 'vscode.open',
    arguments: [vscode.Uri.parse(place.uri), { selection: toRange(place.range) }],
  };
  return row;
}

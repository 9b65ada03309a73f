// What the server offers beyond standard LSP.
import type { Location, Position, Range } from 'vscode-languageclient/node';

export interface Status {
  state: 'indexing' | 'ready' | 'error';
  files: number;
  message?: string;
}

export interface FileStatus {
  checked: boolean;
  reason: string;
  format: string;
}

export interface Group {
  rule: string;
  message: string;
  words: number;
  count: number;
  preview: string;
  /** The first few of `count` places. */
  locations: Location[];
}

export interface Stats {
  length: number;
  distinctFactors: number;
  complexity: number[];
  longestRepeat: { text: string; length: number; count: number } | null;
  nodes: number;
  branchingFactors: number;
}

export interface Commands {
  'refrain.findOccurrences': {
    argument: { text: string; exact?: boolean; prefix?: boolean; preview?: boolean; limit?: number };
    result: { total: number; locations: Location[]; previews?: string[] };
  };
  'refrain.listRepeats': { argument: { limit?: number }; result: { total: number; groups: Group[] } };
  'refrain.showCopies': { argument: { uri: string; position: Position }; result: { locations: Location[] } };
  'refrain.differences': { argument: { a: Location; b: Location }; result: { a: Range[]; b: Range[] } };
  'refrain.stats': { argument: { uri: string; unit: 'letters' | 'words'; maxK?: number }; result: Stats };
  'refrain.documentKind': { argument: { uri: string }; result: { code: boolean; navigation: boolean } };
  'refrain.fileStatus': { argument: { uri: string }; result: FileStatus };
}

/** Documents in other schemes are views of these (git:) or not the user's text (output:). */
export const schemes = ['file', 'untitled'];

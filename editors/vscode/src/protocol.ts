// What the server offers beyond standard LSP.
import type { Location, Position, Range } from 'vscode-languageclient/node';

export type KnownCopies = 'hint' | 'information' | 'off';

export interface Status {
  state: 'indexing' | 'ready' | 'error';
  files: number;
  message?: string;
  knownCopies: KnownCopies;
}

export interface FileStatus {
  checked: boolean;
  reason: string;
  format: string;
}

export interface Group {
  rule: string;
  kind: 'slip' | 'variant' | 'copy';
  /** Whether the base had this copy. */
  known: boolean;
  message: string;
  words: number;
  count: number;
  preview: string;
  /** The first few of `count` places. */
  locations: Location[];
  /** A missed edit has these. Its locations are the words that differ, and its passages the copies around them. */
  edits?: { from: string; to: string }[];
  passages?: Location[];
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
  'refrain.listRepeats': { argument: { limit?: number; rule?: string }; result: { total: number; groups: Group[] } };
  'refrain.showCopies': { argument: { uri: string; position: Position }; result: { locations: Location[] } };
  'refrain.differences': { argument: { a: Location; b: Location }; result: { a: Range[]; b: Range[] } };
  'refrain.differingWords': {
    argument: { uri: string };
    result: { version: number; copies: { range: Range; quiet: boolean; words: Range[] }[] };
  };
  'refrain.stats': { argument: { uri: string; unit: 'letters' | 'words'; maxK?: number }; result: Stats };
  'refrain.documentKind': { argument: { uri: string }; result: { code: boolean; navigation: boolean } };
  'refrain.fileStatus': { argument: { uri: string }; result: FileStatus };
}

/** Documents in other schemes are views of these (git:) or not the user's text (output:). */
export const schemes = ['file', 'untitled'];

// The shapes that data.go writes.

type Span = [start: number, end: number];

interface Place {
  file: number;
  line: number;
  endLine: number;
  start: number;
  end: number;
  text: number;
  role?: string;
  span: Span;
  marks?: Span[];
  firstMarks?: Span[];
}

interface Group {
  rule: string;
  kind: "slip" | "copy" | "variant";
  message: string;
  places: Place[];
  named: number;
  origin?: string;
  spot?: Span;
}

interface Data {
  rules: { id: string; name: string }[];
  files: { path: string; size: number }[];
  texts: string[];
  groups: Group[];
}

interface FileRow {
  file: number;
  spots: { rule: string; start: number; end: number }[];
  covered: number;
}

// The statistics as HTML. It has no script, and takes every colour from the editor's theme.
import type { Stats } from './protocol';
import { counted, html } from './wording';

const style = `
  body { max-width: 44em; padding-bottom: 2em; }
  h1 { font-size: 1.4em; overflow-wrap: anywhere; }
  h2 { font-size: 1.1em; margin: 1.4em 0 0.4em; }
  p, th, figcaption { color: var(--vscode-descriptionForeground); }
  table { border-collapse: collapse; width: 100%; }
  th, td { padding: 0.3em 0 0.3em 1em; text-align: right; font-weight: normal; font-variant-numeric: tabular-nums; }
  th:first-child { padding-left: 0; text-align: left; }
  tr { border-bottom: 1px solid var(--vscode-panel-border); }
  blockquote { margin: 0; padding: 0.5em 1em; border-left: 3px solid var(--vscode-textBlockQuote-border); overflow-wrap: anywhere; }
  .plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(16em, 1fr)); gap: 1em; }
  figure { margin: 0; }
  svg text { fill: var(--vscode-descriptionForeground); font-size: 11px; }
  svg line { stroke: var(--vscode-panel-border); }
  svg polyline { fill: none; stroke: var(--vscode-charts-blue); stroke-width: 1.5; }
  svg circle { fill: var(--vscode-charts-blue); }`;

const rows: [string, (stats: Stats) => number][] = [
  ['Length', (stats) => stats.length],
  ['Different ones, C(1)', (stats) => stats.complexity[1] ?? 0],
  ['Different factors, F', (stats) => stats.distinctFactors],
  ['Branching factors', (stats) => stats.branchingFactors],
  ['Suffix tree nodes', (stats) => stats.nodes],
  ['Longest repeat', (stats) => stats.longestRepeat?.length ?? 0],
];

export function statisticsPage(name: string, words: Stats, letters: Stats): string {
  const table = rows.map(
    ([label, value]) => `<tr><th>${label}</th><td>${number(value(words))}</td><td>${number(value(letters))}</td></tr>`,
  );
  return page(`
    <h1>${html(name)}</h1>
    <table><tr><th></th><th>Words</th><th>Letters</th></tr>${table.join('')}</table>
    <h2>Complexity</h2>
    <p>A factor is any stretch of the text. C(k) counts the different factors of length k: the more a text repeats, the lower it is.</p>
    <div class="plots">${plot(words.complexity, 'word')}${plot(letters.complexity, 'letter')}</div>
    ${longestRepeat(words)}`);
}

export function errorPage(message: string): string {
  return page(`<p>${html(message)}</p>`);
}

function page(body: string): string {
  return `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <style>${style}</style></head><body>${body}</body></html>`;
}

function longestRepeat({ longestRepeat: repeat }: Stats): string {
  if (!repeat?.length) {
    return '';
  }
  const text = repeat.text.replace(/^(.{300}).+/su, '$1…');
  return `<h2>Longest repeat: ${counted(repeat.length, 'word')}, ${counted(repeat.count, 'time')}</h2>
    <blockquote>${html(text)}</blockquote>`;
}

function plot(complexity: number[], unit: string): string {
  const [left, right, top, bottom] = [56, 290, 10, 150];
  const maxK = Math.max(complexity.length - 1, 1);
  const counts = ticks(Math.max(...complexity, 1));
  const ceiling = counts.at(-1) ?? 1;
  const x = (k: number) => (left + ((right - left) * k) / maxK).toFixed(1);
  const y = (count: number) => (bottom - ((bottom - top) * count) / ceiling).toFixed(1);
  const grid = counts.map(
    (count) => `<line x1="${left}" x2="${right}" y1="${y(count)}" y2="${y(count)}"/>
      <text x="${left - 6}" y="${y(count)}" dy="4" text-anchor="end">${number(count)}</text>`,
  );
  const lengths = ticks(maxK)
    .filter((k) => k <= maxK)
    .map((k) => `<text x="${x(k)}" y="${bottom + 15}" text-anchor="middle">${k}</text>`);
  const dots = complexity.map(
    (count, k) => `<circle cx="${x(k)}" cy="${y(count)}" r="2.2"><title>C(${k}) = ${number(count)}</title></circle>`,
  );
  return `<figure><figcaption>C(k), with k in ${unit}s</figcaption>
    <svg viewBox="0 0 300 170" role="img" aria-label="C(k) for k up to ${counted(maxK, unit)}">
      ${grid.join('')}${lengths.join('')}
      <polyline points="${complexity.map((count, k) => `${x(k)},${y(count)}`).join(' ')}"/>${dots.join('')}
    </svg></figure>`;
}

/** At most six round numbers, from 0 to the first that reaches max. */
function ticks(max: number): number[] {
  const power = 10 ** Math.max(Math.floor(Math.log10(max / 5)), 0);
  const step = power * ([1, 2, 5].find((factor) => 5 * factor * power >= max) ?? 10);
  return Array.from({ length: Math.ceil(max / step) + 1 }, (_, i) => i * step);
}

function number(value: number): string {
  return value.toLocaleString('en');
}

import { abbreviateList, pluralize } from '../../utils/lists.js';

/** One line of a label: fixed text, or a list of names that may be abbreviated. */
export type LabelLine = string | { verb?: string; names: readonly string[]; noun: string };

export interface ChartNode {
  title: string;
  lines: readonly LabelLine[];
}

export interface ChartEdge {
  /** `from` and `to` are indexes into `Chart.nodes`. */
  from: number;
  to: number;
  /** True for the stronger relations: extends, implements, defines and union membership. */
  thick: boolean;
  lines: readonly LabelLine[];
}

export interface Chart {
  nodes: ChartNode[];
  edges: ChartEdge[];
}

/** Mermaid's default `maxEdges` and `maxTextSize`. Mermaid 13 allows more edges, but sites may run older versions. */
const MAX_EDGES = 500;
const MAX_CHARACTERS = 50_000;

/** The limits on names per list, tried in order until the chart fits. */
const LIST_LENGTHS = [3, 1, 0];

/**
 * A label is parsed as Mermaid, then Markdown, then HTML. This matches what is special to any of the three.
 * Even inside quotes, `direction TB` is a statement, `_a_` is emphasis and `1. a` is a list.
 */
const NEEDS_ESCAPE = /[^\p{L}\p{N} _./,:![\]-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=^|direction|[ .-]) |:(?! )/gu;

const escapeLabel = (text: string): string => text.replace(NEEDS_ESCAPE, (char) => `#${char.codePointAt(0)};`);

function printLine(line: LabelLine, maxNames: number): string {
  if (typeof line === 'string') return line;
  const list = maxNames > 0 ? abbreviateList(line.names, maxNames) : pluralize(line.names.length, line.noun);
  return line.verb ? `${line.verb} ${list}` : list;
}

/** Node IDs are numbered (`n0`, `n1`), because a name such as `end` is a Mermaid keyword. */
function printChart({ nodes, edges }: Chart, maxNames: number): string {
  const label = (lines: readonly LabelLine[]): string =>
    `"${lines.map((line) => escapeLabel(printLine(line, maxNames))).join('<br>')}"`;
  return [
    'flowchart LR',
    ...nodes.map(({ title, lines }, index) => `  n${index}[${label([title, ...lines])}]`),
    ...edges.map(({ from, to, thick, lines }) => `  n${from} ${thick ? '==>' : '-->'}|${label(lines)}| n${to}`),
    '',
  ].join('\n');
}

/** Abbreviates lists until the text fits, or keeps the longest form if none fits. `excesses` lists exceeded limits. */
export function toMermaid(chart: Chart): { text: string; excesses: string[] } {
  const texts = LIST_LENGTHS.map((maxNames) => printChart(chart, maxNames));
  const text = texts.find(({ length }) => length <= MAX_CHARACTERS) ?? texts[0];
  const excesses: string[] = [];
  if (chart.edges.length > MAX_EDGES) excesses.push(`${chart.edges.length} edges where the limit is ${MAX_EDGES}`);
  if (text.length > MAX_CHARACTERS) excesses.push(`${text.length} characters where the limit is ${MAX_CHARACTERS}`);
  return { text, excesses };
}

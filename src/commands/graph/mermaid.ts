import { abbreviateList } from '../../utils/lists.js';
import { counted, type Chart, type Line } from './chart.js';

/** The defaults of Mermaid's `maxEdges` and `maxTextSize`. Mermaid 13 takes more edges, but a site may run an older one. */
const MOST_EDGES = 500;
const MOST_CHARACTERS = 50_000;

/** How many names a list shows, in the order tried. */
const LIST_LENGTHS = [3, 1, 0];

/**
 * A label is read by Mermaid, then as Markdown, then as HTML, so only what is harmless to all three is kept.
 * Even inside quotes, `direction TB` is a statement, `_a_` is emphasis and `1. a` is a list.
 */
const SPECIAL = /[^\p{L}\p{N} _./,:![\]-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=^|direction|[ .-]) |:(?! )/gu;

function label(lines: readonly string[]): string {
  const escaped = lines.map((line) => line.replace(SPECIAL, (character) => `#${character.codePointAt(0)};`));
  return `"${escaped.join('<br>')}"`;
}

function spell(line: Line, most: number): string {
  if (typeof line === 'string') return line;
  const list = most > 0 ? abbreviateList(line.names, most) : counted(line.names.length, line.noun);
  return line.verb ? `${line.verb} ${list}` : list;
}

/** Boxes go by number, since a name such as `end` would be a keyword. */
function draw({ boxes, arrows }: Chart, most: number): string {
  const spelt = (lines: readonly Line[]): string[] => lines.map((line) => spell(line, most));
  return [
    'flowchart LR',
    ...boxes.map(({ title, lines }, index) => `  n${index}[${label([title, ...spelt(lines)])}]`),
    ...arrows.map(({ from, to, thick, lines }) => `  n${from} ${thick ? '==>' : '-->'}|${label(spelt(lines))}| n${to}`),
    '',
  ].join('\n');
}

/** Shortens the lists until the text fits. If it never does, they stay as long as they were. */
export function toMermaid(chart: Chart): { text: string; excesses: string[] } {
  const texts = LIST_LENGTHS.map((most) => draw(chart, most));
  const text = texts.find(({ length }) => length <= MOST_CHARACTERS) ?? texts[0];
  const excesses: string[] = [];
  if (chart.arrows.length > MOST_EDGES) excesses.push(`${chart.arrows.length} edges where the limit is ${MOST_EDGES}`);
  if (text.length > MOST_CHARACTERS) excesses.push(`${text.length} characters where the limit is ${MOST_CHARACTERS}`);
  return { text, excesses };
}

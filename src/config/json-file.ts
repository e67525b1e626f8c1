import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import { configSyntax } from '../diagnostics/messages/config.js';
import { tooDeep } from '../diagnostics/messages/input.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';
import { findCommonMistake } from '../input/common-mistakes.js';
import { findTooDeep, MAX_DEPTH, type BracketSyntax } from '../input/limits.js';
import type { Pattern } from '../input/patterns.js';

/** JSON with comments that remembers where each value was written. */
export interface JsonFile {
  tree: Node;
  placeOf(node: Node): Place;
  /** A string read as a path: each backslash is a separator, doubled or not, so `src\new` holds no line break. */
  pathOf(node: Node): string;
}

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|\//y;
const JSON_BRACKETS: BracketSyntax = {
  pattern: /["/[\]{}]/g,
  skip(text, offset) {
    STRING_OR_COMMENT.lastIndex = offset;
    return STRING_OR_COMMENT.test(text) ? STRING_OR_COMMENT.lastIndex : undefined;
  },
};
const BAD_ESCAPES = new Set(['InvalidEscapeCharacter', 'InvalidUnicode']);

function describe({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/(?<=.)[A-Z]/g, ' $&')
    .toLowerCase();
}

/** `\u00e9` is an escape, as tools that write ASCII put it; the `\u` of `src\users` is not. */
function unescapePath(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(u[\da-f]{4}|["/\\])?/gi, (_, escape: string | undefined) =>
      escape === undefined || escape === '\\' ? '/' : (JSON.parse(`"\\${escape.toLowerCase()}"`) as string),
    );
}

export function parseJson(file: TextFile, diagnostics: Diagnostic[]): JsonFile | undefined {
  const deep = findTooDeep(file.text, MAX_DEPTH, JSON_BRACKETS);
  if (deep !== undefined) return void diagnostics.push(diagnose(tooDeep(MAX_DEPTH), placeAt(file, deep)));

  const errors: ParseError[] = [];
  const tree = parseTree(file.text, errors, { allowTrailingComma: true });
  const first = errors.find(({ error }) => !BAD_ESCAPES.has(printParseErrorCode(error)));
  if (first || !tree) {
    const offset = first?.offset ?? 0;
    const problem = first && file.text.trim() ? describe(first) : 'it is empty, and needs at least {}';
    diagnostics.push(
      findCommonMistake(file, offset) ?? diagnose(configSyntax(problem), placeAt(file, offset, first?.length)),
    );
    return undefined;
  }
  return {
    tree,
    placeOf: (node) => placeAt(file, node.offset, node.length),
    pathOf: (node) => unescapePath(file.text.slice(node.offset, node.offset + node.length)),
  };
}

/** The keys and values of an object, in order; none if it is absent. */
export function entriesOf(object: Node | undefined): [key: Node, value: Node][] {
  return (object?.children ?? []).map((property) => property.children as [Node, Node]);
}

export function childOf(object: Node, key: string): Node | undefined {
  return findNodeAtLocation(object, [key]);
}

/** A path or a glob, or a list of them; none if it is absent. */
export function patternsOf(json: JsonFile, node: Node | undefined): Pattern[] {
  const nodes = node ? (node.children ?? [node]) : [];
  return nodes.map((item) => ({ text: json.pathOf(item), place: json.placeOf(item) }));
}

/** As `JSON.parse` would give it. The library's own `getNodeValue` makes objects with no prototype. */
export function valueOf(node: Node): unknown {
  if (node.type === 'array') return node.children!.map(valueOf);
  if (node.type !== 'object') return node.value;
  return Object.fromEntries(entriesOf(node).map(([key, value]) => [key.value, valueOf(value)]));
}

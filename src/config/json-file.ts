import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import { configSyntax } from '../diagnostics/messages/config.js';
import { nestingTooDeep } from '../diagnostics/messages/input.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';
import { findCommonMistake } from '../input/common-mistakes.js';
import { findTooDeep, MAX_DEPTH, type BracketSyntax } from '../input/limits.js';
import type { Pattern } from '../input/patterns.js';

/** A parsed JSONC (JSON with comments) file that keeps the position of each value. */
export interface JsonFile {
  tree: Node;
  placeOf(node: Node): Place;
  /** Reads a string as a path. Single and double backslashes become `/`, so the `\n` in `src\new` is no newline. */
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

function describeParseError({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/(?<=.)[A-Z]/g, ' $&')
    .toLowerCase();
}

/** Turns backslashes into `/`, as in `src\users`. Still decodes escapes like `\u00e9`, which ASCII-only tools write. */
function unescapePath(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(u[\da-f]{4}|["/\\])?/gi, (_, escape: string | undefined) =>
      escape === undefined || escape === '\\' ? '/' : (JSON.parse(`"\\${escape.toLowerCase()}"`) as string),
    );
}

export function parseJson(file: TextFile, diagnostics: Diagnostic[]): JsonFile | undefined {
  const deepOffset = findTooDeep(file.text, MAX_DEPTH, JSON_BRACKETS);
  if (deepOffset !== undefined)
    return void diagnostics.push(diagnose(nestingTooDeep(MAX_DEPTH), placeAt(file, deepOffset)));

  const errors: ParseError[] = [];
  const tree = parseTree(file.text, errors, { allowTrailingComma: true });
  const first = errors.find(({ error }) => !BAD_ESCAPES.has(printParseErrorCode(error)));
  if (first || !tree) {
    const offset = first?.offset ?? 0;
    const problem = first && file.text.trim() ? describeParseError(first) : 'it is empty, and needs at least {}';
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

/** Returns the key and value nodes of an object in source order, or [] if `object` is undefined. */
export function objectEntries(object: Node | undefined): [key: Node, value: Node][] {
  return (object?.children ?? []).map((property) => property.children as [Node, Node]);
}

export function getChild(object: Node, key: string): Node | undefined {
  return findNodeAtLocation(object, [key]);
}

/** Reads a path, a glob or an array of them. Returns [] if `node` is undefined. */
export function readPatterns(json: JsonFile, node: Node | undefined): Pattern[] {
  const nodes = node ? (node.children ?? [node]) : [];
  return nodes.map((item) => ({ text: json.pathOf(item), place: json.placeOf(item) }));
}

/** Converts a node to a plain value. jsonc-parser's `getNodeValue` is not used, as its objects have no prototype. */
export function nodeValue(node: Node): unknown {
  if (node.type === 'array') return node.children!.map(nodeValue);
  if (node.type !== 'object') return node.value;
  return Object.fromEntries(objectEntries(node).map(([key, value]) => [key.value, nodeValue(value)]));
}

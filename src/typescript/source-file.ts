import { parseSync, type Comment, type Node, type Program } from 'oxc-parser';
import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import { nestingTooDeep } from '../diagnostics/messages/input.js';
import { codeSyntax } from '../diagnostics/messages/resolvers.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';
import { findCommonMistake } from '../input/common-mistakes.js';
import { findTooDeep } from '../input/limits.js';

export interface SourceFile extends TextFile {
  absolute: string;
  /** Empty if the file has a syntax error. */
  body: Program['body'];
  comments(): Comment[];
  error?: Diagnostic;
}

export interface SourcePosition {
  file: SourceFile;
  start: number;
}

/** The nesting limit. oxc-parser is native code, so a stack overflow would crash. Real programs stay far below it. */
const MAX_CODE_DEPTH = 1000;

export function parseSourceFile(source: TextFile, absolute: string): SourceFile {
  const withError = (error: Diagnostic): SourceFile => ({ ...source, absolute, body: [], comments: () => [], error });
  const tooDeepAt = findTooDeep(source.text, MAX_CODE_DEPTH, { pattern: /[()[\]{}]/g });
  if (tooDeepAt !== undefined) return withError(diagnose(nestingTooDeep(MAX_CODE_DEPTH), placeAt(source, tooDeepAt)));

  const lang = /\.[cm]?js$/.test(absolute) ? 'jsx' : undefined;
  const result = parseSync(absolute, source.text, { lang, sourceType: 'unambiguous', preserveParens: false });
  const [problem] = result.errors;
  if (problem) {
    const start = problem.labels[0]?.start ?? 0;
    return withError(findCommonMistake(source, start) ?? diagnose(codeSyntax(problem.message), placeAt(source, start)));
  }
  let comments: Comment[] | undefined;
  return { ...source, absolute, body: result.program.body, comments: () => (comments ??= result.comments) };
}

export function placeOf({ file, start }: SourcePosition): Place {
  return placeAt(file, start, /^[\w$]*/.exec(file.text.slice(start, start + 100))![0].length);
}

/** Visits every node in source order. If `visit` returns false, that node's children are skipped. */
export function walk(roots: readonly Node[], visit: (node: Node) => boolean | void): void {
  const pending: unknown[] = [...roots].reverse();
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (!Array.isArray(item) && 'type' in (item as object) && visit(item as Node) === false) continue;
    const children = Object.values(item as object);
    for (let index = children.length - 1; index >= 0; index--) {
      if (typeof children[index] === 'object' && children[index] !== null) pending.push(children[index]);
    }
  }
}

/** Strips `as`, `satisfies`, `!` and other syntax that does not change an expression's value. */
export function unwrap(node: Node): Node {
  let inner = node;
  while (
    inner.type === 'TSAsExpression' ||
    inner.type === 'TSSatisfiesExpression' ||
    inner.type === 'TSNonNullExpression' ||
    inner.type === 'TSTypeAssertion' ||
    inner.type === 'TSInstantiationExpression' ||
    inner.type === 'ChainExpression'
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** Returns the text of an identifier or a literal, such as a property key or an imported name. */
export function staticName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'Literal' ? String(node.value) : undefined;
}

/** Splits `a.Query.book` into the root `a` and the keys `['Query', 'book']`. A computed key is `undefined`. */
export function memberPath(node: Node): { root: Node; keys: (string | undefined)[] } {
  const keys: (string | undefined)[] = [];
  let root = unwrap(node);
  for (; root.type === 'MemberExpression'; root = unwrap(root.object)) {
    keys.push(root.computed && root.property.type !== 'Literal' ? undefined : staticName(root.property));
  }
  return { root, keys: keys.reverse() };
}

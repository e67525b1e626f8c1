import { parseSync, type Comment, type Node, type Program } from 'oxc-parser';
import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import { tooDeep } from '../diagnostics/messages/input.js';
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

export { CODE_EXTENSIONS } from '../input/file-kinds.js';

/** The parser is native code, where a stack overflow would end the process. No real program comes near this. */
const MAX_CODE_DEPTH = 1000;

export function parseSourceFile(source: TextFile, absolute: string): SourceFile {
  const broken = (error: Diagnostic): SourceFile => ({ ...source, absolute, body: [], comments: () => [], error });
  const deep = findTooDeep(source.text, MAX_CODE_DEPTH, { pattern: /[()[\]{}]/g });
  if (deep !== undefined) return broken(diagnose(tooDeep(MAX_CODE_DEPTH), placeAt(source, deep)));

  const lang = /\.[cm]?js$/.test(absolute) ? 'jsx' : undefined;
  const result = parseSync(absolute, source.text, { lang, sourceType: 'unambiguous', preserveParens: false });
  const [problem] = result.errors;
  if (problem) {
    const start = problem.labels[0]?.start ?? 0;
    return broken(findCommonMistake(source, start) ?? diagnose(codeSyntax(problem.message), placeAt(source, start)));
  }
  let comments: Comment[] | undefined;
  return { ...source, absolute, body: result.program.body, comments: () => (comments ??= result.comments) };
}

export function placeOf({ file, start }: SourcePosition): Place {
  return placeAt(file, start, /^[\w$]*/.exec(file.text.slice(start, start + 100))![0].length);
}

/** Visits every node in source order, but not the insides of one for which `visit` returns false. */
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

/** The expression inside `as`, `satisfies`, `!` and the like, which change no value. */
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

/** The name that a key or an import is written with. */
export function writtenName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'Literal' ? String(node.value) : undefined;
}

/** `a` and `['Query', 'book']` for `a.Query.book`. A computed key is `undefined`. */
export function memberPath(node: Node): { root: Node; keys: (string | undefined)[] } {
  const keys: (string | undefined)[] = [];
  let root = unwrap(node);
  for (; root.type === 'MemberExpression'; root = unwrap(root.object)) {
    keys.push(root.computed && root.property.type !== 'Literal' ? undefined : writtenName(root.property));
  }
  return { root, keys: keys.reverse() };
}

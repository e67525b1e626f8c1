import type { StringValueNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { findDirective, type WithDirectives } from '../../sdl/nodes.js';

export interface Documented extends WithDirectives {
  readonly description?: StringValueNode;
}

/* eslint-disable no-control-regex */
/** Matches a description that can be printed unchanged: one trimmed line with nothing to escape. */
const NEEDS_NO_ESCAPING = /^(?!\s)[^@*\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]+(?<!\s)$/;
const INVISIBLE_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
/* eslint-enable no-control-regex */

/** Matches an `@` that TypeScript reads as a tag or pragma: any at line start, and `@deprecated` or `@jsx` anywhere. */
const JSDOC_TAG = /^([\s*/]*)@|@(?=deprecated|jsx)/g;

/** Splits text into lines, escaped so that they cannot close the comment or act as compiler directives. */
function asCommentLines(text: string): string[] {
  return (
    text
      .trim()
      .replaceAll('*/', '*\\/')
      // `stripInternal` drops a declaration even if this tag follows a backslash. Editors render `&#64;` as `@`.
      .replaceAll('@internal', '&#64;internal')
      .replace(INVISIBLE_CHARACTER, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .split(/\r\n|[\n\r\u2028\u2029]/)
      .map((line) => line.replace(JSDOC_TAG, '$1\\@').trimEnd())
  );
}

function deprecationLines(node: WithDirectives): string[] {
  const directive = findDirective(node, 'deprecated');
  if (!directive) return [];
  const reason = directive.arguments?.find(({ name }) => name.value === 'reason')?.value;
  const [first, ...rest] = asCommentLines(reason?.kind === Kind.STRING ? reason.value : '');
  return [`@deprecated ${first}`.trimEnd(), ...rest];
}

/** Prints a node's description and deprecation as a newline-terminated JSDoc comment, or `''` if it has neither. */
export function jsdoc(node: Documented, indent: string): string {
  const raw = node.description?.value;
  if (!node.directives?.length || !findDirective(node, 'deprecated')) {
    if (!raw) return '';
    if (NEEDS_NO_ESCAPING.test(raw)) return indent + '/** ' + raw + ' */\n';
  }
  const description = raw?.trim();
  const lines = [...(description ? asCommentLines(description) : []), ...deprecationLines(node)];
  if (lines.length === 0) return '';
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} *${line && ` ${line}`}\n`).join('')}${indent} */\n`;
}

import type { StringValueNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { directiveOn, type WithDirectives } from '../../sdl/nodes.js';

export interface Documented extends WithDirectives {
  readonly description?: StringValueNode;
}

/* eslint-disable no-control-regex */
/** One line, with no space around it, that has nothing to escape. */
const AS_IT_IS = /^(?!\s)[^@*\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]+(?<!\s)$/;
const INVISIBLE = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
/* eslint-enable no-control-regex */

/** An `@` that begins a line would be a tag or an order to the compiler, and a few tags count anywhere. */
const TAG = /^([\s*/]*)@|@(?=deprecated|jsx)/g;

/** Lines that can neither end the comment nor instruct the compiler. */
function asCommentLines(text: string): string[] {
  return (
    text
      .trim()
      .replaceAll('*/', '*\\/')
      // `stripInternal` drops a declaration for this word even after a backslash. Editors show the entity as `@`.
      .replaceAll('@internal', '&#64;internal')
      .replace(INVISIBLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .split(/\r\n|[\n\r\u2028\u2029]/)
      .map((line) => line.replace(TAG, '$1\\@').trimEnd())
  );
}

function deprecationLines(node: WithDirectives): string[] {
  const use = directiveOn(node, 'deprecated');
  if (!use) return [];
  const reason = use.arguments?.find(({ name }) => name.value === 'reason')?.value;
  const [first, ...rest] = asCommentLines(reason?.kind === Kind.STRING ? reason.value : '');
  return [`@deprecated ${first}`.trimEnd(), ...rest];
}

/** A node's description and deprecation as a comment with its line end, or nothing. */
export function jsdoc(node: Documented, indent: string): string {
  const written = node.description?.value;
  if (!node.directives?.length || !directiveOn(node, 'deprecated')) {
    if (!written) return '';
    if (AS_IT_IS.test(written)) return indent + '/** ' + written + ' */\n';
  }
  const description = written?.trim();
  const lines = [...(description ? asCommentLines(description) : []), ...deprecationLines(node)];
  if (lines.length === 0) return '';
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} *${line && ` ${line}`}\n`).join('')}${indent} */\n`;
}

import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { parse } from 'graphql/language/parser.js';
import { BUILT_IN_PRELUDES } from '../../sdl/built-in-preludes.js';

export function loadBuiltInPrelude(name: keyof typeof BUILT_IN_PRELUDES): readonly DefinitionNode[] {
  return parse(BUILT_IN_PRELUDES[name], { noLocation: true }).definitions;
}

/** Returns a definition's name as `@link` imports write it: `@key` for a directive, `FieldSet` for a type. */
export function definitionName(node: DefinitionNode): string {
  const name = ('name' in node && node.name?.value) || '';
  return node.kind === Kind.DIRECTIVE_DEFINITION ? `@${name}` : name;
}

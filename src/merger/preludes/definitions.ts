import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { readTemplate } from '../../input/templates.js';
import { parseChunk } from '../../parser/parse-chunk.js';

export function loadBuiltInPrelude(name: string): readonly DefinitionNode[] {
  return parseChunk(readTemplate(`preludes/${name}.graphql`)).definitions;
}

/** Returns a definition's name as `@link` imports write it: `@key` for a directive, `FieldSet` for a type. */
export function definitionName(node: DefinitionNode): string {
  const name = ('name' in node && node.name?.value) || '';
  return node.kind === Kind.DIRECTIVE_DEFINITION ? `@${name}` : name;
}

import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { templateText } from '../../input/templates.js';
import { parseChunk } from '../../parser/parse-chunk.js';

export function definitionsIn(name: string): readonly DefinitionNode[] {
  return parseChunk(templateText(`preludes/${name}.graphql`)).definitions;
}

/** `@key` or `FieldSet`, as `@link` and the messages write it. */
export function labelOf(node: DefinitionNode): string {
  const name = ('name' in node && node.name?.value) || '';
  return node.kind === Kind.DIRECTIVE_DEFINITION ? `@${name}` : name;
}

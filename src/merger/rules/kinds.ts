import type { TypeDefinitionNode } from 'graphql';
import { kindConflict } from '../../diagnostics/messages/schema.js';
import { KEYWORDS } from '../../sdl/nodes.js';
import { FIRST_DECLARED, type MergeContext } from '../context.js';

function describe({ kind }: TypeDefinitionNode): string {
  const keyword = KEYWORDS[kind];
  return keyword === 'type' ? 'an object type' : `${/^[ie]/.test(keyword) ? 'an' : 'a'} ${keyword}`;
}

/** The declarations that have the kind of the first. The others are reported. */
export function sameKind(parts: readonly TypeDefinitionNode[], context: MergeContext): TypeDefinitionNode[] {
  const [first] = parts;
  for (const node of parts.filter(({ kind }) => kind !== first.kind)) {
    const message = kindConflict(first.name.value, describe(first), describe(node));
    context.problems.push({ message, node, related: [{ label: FIRST_DECLARED, node: first }] });
  }
  return parts.filter(({ kind }) => kind === first.kind);
}

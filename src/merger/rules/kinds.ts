import type { TypeDefinitionNode } from 'graphql';
import { kindConflict } from '../../diagnostics/messages/schema.js';
import { TYPE_KEYWORDS } from '../../sdl/nodes.js';
import { FIRST_DECLARED, type MergeContext } from '../context.js';

function describeKind({ kind }: TypeDefinitionNode): string {
  const keyword = TYPE_KEYWORDS[kind];
  return keyword === 'type' ? 'an object type' : `${/^[ie]/.test(keyword) ? 'an' : 'a'} ${keyword}`;
}

/** Returns the declarations of the same kind (object, enum, …) as the first one, and reports the others. */
export function filterSameKind(parts: readonly TypeDefinitionNode[], context: MergeContext): TypeDefinitionNode[] {
  const [first] = parts;
  for (const node of parts.filter(({ kind }) => kind !== first.kind)) {
    const message = kindConflict(first.name.value, describeKind(first), describeKind(node));
    context.problems.push({ message, node, related: [{ label: FIRST_DECLARED, node: first }] });
  }
  return parts.filter(({ kind }) => kind === first.kind);
}

import type { ConstValueNode, DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { findByName, type Named } from '../../sdl/nodes.js';
import { isSchemaBlock } from '../rules/roots.js';

/** A `@link` to the specification of Federation 2. */
export interface Link {
  /** What precedes `__` in the names that are not imported. */
  namespace: string;
  imports: { name: string; as: string; node: ConstValueNode }[];
}

type Pairs = readonly (Named & { value: ConstValueNode })[];

const FEDERATION = /^https?:\/\/specs\.apollo\.dev\/federation\/v\d/;

function textOf(pairs: Pairs, name: string): string | undefined {
  const value = findByName(pairs, name)?.value;
  return value?.kind === Kind.STRING ? value.value : undefined;
}

function importsIn(node: ConstValueNode | undefined): Link['imports'] {
  if (node?.kind === Kind.LIST) return node.values.flatMap(importsIn);
  if (node?.kind === Kind.STRING) return [{ name: node.value, as: node.value, node }];
  if (node?.kind !== Kind.OBJECT) return [];
  const name = textOf(node.fields, 'name') ?? '';
  return [{ name, as: textOf(node.fields, 'as') ?? name, node }];
}

export function linksIn(definitions: readonly DefinitionNode[]): Link[] {
  return definitions
    .filter(isSchemaBlock)
    .flatMap(({ directives = [] }) => directives)
    .filter(({ name, arguments: given = [] }) => name.value === 'link' && FEDERATION.test(textOf(given, 'url') ?? ''))
    .map(({ arguments: given = [] }) => ({
      namespace: textOf(given, 'as') ?? 'federation',
      imports: importsIn(findByName(given, 'import')?.value),
    }));
}

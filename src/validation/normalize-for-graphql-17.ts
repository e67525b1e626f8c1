import type { ConstDirectiveNode, ConstValueNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Supergraph, TypeMap } from '../merger/supergraph.js';
import { fieldsOf, findByName, namedTypeOf } from '../sdl/nodes.js';
import type { SchemaElement } from './context.js';
import { findValueError } from './rules/default-values.js';

type Node = SchemaElement['node'];

const MEMBER_LISTS = ['fields', 'values', 'arguments'] as const;

function deprecatesWithNull({ name, arguments: given }: ConstDirectiveNode): boolean {
  return name.value === 'deprecated' && findByName(given ?? [], 'reason')?.value.kind === Kind.NULL;
}

function withKnownFields(value: ConstValueNode, type: TypeNode, types: TypeMap): ConstValueNode {
  if (value.kind === Kind.LIST) return { ...value, values: value.values.map((v) => withKnownFields(v, type, types)) };
  const input = types.get(namedTypeOf(type).name.value);
  if (value.kind !== Kind.OBJECT || input?.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION) return value;
  const fields = value.fields.flatMap((given) => {
    const field = findByName(fieldsOf(input), given.name.value);
    return field ? { ...given, value: withKnownFields(given.value, field.type, types) } : [];
  });
  return { ...value, fields };
}

/** Normalizes a node and its members. Returns the original node if nothing needs to change. */
function normalizeNode(original: Node, types: TypeMap): Node {
  let node = original;
  if (node.directives?.some(deprecatesWithNull)) {
    node = { ...node, directives: node.directives.filter((use) => !deprecatesWithNull(use)) };
  }
  if (
    node.kind === Kind.INPUT_VALUE_DEFINITION &&
    node.defaultValue &&
    findValueError(node.defaultValue, node.type, types)
  ) {
    const known = withKnownFields(node.defaultValue, node.type, types);
    node = { ...node, defaultValue: findValueError(known, node.type, types) ? undefined : known };
  }
  for (const list of MEMBER_LISTS) {
    const members = (node as { [List in typeof list]?: readonly Node[] })[list];
    const results = members?.map((member) => normalizeNode(member, types));
    if (results?.some((member, index) => member !== members![index])) node = { ...node, [list]: results };
  }
  return node;
}

/**
 * Removes what graphql 16 ignores but graphql 17 rejects, so that both serve the same schema:
 * `@deprecated(reason: null)`, unknown fields in a default value, and default values of the wrong type.
 */
export function normalizeForGraphql17(supergraph: Supergraph): Supergraph {
  let changed = false;
  function normalizeAll<T extends Node>(nodes: Map<string, T>): Map<string, T> {
    const results = new Map([...nodes].map(([name, node]) => [name, normalizeNode(node, supergraph.types) as T]));
    changed ||= [...nodes].some(([name, node]) => results.get(name) !== node);
    return results;
  }
  const [types, directives] = [normalizeAll(supergraph.types), normalizeAll(supergraph.directives)];
  // Repeat, because removing a default can make an input field required, which can invalidate another default.
  return changed ? normalizeForGraphql17({ ...supergraph, types, directives }) : supergraph;
}

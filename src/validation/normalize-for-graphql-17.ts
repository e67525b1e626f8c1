import type { ConstDirectiveNode, ConstValueNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Declarations, Supergraph } from '../merger/supergraph.js';
import { fieldsOf, findByName, namedTypeOf } from '../sdl/nodes.js';
import type { SchemaElement } from './context.js';
import { misfit } from './rules/default-values.js';

type Node = SchemaElement['node'];
type Types = Declarations['types'];

const MEMBER_LISTS = ['fields', 'values', 'arguments'] as const;

function deprecatesWithNull({ name, arguments: given }: ConstDirectiveNode): boolean {
  return name.value === 'deprecated' && findByName(given ?? [], 'reason')?.value.kind === Kind.NULL;
}

function withKnownFields(value: ConstValueNode, type: TypeNode, types: Types): ConstValueNode {
  if (value.kind === Kind.LIST) return { ...value, values: value.values.map((v) => withKnownFields(v, type, types)) };
  const input = types.get(namedTypeOf(type).name.value);
  if (value.kind !== Kind.OBJECT || input?.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION) return value;
  const fields = value.fields.flatMap((given) => {
    const field = findByName(fieldsOf(input), given.name.value);
    return field ? { ...given, value: withKnownFields(given.value, field.type, types) } : [];
  });
  return { ...value, fields };
}

/** The same node if there is nothing to change in it. */
function mend(written: Node, types: Types): Node {
  let node = written;
  if (node.directives?.some(deprecatesWithNull)) {
    node = { ...node, directives: node.directives.filter((use) => !deprecatesWithNull(use)) };
  }
  if (node.kind === Kind.INPUT_VALUE_DEFINITION && node.defaultValue && misfit(node.defaultValue, node.type, types)) {
    const known = withKnownFields(node.defaultValue, node.type, types);
    node = { ...node, defaultValue: misfit(known, node.type, types) ? undefined : known };
  }
  for (const list of MEMBER_LISTS) {
    const members = (node as { [List in typeof list]?: readonly Node[] })[list];
    const mended = members?.map((member) => mend(member, types));
    if (mended?.some((member, index) => member !== members![index])) node = { ...node, [list]: mended };
  }
  return node;
}

/**
 * graphql 16 ignores `@deprecated(reason: null)`, a default's unknown fields and a default that does not fit its type,
 * where 17 throws. Without them, both serve the same schema.
 */
export function normalizeForGraphql17(supergraph: Supergraph): Supergraph {
  let changed = false;
  function mendAll<T extends Node>(nodes: Map<string, T>): Map<string, T> {
    const mended = new Map([...nodes].map(([name, node]) => [name, mend(node, supergraph.types) as T]));
    changed ||= [...nodes].some(([name, node]) => mended.get(name) !== node);
    return mended;
  }
  const next = { ...supergraph, types: mendAll(supergraph.types), directives: mendAll(supergraph.directives) };
  // An input field that has lost its default may now be missing from another default.
  return changed ? normalizeForGraphql17(next) : supergraph;
}

import type { ListTypeNode, NamedTypeNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';

function nullable(type: TypeNode): NamedTypeNode | ListTypeNode {
  return type.kind === Kind.NON_NULL_TYPE ? type.type : type;
}

/** Merges types that differ only in nullability: `[A!]` and `[A]!` give `[A]`. Returns undefined for other types. */
export function mergeNullability(first: TypeNode, second: TypeNode): TypeNode | undefined {
  const [a, b] = [nullable(first), nullable(second)];
  let inner: NamedTypeNode | ListTypeNode | undefined;
  if (a.kind === Kind.NAMED_TYPE && b.kind === Kind.NAMED_TYPE) inner = a.name.value === b.name.value ? a : undefined;
  else if (a.kind === Kind.LIST_TYPE && b.kind === Kind.LIST_TYPE) {
    const item = mergeNullability(a.type, b.type);
    inner = item && { ...a, type: item };
  }
  const bothRequired = first.kind === Kind.NON_NULL_TYPE && second.kind === Kind.NON_NULL_TYPE;
  return inner && bothRequired ? { ...first, type: inner } : inner;
}

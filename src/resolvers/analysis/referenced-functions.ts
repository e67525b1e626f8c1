import { memberPath, walk, type SourcePosition } from '../../typescript/source-file.js';
import { findBinding } from './evaluate.js';
import { takesOnlyTypes } from './import-usage.js';
import { isOrWraps, type ResolverDefinition } from './resolver-map.js';
import { memberOf, type FunctionValue, type Value } from './values.js';

const MAX_DEPTH = 8;

/** Returns the values of the outer names that a function's body uses. */
export function valuesReferencedBy({ node, scope, position }: FunctionValue): Value[] {
  const named: Value[] = [];
  walk(node.body ? [node.body] : [], (inner) => {
    if (takesOnlyTypes(inner)) return false;
    if (inner.type !== 'Identifier' && inner.type !== 'MemberExpression') return true;
    const { root, keys } = memberPath(inner);
    if (root.type !== 'Identifier') return true;
    let value = findBinding(root.name, scope)?.();
    for (const key of keys) {
      if ((value?.kind !== 'object' && value?.kind !== 'merged') || key === undefined) break;
      value = memberOf(value, key, position);
    }
    if (value) named.push(value);
    return false;
  });
  return named;
}

/** Returns the values that a value holds or, for a function, refers to. */
export function childValues(value: Value): Value[] {
  switch (value.kind) {
    case 'function':
      return valuesReferencedBy(value);
    case 'object':
      return [...value.properties.values()].map((property) => property.value());
    case 'merged':
      return value.parts.map((part) => part.value());
    case 'call':
      return value.parts;
    case 'array':
      return value.items;
    default:
      return [];
  }
}

/** Returns the positions of all code that a resolver may call, such as `raw.Query.a` in `() => raw.Query.a()`. */
export function findReferencedCode({ layers, functions }: ResolverDefinition): SourcePosition[] {
  const seen = new Set<Value>(functions);
  let frontier: Value[] = functions;
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    frontier = frontier.flatMap(childValues).filter((value) => !seen.has(value) && seen.add(value));
  }
  return [...layers, ...[...seen].flatMap((value) => ('position' in value ? value.position : []))];
}

/** True if running `outer` may run `inner`, because it is `inner`, wraps it, or calls it. */
export function mayCall(outer: ResolverDefinition, inner: ResolverDefinition): boolean {
  return isOrWraps({ layers: findReferencedCode(outer) }, inner);
}

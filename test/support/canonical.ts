import { Kind, parse, print, visit } from 'graphql';

const SORTED = ['definitions', 'fields', 'values', 'arguments', 'interfaces', 'types', 'directives', 'locations'];

/** The same text for two schemas that differ only in order. Unlike `printSchema`, it keeps applied directives. */
export function canonical(sdl) {
  const sorted = visit(parse(sdl, { noLocation: true }), {
    leave(node) {
      if (node.kind === Kind.STRING) return { ...node, block: false };
      if (node.kind === Kind.LIST) return node;
      const key = (child) => (child.kind === Kind.DIRECTIVE ? print(child) : (child.name?.value ?? child.value ?? ''));
      const order = (a, b) => (key(a) < key(b) ? -1 : 1);
      return {
        ...node,
        ...Object.fromEntries(SORTED.filter((name) => node[name]).map((name) => [name, node[name].toSorted(order)])),
      };
    },
  });
  return print(sorted);
}

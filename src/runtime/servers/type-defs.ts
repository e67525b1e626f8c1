import {
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  parse,
  type Source,
  type DefinitionNode,
  type DocumentNode,
} from 'graphql';

const LISTS = ['fields', 'values', 'interfaces', 'types'] as const;

interface Named {
  name: { value: string };
  directives?: readonly Named[];
}

type Lists = { [List in (typeof LISTS)[number] | 'directives']?: readonly Named[] };

/** Each name once, with the directives of all its declarations. */
function unique(nodes: readonly Named[]): Named[] {
  const byName = new Map<string, Named>();
  for (const node of nodes) {
    const first = byName.get(node.name.value);
    byName.set(node.name.value, first ? joinDirectives(first, node) : node);
  }
  return [...byName.values()];
}

function joinDirectives<T extends Lists>(first: T, second: Lists): T {
  const key = (use: Named): string =>
    JSON.stringify(use, (name, value: unknown) => (name === 'loc' ? undefined : value));
  const uses = new Map([...(first.directives ?? []), ...(second.directives ?? [])].map((use) => [key(use), use]));
  const joined = { ...first, directives: [...uses.values()] };
  if (!('arguments' in first && 'arguments' in second)) return joined;
  return { ...joined, arguments: unique([...(first.arguments as Named[]), ...(second.arguments as Named[])]) };
}

/**
 * A single schema is served as the user wrote it, so this allows what `axolotl build` does and graphql-js does not:
 * a type or a field that is declared twice, an extension of nothing, and `@resolver` with no declaration.
 */
export function loadTypeDefs(source: Source): DocumentNode {
  const others = new Map<unknown, DefinitionNode>();
  const types = new Map<string, Lists>();
  for (const node of parse(source).definitions) {
    if (!isTypeDefinitionNode(node) && !isTypeExtensionNode(node)) {
      const key = node.kind === Kind.DIRECTIVE_DEFINITION ? node.name.value : node;
      const first = others.get(key);
      const isRepeat = first?.kind === Kind.DIRECTIVE_DEFINITION && node.kind === first.kind;
      const locations = isRepeat && [
        ...new Map([...first.locations, ...node.locations].map((name) => [name.value, name])).values(),
      ];
      others.set(key, locations ? ({ ...first, locations } as DefinitionNode) : node);
      continue;
    }
    const part: Lists = node;
    const first = types.get(node.name.value);
    const type = first ? joinDirectives(first, part) : { ...part, kind: node.kind.replace('Extension', 'Definition') };
    for (const list of LISTS) if (part[list]) type[list] = unique([...(first?.[list] ?? []), ...part[list]]);
    types.set(node.name.value, type);
  }
  if (!others.has('resolver') && /@\s*resolver\b/.test(source.body)) {
    others.set('resolver', parse('directive @resolver on FIELD_DEFINITION').definitions[0]);
  }
  return { kind: Kind.DOCUMENT, definitions: [...others.values(), ...(types.values() as Iterable<DefinitionNode>)] };
}

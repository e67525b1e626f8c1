import type { DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions, ScalarMapping } from '../../config/config.js';
import { withPrelude, type Declarations, type Supergraph } from '../../merger/supergraph.js';
import { byName, findByName, interfacesOf, namedTypeOf, unionMembersOf, type WithDirectives } from '../../sdl/nodes.js';
import { elementsOf } from '../../validation/context.js';

/** Returns the platform-supplied (prelude) types and directives that the schema uses, directly or transitively. */
function findUsedPrelude(supergraph: Supergraph): Declarations {
  const { prelude } = supergraph;
  const used: Declarations = { types: new Map(), directives: new Map() };
  const isNew = <T extends TypeDefinitionNode | DirectiveDefinitionNode>(node: T | undefined): node is T =>
    node !== undefined &&
    !(node.kind === Kind.DIRECTIVE_DEFINITION ? used.directives : used.types).has(node.name.value);
  const appliedTo = ({ directives = [] }: WithDirectives): DirectiveDefinitionNode[] =>
    directives.map(({ name }) => prelude.directives.get(name.value)).filter(isNew);
  const implementing = (name: string): TypeDefinitionNode[] =>
    [...prelude.types.values()].filter((type) => findByName(interfacesOf(type), name));

  let frontier: Declarations = supergraph;
  while (frontier.types.size + frontier.directives.size > 0) {
    const nodes = elementsOf(frontier).map(({ node }) => node);
    const types = [...frontier.types.values()];
    const references = [
      ...nodes.flatMap((node) => ('type' in node ? namedTypeOf(node.type) : [])),
      ...types.flatMap((type) => [...interfacesOf(type), ...unionMembersOf(type)]),
    ];
    const reached = [
      ...references.map(({ name }) => prelude.types.get(name.value)),
      ...types.flatMap(({ kind, name }) => (kind === Kind.INTERFACE_TYPE_DEFINITION ? implementing(name.value) : [])),
    ];
    frontier = { types: byName(reached.filter(isNew)), directives: byName(nodes.flatMap(appliedTo)) };
    frontier.types.forEach((type, name) => used.types.set(name, type));
    frontier.directives.forEach((directive, name) => used.directives.set(name, directive));
  }
  return used;
}

/** Adds the platform-supplied definitions that the schema uses, like `AWSDate`. The first module owns added types. */
export function withUsedPrelude(supergraph: Supergraph): Supergraph {
  const { prelude, extensions, modules } = supergraph;
  if (prelude.types.size + prelude.directives.size + (extensions?.size ?? 0) === 0) return supergraph;
  const used = findUsedPrelude(supergraph);
  const merged = withPrelude(supergraph, used);
  // Scalars need no owning module, because each file declares its own scalar helpers.
  const moved = new Map([...used.types].filter(([, { kind }]) => kind !== Kind.SCALAR_TYPE_DEFINITION));
  extensions?.forEach((own, name) => own !== merged.types.get(name) && moved.set(name, merged.types.get(name)!));
  const first = { ...modules[0], types: new Map([...modules[0].types, ...moved]) };
  const owningModules = new Map(
    [...supergraph.owningModules].map(([name, owner]) => [name, owner === modules[0] ? first : owner]),
  );
  for (const name of moved.keys()) owningModules.set(name, first);
  return { ...merged, modules: [first, ...modules.slice(1)], owningModules };
}

/** Adds the platform's default scalar types to the options. Mappings in the config take precedence. */
export function withScalarTypes(options: ModelsOptions, { scalarTypes }: Supergraph): ModelsOptions {
  if (!scalarTypes?.size) return options;
  const defaults = [...scalarTypes].map(([name, text]): [string, ScalarMapping] => {
    const type = { kind: 'inline', text } as const;
    return [name, { input: type, output: type }];
  });
  return { ...options, scalars: new Map([...defaults, ...options.scalars]) };
}

import type { DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions, ScalarMapping } from '../../config/config.js';
import { withPrelude, type Declarations, type Supergraph } from '../../merger/supergraph.js';
import { byName, findByName, interfacesOf, membersOf, namedTypeOf, type WithDirectives } from '../../sdl/nodes.js';
import { elementsOf } from '../../validation/context.js';

/** What the schema refers to in its prelude, and what that refers to in turn. */
function usedPrelude(supergraph: Supergraph): Declarations {
  const { prelude } = supergraph;
  const used: Declarations = { types: new Map(), directives: new Map() };
  const isNew = <T extends TypeDefinitionNode | DirectiveDefinitionNode>(node: T | undefined): node is T =>
    node !== undefined &&
    !(node.kind === Kind.DIRECTIVE_DEFINITION ? used.directives : used.types).has(node.name.value);
  const appliedTo = ({ directives = [] }: WithDirectives): DirectiveDefinitionNode[] =>
    directives.map(({ name }) => prelude.directives.get(name.value)).filter(isNew);
  const implementing = (name: string): TypeDefinitionNode[] =>
    [...prelude.types.values()].filter((type) => findByName(interfacesOf(type), name));

  let last: Declarations = supergraph;
  while (last.types.size + last.directives.size > 0) {
    const nodes = elementsOf(last).map(({ node }) => node);
    const types = [...last.types.values()];
    const references = [
      ...nodes.flatMap((node) => ('type' in node ? namedTypeOf(node.type) : [])),
      ...types.flatMap((type) => [...interfacesOf(type), ...membersOf(type)]),
    ];
    const reached = [
      ...references.map(({ name }) => prelude.types.get(name.value)),
      ...types.flatMap(({ kind, name }) => (kind === Kind.INTERFACE_TYPE_DEFINITION ? implementing(name.value) : [])),
    ];
    last = { types: byName(reached.filter(isNew)), directives: byName(nodes.flatMap(appliedTo)) };
    last.types.forEach((type, name) => used.types.set(name, type));
    last.directives.forEach((directive, name) => used.directives.set(name, directive));
  }
  return used;
}

/** The schema that the models describe. The prelude's types are at home in the first module, as if it defined them. */
export function typedSchema(supergraph: Supergraph): Supergraph {
  const { prelude, extensions, modules } = supergraph;
  if (prelude.types.size + prelude.directives.size + (extensions?.size ?? 0) === 0) return supergraph;
  const used = usedPrelude(supergraph);
  const whole = withPrelude(supergraph, used);
  // Each file has its own helpers for scalars, so those need no home.
  const moved = new Map([...used.types].filter(([, { kind }]) => kind !== Kind.SCALAR_TYPE_DEFINITION));
  extensions?.forEach((own, name) => own !== whole.types.get(name) && moved.set(name, whole.types.get(name)!));
  const first = { ...modules[0], types: new Map([...modules[0].types, ...moved]) };
  const owningModules = new Map(
    [...supergraph.owningModules].map(([name, home]) => [name, home === modules[0] ? first : home]),
  );
  for (const name of moved.keys()) owningModules.set(name, first);
  return { ...whole, modules: [first, ...modules.slice(1)], owningModules };
}

/** A platform's scalars are mapped unless the config maps them. */
export function withScalarTypes(options: ModelsOptions, { scalarTypes }: Supergraph): ModelsOptions {
  if (!scalarTypes?.size) return options;
  const defaults = [...scalarTypes].map(([name, text]): [string, ScalarMapping] => {
    const type = { kind: 'inline', text } as const;
    return [name, { input: type, output: type }];
  });
  return { ...options, scalars: new Map([...defaults, ...options.scalars]) };
}

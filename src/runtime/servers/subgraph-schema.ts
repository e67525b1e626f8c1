import { Kind, parse, print, type DefinitionNode } from 'graphql';
import { merge } from '../../merger/merge.js';
import { findLinks, linkFederation } from '../../merger/preludes/apollo-federation.js';
import { findEntities } from '../../merger/preludes/entities.js';
import { toDocumentNode, withPrelude, type Entity, type Supergraph } from '../../merger/supergraph.js';
import { isTypeDefinition } from '../../sdl/nodes.js';
import type { SchemaProblems } from './schema-errors.js';

/** What a server needs to know about an Apollo Federation subgraph, besides its types. */
export interface Subgraph {
  /** The schema as `_service` returns it for composition: without anything that the adapter adds. */
  sdl: string;
  queryType: string;
  entities: ReadonlyMap<string, Entity>;
  /** The members of the union `_Entity`: the entities that are not interfaces. */
  entityTypes: string[];
  /** The names that Federation's directives have in this schema. They need no implementation. */
  directives: string[];
}

const asModules = (definitions: readonly DefinitionNode[]): Parameters<typeof merge>[0] => [
  { models: '', files: [{ definitions: [...definitions] }] },
];

/** Prints the merged schema. A type that is only extended stays an `extend`, because another subgraph defines it. */
function printSubgraph(own: Supergraph, definitions: readonly DefinitionNode[]): string {
  const defined = new Set(definitions.filter(isTypeDefinition).map(({ name }) => name.value));
  for (const root of own.roots.values()) defined.add(root.name.value);
  const [block, ...declarations] = toDocumentNode(own).definitions;
  const printed = declarations.map((node) =>
    isTypeDefinition(node) && !defined.has(node.name.value)
      ? `extend ${print({ ...node, description: undefined })}`
      : print(node),
  );
  const { directives } = own.schema;
  if (own.roots.size > 0) printed.unshift(print(block));
  else if (directives.length > 0) printed.unshift(print({ kind: Kind.SCHEMA_EXTENSION, directives }));
  return printed.join('\n\n');
}

function subgraphFields(queryType: string, entityTypes: readonly string[]): readonly DefinitionNode[] {
  const service = `extend schema { query: ${queryType} } extend type ${queryType} { _service: _Service! }`;
  const entities = `extend type ${queryType} { _entities(representations: [_Any!]!): [_Entity]! }
    union _Entity = ${entityTypes.join(' | ')}`;
  return parse(entityTypes.length > 0 ? `${service} ${entities}` : service, { noLocation: true }).definitions;
}

/** Merges a subgraph's definitions, and adds Federation's definitions, `_service` and `_entities`. */
export function mergeSubgraph(
  definitions: readonly DefinitionNode[],
  problems: SchemaProblems,
): { supergraph: Supergraph; subgraph: Subgraph } {
  const links = findLinks(definitions);
  const federation = linkFederation(links, problems);
  const [prelude] = merge(asModules(federation.definitions), false, problems).modules;
  const own = merge(asModules(definitions), false, problems, undefined, prelude);
  const complete = withPrelude(own);

  const entities = findEntities(complete.types, federation, problems);
  const entityTypes = [...entities.keys()].filter((name) => own.types.get(name)?.kind === Kind.OBJECT_TYPE_DEFINITION);
  // A type named Query that is not a root must not become one.
  const queryType = own.roots.get('query')?.name.value ?? (own.types.has('Query') ? '_Query' : 'Query');
  const served = [...toDocumentNode(complete).definitions, ...subgraphFields(queryType, entityTypes)];
  // Without a `@link`, a directive that the schema declares is its own, even if Federation has one of that name.
  const directives = [...prelude.directives.keys()].filter((name) => links.length > 0 || !own.directives.has(name));
  return {
    supergraph: merge(asModules(served), false, problems),
    subgraph: { sdl: printSubgraph(own, definitions), queryType, entities, entityTypes, directives },
  };
}

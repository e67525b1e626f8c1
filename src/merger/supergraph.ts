import type {
  ConstDirectiveNode,
  DirectiveDefinitionNode,
  DocumentNode,
  NamedTypeNode,
  OperationTypeNode,
  SchemaDefinitionNode,
  StringValueNode,
  TypeDefinitionNode,
} from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Field } from '../sdl/nodes.js';

export type TypeMap = Map<string, TypeDefinitionNode>;
export type DirectiveDefinitions = Map<string, DirectiveDefinitionNode>;

/** The types and directives of a file, module or project, in order of first appearance. Extensions are merged in. */
export interface Declarations {
  types: TypeMap;
  directives: DirectiveDefinitions;
}

export type OperationType = `${OperationTypeNode}`;

export type Roots = Map<OperationType, NamedTypeNode>;

export const DEFAULT_ROOTS: ReadonlyMap<OperationType, string> = new Map([
  ['query', 'Query'],
  ['mutation', 'Mutation'],
  ['subscription', 'Subscription'],
]);

export interface MergedModule extends Declarations {
  /** The path of the module's generated models file. */
  models: string;
  /** The names of the types that the module extends without defining. */
  onlyExtended: ReadonlySet<string>;
}

/** A field selected by the `fields` argument of `@key` or `@requires`, with its nested selections. */
export interface FieldSetSelection {
  field: Field;
  selections?: FieldSetSelection[];
}

export interface Entity {
  keys: FieldSetSelection[][];
  required: FieldSetSelection[][];
}

export interface Supergraph extends Declarations {
  roots: Roots;
  /** The merged description and directives of all `schema { … }` blocks. */
  schema: { description?: StringValueNode; directives: readonly ConstDirectiveNode[] };
  modules: MergedModule[];
  /** Maps each type to the first module that defines it or, if none does, to the first that extends it. */
  owningModules: Map<string, MergedModule>;
  /** The prelude definitions that the schema does not declare. A prelude type that it extends is in `types`. */
  prelude: Declarations;
  /** For each type that a prelude or another subgraph defines, the extension that this schema adds to it. */
  extensions?: ReadonlyMap<string, TypeDefinitionNode>;
  /** The types that have a `@key`. Undefined unless the schema is an Apollo subgraph. */
  entities?: ReadonlyMap<string, Entity>;
  /** The names that Apollo Federation's directives have in this schema. Undefined unless it is an Apollo subgraph. */
  federationDirectives?: ReadonlySet<string>;
  /** Maps each name in the Federation spec, such as `@key`, to the names that it has in this subgraph. */
  federationNames?: ReadonlyMap<string, readonly string[]>;
  /** The TypeScript type of each scalar from a built-in prelude, such as `number` for `AWSTimestamp`. */
  scalarTypes?: ReadonlyMap<string, string>;
}

/** Adds the prelude's definitions to `types` and `directives`. `prelude` is kept, so callers can tell them apart. */
export function withPrelude(supergraph: Supergraph, { types, directives } = supergraph.prelude): Supergraph {
  if (types.size + directives.size === 0) return supergraph;
  return {
    ...supergraph,
    types: new Map([...supergraph.types, ...types]),
    directives: new Map([...supergraph.directives, ...directives]),
  };
}

/** Converts a supergraph to a graphql-js document whose first definition is the `schema` block. */
export function toDocumentNode(
  { roots, schema, types, directives }: Supergraph,
  typesInOrder: Iterable<TypeDefinitionNode> = types.values(),
): DocumentNode {
  const block: SchemaDefinitionNode = {
    kind: Kind.SCHEMA_DEFINITION,
    ...schema,
    operationTypes: [...roots].map(([operation, type]) => ({
      kind: Kind.OPERATION_TYPE_DEFINITION,
      operation: operation as OperationTypeNode,
      type,
    })),
  };
  return { kind: Kind.DOCUMENT, definitions: [block, ...typesInOrder, ...directives.values()] };
}

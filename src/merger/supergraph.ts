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

/** What a file, a module or the whole project declares: each name once, in first-seen order, with no extensions. */
export interface Declarations {
  types: Map<string, TypeDefinitionNode>;
  directives: Map<string, DirectiveDefinitionNode>;
}

export type OperationType = `${OperationTypeNode}`;

export type Roots = Map<OperationType, NamedTypeNode>;

export const DEFAULT_ROOTS: ReadonlyMap<OperationType, string> = new Map([
  ['query', 'Query'],
  ['mutation', 'Mutation'],
  ['subscription', 'Subscription'],
]);

export interface MergedModule extends Declarations {
  /** Where its models go. */
  models: string;
}

/** A field that a `@key` or a `@requires` names. */
export interface FieldSetSelection {
  field: Field;
  within?: FieldSetSelection[];
}

export interface Entity {
  keys: FieldSetSelection[][];
  required: FieldSetSelection[][];
}

export interface Supergraph extends Declarations {
  roots: Roots;
  /** From the `schema { … }` blocks. */
  schema: { description?: StringValueNode; directives: readonly ConstDirectiveNode[] };
  modules: MergedModule[];
  /** For each type, the first module that defines it, or else the first that extends it. */
  owningModules: Map<string, MergedModule>;
  /** What the platform supplies and the schema does not declare. A type that the schema extends is in `types`, whole. */
  prelude: Declarations;
  /** The schema's own part of each type that a prelude or another subgraph defines. */
  extensions?: ReadonlyMap<string, TypeDefinitionNode>;
  /** The types that have a `@key`. Only an Apollo subgraph has this. */
  entities?: ReadonlyMap<string, Entity>;
  /** The TypeScript types of the platform's scalars. */
  scalarTypes?: ReadonlyMap<string, string>;
}

/** The schema as its platform sees it. Its `prelude` still tells which definitions are not its own. */
export function withPrelude(
  supergraph: Supergraph,
  { types, directives }: Declarations = supergraph.prelude,
): Supergraph {
  if (types.size + directives.size === 0) return supergraph;
  return {
    ...supergraph,
    types: new Map([...supergraph.types, ...types]),
    directives: new Map([...supergraph.directives, ...directives]),
  };
}

/** A supergraph as graphql-js takes it. The first definition is the schema block. */
export function documentOf(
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

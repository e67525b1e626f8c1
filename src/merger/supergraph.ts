import type {
  ConstDirectiveNode,
  DirectiveDefinitionNode,
  NamedTypeNode,
  OperationTypeNode,
  StringValueNode,
  TypeDefinitionNode,
} from 'graphql';
import type { Field } from '../sdl/nodes.js';

/** What a file, a module or the whole project declares: each name once, in first-seen order, with no extensions. */
export interface Declarations {
  types: Map<string, TypeDefinitionNode>;
  directives: Map<string, DirectiveDefinitionNode>;
}

export type Operation = `${OperationTypeNode}`;

export type Roots = Map<Operation, NamedTypeNode>;

export const DEFAULT_ROOTS: ReadonlyMap<Operation, string> = new Map([
  ['query', 'Query'],
  ['mutation', 'Mutation'],
  ['subscription', 'Subscription'],
]);

export interface MergedModule extends Declarations {
  /** Where its models go. */
  models: string;
}

/** A field that a `@key` or a `@requires` names. */
export interface Selected {
  field: Field;
  within?: Selected[];
}

export interface Entity {
  keys: Selected[][];
  required: Selected[][];
}

export interface Supergraph extends Declarations {
  roots: Roots;
  /** From the `schema { … }` blocks. */
  schema: { description?: StringValueNode; directives: readonly ConstDirectiveNode[] };
  modules: MergedModule[];
  /** For each type, the first module that defines it, or else the first that extends it. */
  homes: Map<string, MergedModule>;
  /** What the platform supplies and the schema does not declare. A type that the schema extends is in `types`, whole. */
  prelude: Declarations;
  /** The schema's own part of each type that a prelude or another subgraph defines. */
  extensions?: ReadonlyMap<string, TypeDefinitionNode>;
  /** The types that have a `@key`. Only an Apollo subgraph has this. */
  entities?: ReadonlyMap<string, Entity>;
  /** The TypeScript types of the platform's scalars. */
  scalarTypes?: ReadonlyMap<string, string>;
}

import type {
  ConstDirectiveNode,
  DirectiveDefinitionNode,
  NamedTypeNode,
  OperationTypeNode,
  StringValueNode,
  TypeDefinitionNode,
} from 'graphql';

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

export interface Supergraph extends Declarations {
  roots: Roots;
  /** From the `schema { … }` blocks. */
  schema: { description?: StringValueNode; directives: readonly ConstDirectiveNode[] };
  modules: MergedModule[];
  /** For each type, the first module that defines it, or else the first that extends it. */
  homes: Map<string, MergedModule>;
}

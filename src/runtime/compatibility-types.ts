/* eslint-disable @typescript-eslint/no-explicit-any -- code that is written against these names relies on `any` */
// The type names that a project imports from Axolotl's packages.
import type { getDirective, SchemaMapper as Mapper } from '@graphql-tools/utils';
import type { GraphQLScalarType, GraphQLSchema } from 'graphql';
import type { AdapterObjects } from './adapter.js';

type Untyped<Input> = (input: Input, args?: any) => any;

export type ResolversUnknown<Input> = Record<
  string,
  Record<string, Untyped<Input> | { subscribe: Untyped<Input>; resolve?: Untyped<any> }>
>;

export interface ObjectsUnknown<Input, Directive = unknown> {
  resolvers: ResolversUnknown<Input>;
  directives?: Record<string, Directive> | undefined;
  scalars?: Record<string, GraphQLScalarType> | undefined;
}

/** The resolver of one field of `Models`. */
export type CustomHandler<Input, Field = unknown> = (
  input: Input,
  args: Field extends { args: infer Args } ? Args : never,
) => any;

export type CustomMiddlewareHandler<Input> = (input: Input) => Promise<Input>;

/** The first argument of an adapter's resolvers. */
export type InferAdapterType<Given> = Given extends (objects: infer Objects, ...rest: any[]) => unknown
  ? Objects extends AdapterObjects<infer Input, any>
    ? unknown extends Input
      ? Objects extends ObjectsUnknown<infer Declared, any>
        ? Declared
        : Input
      : Input
    : never
  : never;

/** What the long form of a directive returns. */
export type SchemaMapperInitial = Mapper;

/** The long form of a directive. */
export type SchemaMapper = (schema: GraphQLSchema, read: typeof getDirective) => SchemaMapperInitial;

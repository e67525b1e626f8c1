/* eslint-disable @typescript-eslint/no-explicit-any -- code that is written against these names relies on `any` */
// Types that Axolotl's own packages export, so that existing projects can keep importing them.
import type { getDirective, SchemaMapper as Mapper } from '@graphql-tools/utils';
import type { GraphQLScalarType, GraphQLSchema } from 'graphql';
import type { AdapterObjects } from './adapter.js';

type UntypedResolver<Input> = (input: Input, args?: any) => any;

export type ResolversUnknown<Input> = Record<
  string,
  Record<string, UntypedResolver<Input> | { subscribe: UntypedResolver<Input>; resolve?: UntypedResolver<any> }>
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

/** The type of the first argument that an adapter passes to resolvers. */
export type InferAdapterType<Given> = Given extends (objects: infer Objects, ...rest: any[]) => unknown
  ? Objects extends AdapterObjects<infer Input, any>
    ? unknown extends Input
      ? Objects extends ObjectsUnknown<infer Declared, any>
        ? Declared
        : Input
      : Input
    : never
  : never;

/** The graphql-tools schema mapper that a directive function returns. */
export type SchemaMapperInitial = Mapper;

/** A directive implemented as a function that returns a graphql-tools schema mapper. */
export type SchemaMapper = (schema: GraphQLSchema, read: typeof getDirective) => SchemaMapperInitial;

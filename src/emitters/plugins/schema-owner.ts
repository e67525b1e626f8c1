import type { GraphQLSchema } from 'graphql';
import { createRequire } from 'node:module';
import { resolve } from '../../input/portable-path.js';
import type { Graphql } from './project-modules.js';

/** The key under which `build` puts the project's copy of graphql in the context that plugins share. */
export const PROJECT_GRAPHQL = Symbol.for('axolotl-codegen.graphql');

/**
 * Returns the copy of graphql that built the schema which our plugin was given. It is not our own copy if this package
 * is linked into the project. The GraphQL Code Generator CLI does not name it, but runs in the project's folder.
 */
export function graphqlOf(schema: GraphQLSchema, pluginContext: { [PROJECT_GRAPHQL]?: Graphql } = {}): Graphql {
  const named = pluginContext[PROJECT_GRAPHQL];
  if (named) return named;
  const ours = createRequire(import.meta.url)('graphql') as Graphql;
  return schema instanceof ours.GraphQLSchema ? ours : (createRequire(resolve('package.json'))('graphql') as Graphql);
}

import { validateSchema } from 'graphql/type/validate.js';
import { buildASTSchema } from 'graphql/utilities/buildASTSchema.js';
import type { Supergraph } from '../merger/supergraph.js';
import type { Problem } from '../parser/locate.js';
import { validateWithGraphqlJs } from './validate-with-graphql-js.js';

/** The verdict of the bundled graphql 16. It is large, so a server asks its own copy instead. */
export function checkTypeSystem(supergraph: Supergraph): Problem[] {
  return validateWithGraphqlJs(supergraph, { buildASTSchema, validateSchema });
}

import { validateSchema } from 'graphql/type/validate.js';
import { buildASTSchema } from 'graphql/utilities/buildASTSchema.js';
import type { Supergraph } from '../merger/supergraph.js';
import type { Problem } from '../parser/locate.js';
import { validateWithGraphqlJs } from './validate-with-graphql-js.js';

/** Validates with the bundled graphql 16. That copy is large, so servers validate with their own graphql instead. */
export function checkTypeSystem(supergraph: Supergraph): Problem[] {
  return validateWithGraphqlJs(supergraph, { buildASTSchema, validateSchema });
}

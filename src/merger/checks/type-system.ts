import { validateSchema } from 'graphql/type/validate.js';
import { buildASTSchema } from 'graphql/utilities/buildASTSchema.js';
import type { Problem } from '../../parser/locate.js';
import type { Supergraph } from '../supergraph.js';
import { askGraphql } from './ask-graphql.js';

/** The verdict of the bundled graphql 16. It is large, so a server asks its own copy instead. */
export function checkTypeSystem(supergraph: Supergraph): Problem[] {
  return askGraphql(supergraph, { buildASTSchema, validateSchema });
}

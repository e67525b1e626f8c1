import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverShadowed } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { positionId, schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import { unwiredResolvers } from '../model/unwired.js';

/** Reports definitions that a later spread or key overrides, unless the later code wraps or calls them. */
export function checkShadowed(model: ResolverModel): Diagnostic[] {
  const { schema } = model.project;
  const overridden = unwiredResolvers(model).filter(({ resolver, replacedAt }) => replacedAt && schema.has(resolver));
  const unique = new Map(overridden.map((each) => [positionId(each.resolver.key), each]));
  return [...unique.values()].map(({ resolver, replacedAt }) => {
    const related = [{ label: 'replaced here', place: placeOf(replacedAt!) }];
    return diagnose(resolverShadowed(schemaCoordinate(resolver)), placeOf(resolver.key), related);
  });
}

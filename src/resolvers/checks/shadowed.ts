import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverShadowed } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { positionId, schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import { unwiredResolvers } from '../model/unwired.js';

/** Definitions that a later spread or key replaces. One that the later code wraps or calls still runs. */
export function shadowed(model: ResolverModel): Diagnostic[] {
  const found = unwiredResolvers(model).filter(
    ({ resolver, replacedAt }) => replacedAt && model.project.schema.has(resolver),
  );
  return [...new Map(found.map((idle) => [positionId(idle.resolver.key), idle])).values()].map(
    ({ resolver, replacedAt }) =>
      diagnose(resolverShadowed(schemaCoordinate(resolver)), placeOf(resolver.key), [
        { label: 'replaced here', place: placeOf(replacedAt!) },
      ]),
  );
}

import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverShadowed } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { idOf, subjectOf } from '../analysis/resolver-map.js';
import type { Model } from '../model/model.js';
import { idleIn } from '../model/unwired.js';

/** Definitions that a later spread or key replaces. One that the later code wraps or calls still runs. */
export function shadowed(model: Model): Diagnostic[] {
  const found = idleIn(model).filter(({ resolver, replacedAt }) => replacedAt && model.project.schema.has(resolver));
  return [...new Map(found.map((idle) => [idOf(idle.resolver.key), idle])).values()].map(({ resolver, replacedAt }) =>
    diagnose(resolverShadowed(subjectOf(resolver)), placeOf(resolver.key), [
      { label: 'replaced here', place: placeOf(replacedAt!) },
    ]),
  );
}

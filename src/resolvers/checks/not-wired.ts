import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverNotWired } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { positionId, resolversOf, schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import { unwiredResolvers, type UnwiredResolver } from '../model/unwired.js';
import { wrappingFileOf } from '../model/wrapping-file.js';
import { explainUnwired } from './explain-unwired.js';

function report(model: ResolverModel, idle: UnwiredResolver): Diagnostic {
  const { why, related } = explainUnwired(model, idle);
  return diagnose(resolverNotWired(schemaCoordinate(idle.resolver), why), placeOf(idle.resolver.key), related);
}

/** Definitions in a part of another file, which that file does not pass on, for a field that has nothing else. */
export function omittedByWrapper(model: ResolverModel): Diagnostic[] {
  const { served, project } = model;
  const idle = unwiredResolvers(model).filter(({ resolver }) => project.schema.has(resolver));
  const passedOn = new Set(
    idle.filter(({ file }) => !wrappingFileOf(model, file)).map(({ resolver }) => schemaCoordinate(resolver)),
  );
  const left = idle.filter(
    ({ resolver }) => !passedOn.has(schemaCoordinate(resolver)) && resolversOf(served, resolver).length === 0,
  );
  return [...new Map(left.map((each) => [positionId(each.resolver.key), each])).values()].map((each) =>
    report(model, each),
  );
}

/**
 * What `resolvers` leaves unwired, and why.
 * @param isExplained an aggregator was left alone, which accounts for whatever is just waiting to be wired
 */
export function notWired(model: ResolverModel, isExplained: boolean): Diagnostic[] {
  const { served, project } = model;
  const pairs = new Set<string>();
  const left = unwiredResolvers(model).filter((idle) => {
    const { resolver, replacedAt } = idle;
    if (replacedAt) return false;
    const { why } = explainUnwired(model, idle);
    if (why.reason === 'waiting') return !isExplained;
    if (why.reason === 'gone' || why.reason === 'part') return false;
    const isNeeded =
      project.schema.requiredResolvers.has(schemaCoordinate(resolver)) && resolversOf(served, resolver).length === 0;
    if (why.reason !== 'rivals') return isNeeded;
    // One warning names both.
    const pair = `${schemaCoordinate(resolver)} ${[resolver.key.file.path, ...why.paths].sort()}`;
    return !pairs.has(pair) && pairs.add(pair);
  });
  return [...left.map((idle) => report(model, idle)), ...omittedByWrapper(model)];
}

import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverNotWired } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { fieldResolvers, positionId, schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import { unwiredResolvers, type UnwiredResolver } from '../model/unwired.js';
import { wrappingFileOf } from '../model/wrapping-file.js';
import { explainUnwired } from './explain-unwired.js';

function report(model: ResolverModel, unwired: UnwiredResolver): Diagnostic {
  const { why, related } = explainUnwired(model, unwired);
  return diagnose(resolverNotWired(schemaCoordinate(unwired.resolver), why), placeOf(unwired.resolver.key), related);
}

/** Reports definitions that a wrapping file does not re-export, if their field has no other resolver. */
export function checkOmittedByWrapper(model: ResolverModel): Diagnostic[] {
  const { served, project } = model;
  const unwired = unwiredResolvers(model).filter(({ resolver }) => project.schema.has(resolver));
  const unwrappedFields = new Set(
    unwired.filter(({ file }) => !wrappingFileOf(model, file)).map(({ resolver }) => schemaCoordinate(resolver)),
  );
  const reportable = unwired.filter(
    ({ resolver }) => !unwrappedFields.has(schemaCoordinate(resolver)) && fieldResolvers(served, resolver).length === 0,
  );
  const unique = new Map(reportable.map((each) => [positionId(each.resolver.key), each]));
  return [...unique.values()].map((each) => report(model, each));
}

/**
 * Reports the definitions that `axolotl resolvers` leaves unwired, with the reason for each.
 * @param hasSkippedAggregator an aggregator was left unedited, and its warning covers definitions ready to be wired
 * @param explained the fields that were left unwired on purpose, and that another warning is about
 */
export function checkNotWired(
  model: ResolverModel,
  hasSkippedAggregator: boolean,
  explained: ReadonlySet<string>,
): Diagnostic[] {
  const { served, project } = model;
  const seenConflicts = new Set<string>();
  const reportable = unwiredResolvers(model).filter((unwired) => {
    const { resolver, replacedAt } = unwired;
    if (replacedAt) return false;
    const { why } = explainUnwired(model, unwired);
    if (why.reason === 'not-wired-yet' || why.reason === 'module-omitted')
      return !hasSkippedAggregator && !explained.has(schemaCoordinate(resolver));
    if (why.reason === 'not-in-schema' || why.reason === 'wrapped' || why.reason === 'is-guard') return false;
    const isNeeded =
      project.schema.requiredResolvers.has(schemaCoordinate(resolver)) && fieldResolvers(served, resolver).length === 0;
    if (why.reason !== 'conflict') return isNeeded;
    // Report each conflict once, because one warning names all of its files.
    const conflict = `${schemaCoordinate(resolver)} ${[resolver.key.file.path, ...why.paths].sort()}`;
    return !seenConflicts.has(conflict) && seenConflicts.add(conflict);
  });
  return [...reportable.map((unwired) => report(model, unwired)), ...checkOmittedByWrapper(model)];
}

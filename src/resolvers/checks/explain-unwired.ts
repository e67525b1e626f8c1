import type { RelatedPlace } from '../../diagnostics/diagnostic.js';
import type { UnwiredReason } from '../../diagnostics/messages/resolvers.js';
import { isInside, relativePath } from '../../input/paths.js';
import { placeOf } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { fieldResolvers, isOrWraps, schemaCoordinate, type ResolverDefinition } from '../analysis/resolver-map.js';
import { findCandidates, wiredResolvers, type Candidate } from '../model/candidates.js';
import { findBypassing } from '../model/guards.js';
import { cachedPerModel, type ResolverModel } from '../model/model.js';
import type { ResolverFile } from '../model/resolver-files.js';
import { isUneditedStub } from '../model/unedited-stubs.js';
import type { UnwiredResolver } from '../model/unwired.js';
import { wrappingFileOf } from '../model/wrapping-file.js';

interface Explanation {
  why: UnwiredReason;
  related: RelatedPlace[];
}

const candidatesByField = cachedPerModel((model) => {
  const byField = new Map<string, Candidate[]>();
  for (const candidate of findCandidates(model)) addTo(byField, schemaCoordinate(candidate.resolver), candidate);
  return byField;
});

function whyNotWiredYet(
  { project: { config, code }, reached, files }: ResolverModel,
  { module }: ResolverFile,
): UnwiredReason {
  const isOmitted =
    config.federated &&
    module?.schemaModule &&
    code.exists(module.aggregator) &&
    ![...reached].some((path) => files.get(path)?.module === module);
  if (!isOmitted) return { reason: 'not-wired-yet' };
  const [folder, aggregator] = [module.folder, module.aggregator].map((path) => relativePath(config.root, path));
  return { reason: 'module-omitted', folder, aggregator };
}

/** Explains why a definition never runs. It follows the rules of `axolotl resolvers`, so the printed fix works. */
export function explainUnwired(model: ResolverModel, { resolver, file }: UnwiredResolver): Explanation {
  const { schema, layout, config } = model.project;
  const because = (why: UnwiredReason): Explanation => ({ why, related: [] });
  const conflictWith = (conflicts: readonly ResolverDefinition[]): Explanation => ({
    why: { reason: 'conflict', paths: [...new Set(conflicts.map(({ key }) => key.file.path))] },
    related: conflicts.map(({ key }) => ({ label: 'also defined here', place: placeOf(key) })),
  });

  if (!schema.has(resolver)) return because({ reason: 'not-in-schema' });
  const wrapper = wrappingFileOf(model, file);
  if (wrapper) return because({ reason: 'wrapped', wrapper: wrapper.relativePath });
  const bypassing = findBypassing(model, file.path, resolver);
  if (bypassing) return because({ reason: 'is-guard', wrapped: bypassing.key.file.path });
  const matches = (other: { resolver: ResolverDefinition }): boolean => isOrWraps(other.resolver, resolver);
  const candidate = candidatesByField(model).get(schemaCoordinate(resolver))?.find(matches);
  if (candidate?.conflicts.length) return conflictWith(candidate.conflicts);
  if (candidate) return because(whyNotWiredYet(model, file));

  const running = fieldResolvers(model.served, resolver).filter((other) => !isUneditedStub(other));
  const isWired =
    wiredResolvers(model).get(schemaCoordinate(resolver))?.some(matches) || schema.isLeafType(resolver.type);
  if (running.length > 0 && (!isWired || !schema.mergesResults(resolver))) return conflictWith(running);
  if (file.module && isWired) return because(whyNotWiredYet(model, file));
  if (file.module && isInside(file.module.resolversFolder, file.path)) return because({ reason: 'unexported' });
  const owner = layout.modules.find(({ schemaModule }) => schemaModule && schema.hasField(resolver, schemaModule));
  return because({
    reason: 'outside-modules',
    folder: relativePath(config.root, (owner ?? layout.root).resolversFolder),
  });
}

import type { RelatedPlace } from '../../diagnostics/diagnostic.js';
import type { UnwiredReason } from '../../diagnostics/messages/resolvers.js';
import { isInside, relativePath } from '../../input/paths.js';
import { placeOf } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { contains, resolversOf, schemaCoordinate, type ResolverDefinition } from '../analysis/resolver-map.js';
import { candidatesIn, wiredIn, type Candidate } from '../model/candidates.js';
import { cachedPerModel, type ResolverModel } from '../model/model.js';
import { isUneditedStub } from '../model/unedited-stubs.js';
import type { UnwiredResolver } from '../model/unwired.js';
import { wrappingFileOf } from '../model/wrapping-file.js';

const candidatesByField = cachedPerModel((model) => {
  const byField = new Map<string, Candidate[]>();
  for (const candidate of candidatesIn(model)) addTo(byField, schemaCoordinate(candidate.resolver), candidate);
  return byField;
});

/** Why a definition does not run, as `resolvers` would judge it: so that the fix that is printed is one that works. */
export function explainUnwired(
  model: ResolverModel,
  { resolver, file }: UnwiredResolver,
): { why: UnwiredReason; related: RelatedPlace[] } {
  const { schema, layout, config } = model.project;
  const alone = (why: UnwiredReason): ReturnType<typeof explainUnwired> => ({ why, related: [] });
  const against = (conflicts: readonly ResolverDefinition[]): ReturnType<typeof explainUnwired> => ({
    why: { reason: 'rivals', paths: [...new Set(conflicts.map(({ key }) => key.file.path))] },
    related: conflicts.map(({ key }) => ({ label: 'also defined here', place: placeOf(key) })),
  });

  if (!schema.has(resolver)) return alone({ reason: 'gone' });
  const host = wrappingFileOf(model, file);
  if (host) return alone({ reason: 'part', host: host.relativePath });
  const isIt = (other: { resolver: ResolverDefinition }): boolean => contains(other.resolver, resolver);
  const candidate = candidatesByField(model).get(schemaCoordinate(resolver))?.find(isIt);
  if (candidate) return candidate.conflicts.length > 0 ? against(candidate.conflicts) : alone({ reason: 'waiting' });

  const running = resolversOf(model.served, resolver).filter((other) => !isUneditedStub(other));
  const isWired = wiredIn(model).get(schemaCoordinate(resolver))?.some(isIt) || schema.isLeafType(resolver.type);
  if (running.length > 0 && (!isWired || !schema.mergesResults(resolver))) return against(running);
  if (file.module && isWired) return alone({ reason: 'waiting' });
  if (file.module && isInside(file.module.resolversFolder, file.path)) return alone({ reason: 'unexported' });
  const home =
    layout.modules.find(({ schemaModule: module }) => module && schema.hasField(resolver, module)) ?? layout.root;
  return alone({ reason: 'elsewhere', folder: relativePath(config.root, home.resolversFolder) });
}

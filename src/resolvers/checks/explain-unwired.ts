import type { RelatedPlace } from '../../diagnostics/diagnostic.js';
import type { WhyIdle } from '../../diagnostics/messages/resolvers.js';
import { isInside, relativePath } from '../../input/paths.js';
import { placeOf } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { contains, resolversOf, subjectOf, type Resolver } from '../analysis/resolver-map.js';
import { candidatesIn, wiredIn, type Candidate } from '../model/candidates.js';
import { askedOnce, type Model } from '../model/model.js';
import { isUntouched } from '../model/unedited-stubs.js';
import type { Idle } from '../model/unwired.js';
import { hostOf } from '../model/wrapping-file.js';

const candidatesByField = askedOnce((model) => {
  const byField = new Map<string, Candidate[]>();
  for (const candidate of candidatesIn(model)) addTo(byField, subjectOf(candidate.resolver), candidate);
  return byField;
});

/** Why a definition does not run, as `resolvers` would judge it: so that the fix that is printed is one that works. */
export function whyIdle(model: Model, { resolver, file }: Idle): { why: WhyIdle; related: RelatedPlace[] } {
  const { schema, layout, config } = model.project;
  const alone = (why: WhyIdle): ReturnType<typeof whyIdle> => ({ why, related: [] });
  const against = (rivals: readonly Resolver[]): ReturnType<typeof whyIdle> => ({
    why: { reason: 'rivals', paths: [...new Set(rivals.map(({ key }) => key.file.path))] },
    related: rivals.map(({ key }) => ({ label: 'also defined here', place: placeOf(key) })),
  });

  if (!schema.has(resolver)) return alone({ reason: 'gone' });
  const host = hostOf(model, file);
  if (host) return alone({ reason: 'part', host: host.shown });
  const isIt = (other: { resolver: Resolver }): boolean => contains(other.resolver, resolver);
  const candidate = candidatesByField(model).get(subjectOf(resolver))?.find(isIt);
  if (candidate) return candidate.rivals.length > 0 ? against(candidate.rivals) : alone({ reason: 'waiting' });

  const running = resolversOf(model.served, resolver).filter((other) => !isUntouched(other));
  const isWired = wiredIn(model).get(subjectOf(resolver))?.some(isIt) || schema.isLeafType(resolver.type);
  if (running.length > 0 && (!isWired || !schema.mergesResults(resolver))) return against(running);
  if (file.unit && isWired) return alone({ reason: 'waiting' });
  if (file.unit && isInside(file.unit.resolversFolder, file.path)) return alone({ reason: 'unexported' });
  const home = layout.units.find(({ module }) => module && schema.hasField(resolver, module)) ?? layout.root;
  return alone({ reason: 'elsewhere', folder: relativePath(config.root, home.resolversFolder) });
}

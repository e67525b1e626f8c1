import { isDeepStrictEqual } from 'node:util';
import type { Config } from '../../config/config.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Supergraph } from '../../merger/supergraph.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { findSources } from '../analysis/find-sources.js';
import { createProjectHost, openProject, type ProjectHost } from '../model/project.js';
import { givesSameResults, recordCalls, type RecordedCall } from '../model/recorded-calls.js';
import { requiredResolvers } from '../model/required-resolvers.js';
import { planScaffolds, type ScaffoldPlan } from './plan.js';

interface CachedPlan {
  config: Config;
  calls: RecordedCall<ProjectHost>[];
  plan?: ScaffoldPlan;
  found: Diagnostic[];
}

function requiredResolversKey({ strict }: Config, supergraph: Supergraph): string {
  const required = [...requiredResolvers(supergraph, strict === 'supergraph')];
  return required
    .map(([coordinate, { isShared, modules }]) => `${coordinate} ${isShared} ${modules.map(({ models }) => models)}`)
    .join('\n');
}

/** Plans the scaffolds. Reuses the previous plan if it changed no files and none of its inputs has changed. */
export function planScaffoldsCached(
  config: Config,
  supergraph: Supergraph,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): ScaffoldPlan | undefined {
  const host = createProjectHost(config, supergraph, cache);
  const sources = findSources(config, { disk: host }).files;

  function computePlan(): CachedPlan {
    const calls: CachedPlan['calls'] = [];
    const found: Diagnostic[] = [];
    const project = openProject(config, supergraph, cache, recordCalls(host, calls));
    return { config, calls, found, plan: planScaffolds(project, sources, found) };
  }
  // Only an empty plan is reusable: a new file's text also depends on unrecorded inputs, such as tsconfig.json.
  const isValid = (cached: CachedPlan): boolean =>
    cached.plan?.files.length === 0 && isDeepStrictEqual(cached.config, config) && givesSameResults(host, cached.calls);

  const inputs = [requiredResolversKey(config, supergraph), ...sources];
  const { plan, found } = cache.memo('scaffold plan')(config.root, inputs, computePlan, isValid);
  for (const diagnostic of found) diagnostics.push(diagnostic);
  return plan;
}

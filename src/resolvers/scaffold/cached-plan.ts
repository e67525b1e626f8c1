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

interface Kept {
  config: Config;
  notes: RecordedCall<ProjectHost>[];
  plan?: ScaffoldPlan;
  found: Diagnostic[];
}

function marksOf({ strict }: Config, supergraph: Supergraph): string {
  const marks = [...requiredResolvers(supergraph, strict === 'supergraph')];
  return marks
    .map(([subject, { isShared, modules }]) => `${subject} ${isShared} ${modules.map(({ models }) => models)}`)
    .join('\n');
}

/** Plans the scaffolds, unless the last plan found nothing to do and all that it went by is as it was. */
export function currentPlan(
  config: Config,
  supergraph: Supergraph,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): ScaffoldPlan | undefined {
  const around = createProjectHost(config, supergraph, cache);
  const sources = findSources(config, { disk: around }).files;

  function planAnew(): Kept {
    const notes: Kept['notes'] = [];
    const found: Diagnostic[] = [];
    const project = openProject(config, supergraph, cache, recordCalls(around, notes));
    return { config, notes, found, plan: planScaffolds(project, sources, found) };
  }
  // The text of a new file depends on more than is noted, such as tsconfig.json.
  const holds = (kept: Kept): boolean =>
    kept.plan?.files.length === 0 && isDeepStrictEqual(kept.config, config) && givesSameResults(around, kept.notes);

  const inputs = [marksOf(config, supergraph), ...sources];
  const { plan, found } = cache.memo('scaffold plan')(config.root, inputs, planAnew, holds);
  for (const diagnostic of found) diagnostics.push(diagnostic);
  return plan;
}

import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { emitSupergraph } from '../supergraph.js';
import type { GeneratorInput, GeneratorPlan } from './generator.js';

/** Plans the outputs of Zeus and GraphQL Code Generator plugins. Each is imported only if the config uses it. */
export async function runGenerators(
  project: Omit<GeneratorInput, 'sdl'>,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<GeneratorPlan> {
  const { zeus, generates, documents } = project.config;
  const planners = [];
  if (zeus.length > 0) planners.push((await import('./zeus.js')).planZeus);
  if (generates.length + documents.length > 0) planners.push((await import('./generates.js')).planGenerates);
  if (planners.length === 0) return { files: [], inputs: [] };

  const input = { ...project, sdl: emitSupergraph(project.supergraph, cache) };
  const results: GeneratorPlan[] = [];
  for (const plan of planners) results.push(await plan(input, cache, diagnostics));
  return { files: results.flatMap(({ files }) => files), inputs: results.flatMap(({ inputs }) => inputs) };
}

import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { emitSupergraph } from '../supergraph.js';
import type { Generated, GeneratorInput } from './generator.js';

/** The outputs that other packages make. Each of those is loaded only by a project that asks for it. */
export async function generate(
  project: Omit<GeneratorInput, 'sdl'>,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<Generated> {
  const { zeus, generates, documents } = project.config;
  const planners = [];
  if (zeus.length > 0) planners.push((await import('./zeus.js')).planZeus);
  if (generates.length + documents.length > 0) planners.push((await import('./generates.js')).planGenerates);
  if (planners.length === 0) return { files: [], inputs: [] };

  const input = { ...project, sdl: emitSupergraph(project.supergraph, cache) };
  const results: Generated[] = [];
  for (const plan of planners) results.push(await plan(input, cache, diagnostics));
  return { files: results.flatMap(({ files }) => files), inputs: results.flatMap(({ inputs }) => inputs) };
}

import type { Config } from '../config/config.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { PlannedFile } from '../emitters/planned-file.js';
import { emitSupergraph } from '../emitters/supergraph.js';
import type { Memory } from '../input/memory.js';
import type { Supergraph } from '../merger/supergraph.js';

export interface GeneratorInput {
  config: Config;
  /** The supergraph. Other packages get it as text, so that they make nodes of their own to change as they like. */
  sdl: string;
  /** The schema files. */
  inputs: readonly string[];
  onProgress(step: string): void;
}

export interface Generated {
  files: PlannedFile[];
  /** The other files that were read. */
  inputs: string[];
}

/** The outputs that other packages make. Each of those is loaded only by a project that asks for it. */
export async function generate(
  { supergraph, ...project }: Omit<GeneratorInput, 'sdl'> & { supergraph: Supergraph },
  memory: Memory,
  diagnostics: Diagnostic[],
): Promise<Generated> {
  const { zeus, generates, documents } = project.config;
  const planners = [];
  if (zeus.length > 0) planners.push((await import('./zeus.js')).planZeus);
  if (generates.length + documents.length > 0) planners.push((await import('./generates.js')).planGenerates);
  if (planners.length === 0) return { files: [], inputs: [] };

  const input = { ...project, sdl: emitSupergraph(supergraph, memory) };
  const results: Generated[] = [];
  for (const plan of planners) results.push(await plan(input, memory, diagnostics));
  return { files: results.flatMap(({ files }) => files), inputs: results.flatMap(({ inputs }) => inputs) };
}

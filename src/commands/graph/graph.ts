import type { ProjectOptions } from '../../config/load.js';
import { diagnose, isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { compile } from '../build/build.js';

export interface GraphOptions extends Omit<ProjectOptions, 'models'> {
  /** Show this type's fields by module instead of the whole project. */
  type?: string;
}

export interface GraphResult {
  /** False if there is an error, or a warning when `denyWarnings` is set. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** The Mermaid source. Undefined on error. */
  mermaid?: string;
}

/** Returns the module dependency graph as a Mermaid flowchart. Writes no files. */
export async function graph(options: GraphOptions = {}): Promise<GraphResult> {
  const diagnostics: Diagnostic[] = [];
  const compiled = await compile(options, createBuildCache(), diagnostics);
  if (!compiled) return { ok: false, diagnostics };

  const { drawGraph } = await import('./draw.js');
  const { mermaid, messages } = drawGraph(compiled.config, compiled.supergraph, options.type);
  for (const message of messages) diagnostics.push(diagnose(message));
  return { ok: isSuccess(diagnostics, options), diagnostics, mermaid };
}

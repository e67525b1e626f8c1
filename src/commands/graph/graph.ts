import type { ProjectOptions } from '../../config/load.js';
import { diagnose, isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { compile } from '../build/build.js';

export interface GraphOptions extends Omit<ProjectOptions, 'models'> {
  /** Show this type's fields by module, in place of the whole project. */
  type?: string;
}

export interface GraphResult {
  /** No diagnostic is an error or, with `denyWarnings`, a warning. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** The flowchart. There is none after an error. */
  mermaid?: string;
}

/** Draws who extends and uses whose types, as a Mermaid flowchart. It writes nothing. */
export async function graph(options: GraphOptions = {}): Promise<GraphResult> {
  const diagnostics: Diagnostic[] = [];
  const compiled = await compile(options, createBuildCache(), diagnostics);
  if (!compiled) return { ok: false, diagnostics };

  const { draw } = await import('./draw.js');
  const { mermaid, messages } = draw(compiled.config, compiled.supergraph, options.type);
  for (const message of messages) diagnostics.push(diagnose(message));
  return { ok: isSuccess(diagnostics, options), diagnostics, mermaid };
}

import type { ProjectOptions } from '../../config/load.js';
import { isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { compile } from '../build/build.js';
import type { Findings } from './field-status.js';
import type { EntryOptions } from './inspect-code.js';

export interface InspectOptions extends Omit<ProjectOptions, 'schema' | 'models'>, EntryOptions {
  /** One schema file to inspect against. By default the current modules are merged. */
  schema?: string;
}

export interface InspectResult extends Findings {
  /** Every field is implemented, and no diagnostic is an error or, with `denyWarnings`, a warning. */
  ok: boolean;
  diagnostics: Diagnostic[];
}

/** Compares the schema's `@resolver` fields with the resolver code. It writes nothing. */
export async function inspect(options: InspectOptions = {}): Promise<InspectResult> {
  const diagnostics: Diagnostic[] = [];
  const compiled = await compile(
    { ...options, ignoreModules: options.schema !== undefined },
    createBuildCache(),
    diagnostics,
  );
  if (!compiled) return { ok: false, diagnostics, fields: [], unmarked: [] };

  options.onProgress?.('Reading resolvers');
  const { inspectCode } = await import('./inspect-code.js');
  const findings = await inspectCode(compiled, options, diagnostics);
  const ok = isSuccess(diagnostics, options) && findings.fields.every(({ status }) => status === 'implemented');
  return { ok, diagnostics, ...findings };
}

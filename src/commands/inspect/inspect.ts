import type { ProjectOptions } from '../../config/load.js';
import { isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { compile } from '../build/build.js';
import type { CodeReport, EntryOptions } from './inspect-code.js';

export interface InspectOptions extends Omit<ProjectOptions, 'schema' | 'models'>, EntryOptions {
  /** A single schema file to check the resolvers against. Defaults to the merged schema of the configured modules. */
  schema?: string;
}

export interface InspectResult extends CodeReport {
  /** True if every field is implemented and there are no errors. With `denyWarnings`, warnings count as errors. */
  ok: boolean;
  diagnostics: Diagnostic[];
}

/** Compares the schema's `@resolver` fields with the resolver code. Writes no files. */
export async function inspect(options: InspectOptions = {}): Promise<InspectResult> {
  const diagnostics: Diagnostic[] = [];
  const ignoreModules = options.schema !== undefined;
  const cache = createBuildCache();
  const compiled = await compile({ ...options, ignoreModules }, cache, diagnostics);
  if (!compiled) return { ok: false, diagnostics, fields: [], unmarked: [] };

  options.onProgress?.('Reading resolvers');
  const { inspectCode } = await import('./inspect-code.js');
  const statuses = await inspectCode(compiled, options, cache, diagnostics);
  const ok = isSuccess(diagnostics, options) && statuses.fields.every(({ status }) => status === 'implemented');
  return { ok, diagnostics, ...(options.guards && { guards: [] }), ...statuses };
}

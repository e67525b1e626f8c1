import { CONFIG_FILE } from '../../config/config.js';
import { projectRoot, type ProjectOptions } from '../../config/load.js';
import { isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { tryStat } from '../../input/paths.js';
import { join } from '../../input/portable-path.js';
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
  /** The GraphQL Code Generator config that named the schema. Present only if there is no axolotl.json. */
  codegenConfig?: string;
}

/** Compares the schema's `@resolver` fields with the resolver code. Writes no files. */
export async function inspect(options: InspectOptions = {}): Promise<InspectResult> {
  const ignoreModules = options.schema !== undefined;
  const cache = createBuildCache();
  const isConfigured = ignoreModules || tryStat(join(projectRoot(options), CONFIG_FILE)) !== undefined;
  const codegen = isConfigured
    ? undefined
    : await (await import('./codegen-schema.js')).compileCodegenSchema(options, cache);
  const diagnostics = codegen?.diagnostics ?? [];
  const compiled = codegen ? codegen.compiled : await compile({ ...options, ignoreModules }, cache, diagnostics);
  if (!compiled) return { ok: false, diagnostics, fields: [], unmarked: [] };

  options.onProgress?.('Reading resolvers');
  const { inspectCode } = await import('./inspect-code.js');
  const statuses = await inspectCode(
    compiled,
    { ...options, isCodegenProject: codegen !== undefined },
    cache,
    diagnostics,
  );
  const ok = isSuccess(diagnostics, options) && statuses.fields.every(({ status }) => status === 'implemented');
  return {
    ok,
    diagnostics,
    ...(codegen && { codegenConfig: codegen.path }),
    ...(options.guards && { guards: [] }),
    ...statuses,
  };
}

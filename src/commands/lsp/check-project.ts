import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { compile, type CompiledSchema } from '../build/build.js';
import { inspectCode } from '../inspect/inspect-code.js';

export interface CheckResult {
  /** Undefined if the config or the schema has an error. */
  compiled?: CompiledSchema;
  diagnostics: Diagnostic[];
}

/** Finds what `build` and `inspect` would report, without writing a file or running the project's code. */
export async function checkProject(root: string, cache: BuildCache): Promise<CheckResult> {
  const diagnostics: Diagnostic[] = [];
  const compiled = await compile({ cwd: root, needsConfig: true, runsProjectCode: false }, cache, diagnostics);
  if (compiled) await inspectCode(compiled, { isCodegenProject: false }, cache, diagnostics);
  return { compiled, diagnostics };
}

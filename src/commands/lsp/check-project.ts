import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverToImplement } from '../../diagnostics/messages/resolvers.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { compile, type CompiledSchema } from '../build/build.js';
import type { FieldStatus } from '../inspect/field-status.js';
import { inspectCode } from '../inspect/inspect-code.js';

export interface CheckResult {
  /** Undefined if the config or the schema has an error. */
  compiled?: CompiledSchema;
  diagnostics: Diagnostic[];
}

function reportUnimplemented({ field, status, place }: FieldStatus): Diagnostic[] {
  if (status !== 'stub' && status !== 'missing') return [];
  return [
    diagnose(resolverToImplement(field, status === 'stub' ? 'still a stub' : 'not found', status === 'stub'), place),
  ];
}

/** The language server does not run a module that exports the schema. The module is not at fault, so only warn. */
const softenNotRun = (found: Diagnostic): Diagnostic =>
  found.code === 'schema-module-not-run' ? { ...found, severity: 'warning' } : found;

/** Finds what `build` and `inspect` would report, without writing a file or running the project's code. */
export async function checkProject(root: string, cache: BuildCache): Promise<CheckResult> {
  const diagnostics: Diagnostic[] = [];
  const compiled = await compile({ cwd: root, needsConfig: true, runsProjectCode: false }, cache, diagnostics);
  if (!compiled) return { diagnostics: diagnostics.map(softenNotRun) };

  if (compiled.config.documents.length > 0) {
    const { checkProjectDocuments } = await import('./check-documents.js');
    diagnostics.push(...(await checkProjectDocuments(compiled, cache)));
  }
  // `inspectCode` stops early if it is given an error, so it gets a list of its own.
  const ofCode: Diagnostic[] = [];
  const { fields } = await inspectCode(compiled, { isCodegenProject: false }, cache, ofCode);
  return { compiled, diagnostics: [...diagnostics, ...ofCode, ...fields.flatMap(reportUnimplemented)] };
}

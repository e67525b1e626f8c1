import type { LoadOptions, ProjectOptions } from '../../config/load.js';
import { diagnose, isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { modelsNeeded } from '../../diagnostics/messages/config.js';
import { format } from '../../emitters/prettier/format.js';
import { relativePath } from '../../input/paths.js';
import { write } from '../../output/write.js';
import { checkServerSchema } from '../../resolvers/scaffold/server-schema.js';
import { createBuildCache, type BuildCache } from '../../utils/build-cache.js';
import { compile, dryRunUnlessConfirmed, planBuild, type BuildResult, type ConfirmWrite } from '../build/build.js';
import { planAgainIfFilesChange } from '../build/plan-again.js';

export interface ScaffoldOptions extends ProjectOptions {
  /** Write nothing, and fail for each file that would be created, changed or removed. */
  check?: boolean;
  /** Report the changes without writing them. */
  dryRun?: boolean;
  /** Replace a hand-written file at a models or supergraph path. Resolver code is never replaced. */
  force?: boolean;
}

export interface ScaffoldResult extends BuildResult {
  /** Files that needed an edit or removal, but were left alone to protect the user's code. */
  leftAlone: string[];
}

async function planAndWrite(
  options: ScaffoldOptions & LoadOptions,
  cache: BuildCache,
  confirmWrite?: ConfirmWrite,
): Promise<ScaffoldResult> {
  const diagnostics: Diagnostic[] = [];
  const compiled = await compile(options, cache, diagnostics);
  if (compiled && !compiled.config.writesModels) {
    diagnostics.push(diagnose(modelsNeeded('scaffolding resolvers'), compiled.config.modelsPlace));
    return { ok: false, diagnostics, files: [], leftAlone: [] };
  }
  const plan = compiled && (await planBuild(compiled, options, cache, diagnostics));
  if (!plan) return { ok: false, diagnostics, files: [], leftAlone: [] };

  const { config, supergraph } = compiled;
  options.onProgress?.('Reading resolvers');
  const { planScaffolds } = await import('../../resolvers/scaffold/plan.js');
  const buildDiagnosticCount = diagnostics.length;
  const { files: planned = [], leftAlone = [] } = planScaffolds(config, supergraph, cache, diagnostics) ?? {};
  diagnostics.push(...checkServerSchema(config, planned));
  const codeWarnings = new Set(
    diagnostics.slice(buildDiagnosticCount).filter(({ severity }) => severity === 'warning'),
  );
  options.onProgress?.('Formatting');
  const scaffolds =
    config.prettier === false
      ? planned
      : await format(config.root, planned, cache.memo('formatted scaffolds'), diagnostics);

  const writeOptions = await dryRunUnlessConfirmed(options, confirmWrite);
  const files = write({ ...plan, files: [...plan.files, ...scaffolds] }, writeOptions, cache, diagnostics, 'resolvers');
  // A hand-written schema at the supergraph's path has fields that the supergraph lacks, as in a move to modules. A
  // warning about the code would then mislead, such as one that suggests deleting those fields' resolvers.
  const isRefused = diagnostics.some(({ code }) => code === 'hand-written');
  const shown = isRefused ? diagnostics.filter((each) => !codeWarnings.has(each)) : diagnostics;
  const ok = isSuccess(shown, options);
  return { ok, diagnostics: shown, files, leftAlone: leftAlone.map((path) => relativePath(config.root, path)) };
}

/** Like `scaffold`, but reuses `cache`. A syntax error in resolver code stops stub generation, but not the build. */
export function rescaffold(
  options: ScaffoldOptions & LoadOptions,
  cache: BuildCache,
  confirmWrite?: ConfirmWrite,
): Promise<ScaffoldResult> {
  return planAgainIfFilesChange(options, () => planAndWrite(options, cache, confirmWrite));
}

/** Runs a build, then creates resolver stubs and updates the generated files that import and combine them. */
export function scaffold(options: ScaffoldOptions = {}): Promise<ScaffoldResult> {
  return rescaffold(options, createBuildCache());
}

import { CONFIG_FILE, type Config } from '../../config/config.js';
import { loadConfig, type LoadOptions, type ProjectOptions } from '../../config/load.js';
import { hasErrors, isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { contentToString } from '../../emitters/chunks.js';
import { emit } from '../../emitters/emit.js';
import { runGenerators } from '../../emitters/plugins/run-generators.js';
import { format } from '../../emitters/prettier/format.js';
import { join } from '../../input/portable-path.js';
import { merge } from '../../merger/merge.js';
import { withPrelude, type Supergraph } from '../../merger/supergraph.js';
import type { WritePlan } from '../../output/compare.js';
import { write, type FileResult, type WriteOptions } from '../../output/write.js';
import { createLocator, type Locator, type Problem } from '../../parser/locate.js';
import { readModules } from '../../parser/read-modules.js';
import type { SchemaModuleLoader } from '../../parser/sources/read-sources.js';
import type { SchemaModuleOptions } from '../../parser/sources/schema-module.js';
import { createBuildCache, type BuildCache } from '../../utils/build-cache.js';
import { relaxForPlugins } from '../../validation/relax-for-plugins.js';
import { checkMappings } from '../../validation/rules/mappings.js';
import { checkRootDirectives } from '../../validation/rules/root-directives.js';
import { validate } from '../../validation/validate.js';
import { planAgainIfFilesChange } from './plan-again.js';

export interface BuildOptions extends ProjectOptions, Omit<WriteOptions, 'dryRun'> {}

export interface BuildResult {
  /** True if there are no errors and, with `denyWarnings`, no warnings. */
  ok: boolean;
  diagnostics: Diagnostic[];
  files: FileResult[];
}

/** Called after planning and before writing. Resolving to false turns the build into a dry run. */
export type ConfirmWrite = () => Promise<boolean>;

export interface CompileOptions extends LoadOptions, SchemaModuleOptions {}

export interface CompiledSchema {
  config: Config;
  supergraph: Supergraph;
  locator: Locator;
  inputs: string[];
  loadModule: SchemaModuleLoader;
}

/** Creates a loader for one build, which runs each module once. A later build runs it again: it may read anything. */
function createModuleLoader(root: string, options: SchemaModuleOptions): SchemaModuleLoader {
  const loaded = new Map<string, ReturnType<SchemaModuleLoader>>();
  return async (source) => {
    const { loadSchemaModule } = await import('../../parser/sources/schema-module.js');
    if (!loaded.has(source.path)) loaded.set(source.path, loadSchemaModule(root, source, options));
    return loaded.get(source.path)!;
  };
}

/** Loads the config, then parses, merges and validates the schemas. Returns undefined on error. */
export async function compile(
  options: CompileOptions,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<CompiledSchema | undefined> {
  const config = loadConfig(options, diagnostics);
  if (!config) return undefined;
  if (config.typesToParse?.length) {
    const { parseTypes } = await import('../../typescript/type-syntax.js');
    parseTypes(config.typesToParse, diagnostics);
    if (hasErrors(diagnostics)) return undefined;
  }

  const loadModule = createModuleLoader(config.root, options);
  const onProgress = (step: string): void => options.onProgress?.(step);
  const { modules, inputs } = await readModules(config, cache, diagnostics, onProgress, loadModule);
  const preludes =
    config.prelude.length > 0
      ? await (await import('../../merger/preludes/preludes.js')).readPreludes(config, cache, diagnostics)
      : undefined;
  // If a file is missing or broken, skip validation, which would report its types as unknown. Still report conflicts.
  const isComplete = !hasErrors(diagnostics);

  options.onProgress?.('Merging and validating');
  let problems: Problem[] = [];
  const supergraph = preludes?.merge(modules, problems) ?? merge(modules, config.federated, problems, cache);
  if (isComplete) await validate(supergraph, problems, config.partial, cache);
  if (isComplete && !hasErrors(problems.map(({ message }) => message)))
    problems.push(...checkRootDirectives(supergraph));

  const files = modules.flatMap((module) => module.files);
  if (problems.some(({ message }) => message.code === 'unknown-type' || message.code === 'unknown-directive')) {
    const { withPreludeHints } = await import('../../merger/preludes/preludes.js');
    const definitions = files.flatMap((file) => file.definitions);
    problems = withPreludeHints(problems, definitions, config);
  }
  const locator = createLocator([...files, ...(preludes?.files ?? [])]);
  for (const found of locator.diagnose(relaxForPlugins(problems, config))) diagnostics.push(found);
  if (isComplete && !options.ignoreModules) {
    for (const found of checkMappings(config, withPrelude(supergraph))) diagnostics.push(found);
  }
  return hasErrors(diagnostics)
    ? undefined
    : { config, supergraph, locator, loadModule, inputs: [...inputs, ...(preludes?.inputs ?? [])] };
}

/** Generates and formats every output of a build in memory. Returns undefined on error. */
export async function planBuild(
  compiled: CompiledSchema,
  options: BuildOptions & CompileOptions,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<WritePlan | undefined> {
  const { config, supergraph, inputs, loadModule } = compiled;
  const { onDependency } = options;
  const onProgress = (step: string): void => options.onProgress?.(step);
  onProgress('Generating');
  const builtIn = emit(options.check ? { ...config, defaultConfigText: undefined } : config, supergraph, cache);
  const plugins = await runGenerators(
    { config, supergraph, inputs, loadModule, onProgress, onDependency },
    cache,
    diagnostics,
  );

  let files: WritePlan['files'] = [...builtIn, ...plugins.files];
  if (files.some((file) => file.prettier ?? config.prettier) && !hasErrors(diagnostics)) {
    onProgress('Formatting');
    const texts = files.map((file) => ({
      ...file,
      text: file.text === null ? null : contentToString(file.text),
      prettier: file.prettier ?? (config.prettier ? undefined : false),
    }));
    files = await format(config.root, texts, cache.memo('formatted outputs'), diagnostics);
  }
  if (hasErrors(diagnostics)) return undefined;
  return { root: config.root, files, inputs: [join(config.root, CONFIG_FILE), ...inputs, ...plugins.inputs] };
}

export async function dryRunUnlessConfirmed(options: WriteOptions, confirmWrite?: ConfirmWrite): Promise<WriteOptions> {
  return confirmWrite && !(await confirmWrite()) ? { ...options, dryRun: true } : options;
}

async function planAndWrite(
  options: BuildOptions & CompileOptions,
  cache: BuildCache,
  confirmWrite?: ConfirmWrite,
): Promise<BuildResult> {
  const diagnostics: Diagnostic[] = [];
  const compiled = await compile(options, cache, diagnostics);
  const plan = compiled && (await planBuild(compiled, options, cache, diagnostics));
  const files = plan ? write(plan, await dryRunUnlessConfirmed(options, confirmWrite), cache, diagnostics) : [];
  return { ok: isSuccess(diagnostics, options), diagnostics, files };
}

/** Like `build`, but reuses the work that earlier builds stored in `cache`. */
export function rebuild(
  options: BuildOptions & CompileOptions,
  cache: BuildCache,
  confirmWrite?: ConfirmWrite,
): Promise<BuildResult> {
  return planAgainIfFilesChange(options, () => planAndWrite(options, cache, confirmWrite));
}

export function build(options: BuildOptions = {}): Promise<BuildResult> {
  return rebuild(options, createBuildCache());
}

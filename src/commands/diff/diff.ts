import type { ProjectOptions } from '../../config/load.js';
import { diagnose, errorMessage, isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/diff.js';
import { schemaFileKind } from '../../input/file-kinds.js';
import { isInside, relativePath } from '../../input/paths.js';
import { isAbsolute, realPath, resolve } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';
import { withTemporaryFolder } from '../../output/temporary-folder.js';
import { createBuildCache, type BuildCache } from '../../utils/build-cache.js';
import { compile, type CompiledSchema, type CompileOptions } from '../build/build.js';
import { isPulledText } from '../pull/marker.js';
import { locateChanges, type Change, type PlacedChange } from './changes.js';
import { compareSchemas } from './compare.js';
import { copyCommit, type CopiedCommit } from './copy-commit.js';
import { findBaseline, listIgnored, type Commit } from './git.js';

export interface DiffOptions extends Omit<ProjectOptions, 'models'> {
  /** A git ref, `REF...` for its merge base with `HEAD`, or the path of a schema file relative to the project. Defaults to `HEAD`. */
  against?: string;
}

export interface DiffResult {
  /** False if there is a breaking change or another error, or a warning when `denyWarnings` is set. */
  ok: boolean;
  /** Includes an error for each breaking change and broken document, and a warning for each dangerous change. */
  diagnostics: Diagnostic[];
  changes: Change[];
  /** The schema files and submodules that could not be read from the commit, such as files in node_modules. */
  uncompared: string[];
}

export interface DiffWithPlaces {
  result: DiffResult;
  /** The changes with their source locations. Undefined if the comparison failed. */
  placed?: PlacedChange[];
}

type OldSchema = CompiledSchema & { uncompared?: string[] };

const isIntrospected = (path: string): boolean => schemaFileKind(path) === 'json' || isPulledText(tryReadText(path));

async function compileOldSchema(
  against: string,
  options: CompileOptions,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<CompiledSchema | undefined> {
  const found: Diagnostic[] = [];
  const compiled = await compile(options, cache, found);
  if (compiled) return compiled;
  const notRun = found.filter(({ code }) => code === 'schema-module-not-run');
  for (const { path } of notRun) diagnostics.push(diagnose(messages.schemaModuleInCommit(against, path!), path));
  if (notRun.length > 0) return undefined;
  diagnostics.push(diagnose(messages.oldSchemaInvalid(against)));
  for (const error of found.filter(({ severity }) => severity === 'error')) {
    diagnostics.push({ ...error, ...messages.inOldSchema(against, error) });
  }
  return undefined;
}

function compileCommit(
  against: string,
  commit: Commit,
  project: { root: string; schema?: string; inputs: string[] },
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<OldSchema | undefined> {
  const root = realPath(project.root);
  const schema =
    project.schema && isAbsolute(project.schema) ? relativePath(project.root, project.schema) : project.schema;
  return withTemporaryFolder(async (mirror) => {
    let copied: CopiedCommit | undefined;
    try {
      copied = await copyCommit(commit, root, { schema }, mirror);
    } catch (thrown) {
      return void diagnostics.push(diagnose(messages.gitFailed(errorMessage(thrown))));
    }
    if (!copied)
      return void diagnostics.push(diagnose(messages.noProjectInCommit(against, relativePath(commit.repoRoot, root))));

    const cwd = mirror.pathOf(root);
    const compiled = await compileOldSchema(against, { cwd, schema, runsProjectCode: false }, cache, diagnostics);
    if (!compiled) return undefined;
    const isCopy = (path: string): boolean => isInside(resolve(mirror.pathOf(resolve(root, '/'))), path);
    const fromProject = (path: string): string => relativePath(isCopy(path) ? cwd : root, path);
    const readAsToday = compiled.inputs.filter((path) => copied.fromDisk.includes(path) || !isCopy(realPath(path)));
    const oldInputs = new Set(compiled.inputs.map(fromProject));
    const newInputs = project.inputs
      .map((path) => resolve(root, relativePath(project.root, path)))
      .filter((path) => isInside(commit.repoRoot, path) && !oldInputs.has(fromProject(path)));
    const uncompared = [...copied.missingSubmodules, ...readAsToday, ...listIgnored(commit.repoRoot, newInputs)];
    return { ...compiled, uncompared: uncompared.map(fromProject) };
  });
}

/** Like `diff`, but also returns the source location of each change, for reporters. */
export async function diffWithPlaces(options: DiffOptions): Promise<DiffWithPlaces> {
  const { cwd, schema, onProgress, against = 'HEAD' } = options;
  const diagnostics: Diagnostic[] = [];
  const failed = { result: { ok: false, diagnostics, changes: [], uncompared: [] } };
  // Both schemas share one cache, so text that they have in common is parsed once.
  const cache = createBuildCache();
  const current = await compile({ cwd, schema, onProgress }, cache, diagnostics);
  if (!current) return failed;
  const { root, modules, documents, generates } = current.config;
  const hasSchema = modules.some(({ sources }) => sources.length > 0);
  const baseline = hasSchema ? findBaseline(root, options.against) : messages.noMergedSchema();
  if ('code' in baseline) {
    diagnostics.push(diagnose(baseline));
    return failed;
  }

  onProgress?.('Reading the old schema');
  const isFile = 'file' in baseline;
  const old: OldSchema | undefined = isFile
    ? await compileOldSchema(against, { cwd, schema: baseline.file, ignoreModules: true }, cache, diagnostics)
    : await compileCommit(against, baseline, { root, schema, inputs: current.inputs }, cache, diagnostics);
  if (!old) return failed;
  const { uncompared = [] } = old;
  for (const path of uncompared) diagnostics.push(diagnose(messages.notCompared(against, path), path));

  onProgress?.('Comparing');
  const found = await compareSchemas(
    old.supergraph,
    current.supergraph,
    isFile && isIntrospected(resolve(root, against)),
  );
  const placed = locateChanges(found, { old, current, isFile });
  for (const { change, place } of placed) {
    const describe = change.level === 'breaking' ? messages.breakingChange : messages.dangerousChange;
    if (change.level !== 'safe') diagnostics.push(diagnose(describe(change.message), place ?? change.module));
  }
  if (placed.length > 0 && documents.length + generates.length > 0) {
    onProgress?.('Checking documents');
    const { findBrokenDocuments } = await import('./documents.js');
    for (const broken of await findBrokenDocuments({ old, current, isFile }, cache)) diagnostics.push(broken);
  }
  const changes = placed.map(({ change }) => change);
  return { result: { ok: isSuccess(diagnostics, options), diagnostics, changes, uncompared }, placed };
}

/** Compares the merged schema with the schema at a git ref or in a file. Does not modify the project. */
export async function diff(options: DiffOptions = {}): Promise<DiffResult> {
  return (await diffWithPlaces(options)).result;
}

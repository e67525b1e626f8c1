import { realpathSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { LoadOptions, ProjectOptions } from '../../config/load.js';
import { diagnose, errorMessage, isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/diff.js';
import { schemaKindOf } from '../../input/file-kinds.js';
import { isInside, relativePath } from '../../input/paths.js';
import { withTemporaryFolder } from '../../output/temporary-folder.js';
import { createBuildCache, type BuildCache } from '../../utils/build-cache.js';
import { compile } from '../build/build.js';
import { findBaseline, type Commit } from './baseline.js';
import { changesOf, type Change, type PlacedChange } from './changes.js';
import { compare } from './compare.js';
import { copyCommit } from './copy-commit.js';
import type { Side } from './side.js';

export interface DiffOptions extends Omit<ProjectOptions, 'models'> {
  /** A git ref, or a schema file's path from the project. By default, `HEAD`. */
  against?: string;
}

export interface DiffResult {
  /** Nothing breaks, and no diagnostic is an error or, with `denyWarnings`, a warning. */
  ok: boolean;
  /** With an error for each breaking change and broken document, and a warning for each dangerous change. */
  diagnostics: Diagnostic[];
  changes: Change[];
  /** Schema files that the ref names but does not hold, such as a package's. Both sides read today's text. */
  uncompared: string[];
}

export interface Comparison {
  result: DiffResult;
  /** Absent if the comparison could not be made. */
  placed?: PlacedChange[];
}

type OldSide = Side & { uncompared?: string[] };

async function compileOld(
  against: string,
  options: LoadOptions,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<Side | undefined> {
  const found: Diagnostic[] = [];
  const side = await compile(options, cache, found);
  if (side) return side;
  diagnostics.push(diagnose(messages.oldSchemaInvalid(against)));
  for (const one of found) {
    if (one.severity === 'error') diagnostics.push({ ...one, ...messages.inOldSchema(against, one) });
  }
  return undefined;
}

function compileCommit(
  against: string,
  commit: Commit,
  project: { root: string; schema?: string },
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<OldSide | undefined> {
  const root = realpathSync.native(project.root);
  const schema =
    project.schema && isAbsolute(project.schema) ? relativePath(project.root, project.schema) : project.schema;
  return withTemporaryFolder(async (mirror) => {
    let outside: string[] | undefined;
    try {
      outside = await copyCommit(commit, root, { schema }, mirror);
    } catch (thrown) {
      return void diagnostics.push(diagnose(messages.gitFailed(errorMessage(thrown))));
    }
    if (!outside) return void diagnostics.push(diagnose(messages.noProjectAt(against, relativePath(commit.top, root))));

    const cwd = mirror.pathOf(root);
    const side = await compileOld(against, { cwd, schema }, cache, diagnostics);
    const isCopy = (path: string): boolean => isInside(resolve(mirror.pathOf(resolve(root, '/'))), path);
    const uncompared = side?.inputs
      .filter((path) => outside.includes(path) || !isCopy(realpathSync(path)))
      .map((path) => relativePath(isCopy(path) ? cwd : root, path));
    return side && { ...side, uncompared };
  });
}

/** `diff`, with the place of each change for a reporter. */
export async function compareProject(options: DiffOptions): Promise<Comparison> {
  const { cwd, schema, onProgress, against = 'HEAD' } = options;
  const diagnostics: Diagnostic[] = [];
  const failed = { result: { ok: false, diagnostics, changes: [], uncompared: [] } };
  // With one memory, text that both sides have is parsed once.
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
  const old: OldSide | undefined = isFile
    ? await compileOld(against, { cwd, schema: baseline.file, ignoreModules: true }, cache, diagnostics)
    : await compileCommit(against, baseline, { root, schema }, cache, diagnostics);
  if (!old) return failed;

  onProgress?.('Comparing');
  const found = await compare(old.supergraph, current.supergraph, isFile && schemaKindOf(against) === 'json');
  const placed = changesOf(found, old, current, isFile);
  for (const { change, place } of placed) {
    const describe = change.level === 'breaking' ? messages.breakingChange : messages.dangerousChange;
    if (change.level !== 'safe') diagnostics.push(diagnose(describe(change.message), place ?? change.module));
  }
  if (placed.length > 0 && documents.length + generates.length > 0) {
    onProgress?.('Checking documents');
    const { brokenDocuments } = await import('./documents.js');
    for (const broken of await brokenDocuments(old, current, cache)) diagnostics.push(broken);
  }
  const changes = placed.map(({ change }) => change);
  return {
    result: { ok: isSuccess(diagnostics, options), diagnostics, changes, uncompared: old.uncompared ?? [] },
    placed,
  };
}

/** Compares the merged schema with the one at a git ref or in a file. It changes nothing in the project. */
export async function diff(options: DiffOptions = {}): Promise<DiffResult> {
  return (await compareProject(options)).result;
}

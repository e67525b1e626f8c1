import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { rootChanges, wouldNotBuild } from '../../diagnostics/messages/rename.js';
import { withOverlay, type Overlay } from '../../input/overlay.js';
import { tryReadText } from '../../input/read-text.js';
import { syntaxErrors } from '../../resolvers/checks/broken-code.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { compile, type CompiledSchema, type CompileOptions } from '../build/build.js';
import { compareBehavior, describeBehavior } from './behavior.js';
import { renameConfigKeys } from './config-keys.js';
import { findDynamicNames } from './dynamic-names.js';
import { Edits, type Replacement } from './edits.js';
import { renameInGraphql } from './graphql-names.js';
import { findPlacesToCheck, type PlaceToCheck } from './left-to-user.js';
import { moveFiles } from './move-files.js';
import { renameNamesInCode } from './names-in-code.js';
import { readCode } from './read-code.js';
import { readRenaming, type Renaming } from './renaming.js';
import { renameResolverKeys } from './resolver-keys.js';

export interface PlanOptions extends CompileOptions {
  /** Do not move any file. Set for an editor that does not support moving files. */
  keepsFileNames?: boolean;
}

/** One of the user's files that a rename edits, moves, or both. Paths are absolute. */
export interface RenamedFile {
  path: string;
  newPath: string;
  text: string;
  newText: string;
  replacements: Replacement[];
}

export interface RenamePlan {
  renaming: Renaming;
  files: RenamedFile[];
  /** The project as it will be, for `withOverlay`. */
  overlay: Overlay;
  /** The schema as it will be. */
  compiled: CompiledSchema;
  toCheck: PlaceToCheck[];
}

function applyEdits(edits: Edits): Pick<RenamePlan, 'files' | 'overlay'> {
  const overlay = new Map<string, string | null>();
  const files = edits.paths().map((path) => {
    const text = tryReadText(path) ?? '';
    const [newPath, newText] = [edits.pathAfter(path), edits.textAfter(path, text)];
    overlay.set(path, null).set(newPath, newText);
    return { path, newPath, text, newText, replacements: edits.replacementsIn(path) };
  });
  return { files, overlay };
}

/** Turns the errors in a project that exists only in memory into reasons to refuse the rename. */
function asRefusals(diagnostics: readonly Diagnostic[], { coordinate }: Renaming): Diagnostic[] {
  // Without a `schema` block, renaming `Query` leaves the schema with no query type.
  if (coordinate === 'Query') return [diagnose(rootChanges())];
  return diagnostics
    .filter(({ severity }) => severity === 'error')
    .map((problem) => diagnose(wouldNotBuild(problem), problem.place ?? problem.path));
}

/**
 * Plans the rename of a type (`User`) or a field (`User.posts`), for the command and for editors. Writes nothing.
 * Returns undefined on error, which includes not being sure that the same code will run behind the same guards.
 */
export async function planRename(
  options: PlanOptions,
  coordinate: string,
  newName: string,
  diagnostics: Diagnostic[],
): Promise<RenamePlan | undefined> {
  const fail = (errors: readonly Diagnostic[]): undefined => void diagnostics.push(...errors);
  const cache = createBuildCache();
  const current: Diagnostic[] = [];
  const before = await compile(options, cache, current);
  if (!before) return fail(current);
  const renaming = readRenaming(before.supergraph, coordinate, newName, diagnostics);
  if (!renaming) return undefined;

  const code = readCode(before, cache);
  const { code: index } = code.model.project;
  const mayNeedEdits = (path: string): boolean => index.text(path).includes(renaming.oldName);
  const unreadable = code.paths.filter(mayNeedEdits).flatMap((path) => index.file(path).error ?? []);
  const broken = unreadable.length > 0 ? unreadable : syntaxErrors(code.model);
  if (broken.length > 0) return fail(broken);

  const edits = new Edits();
  const graphqlFiles = await renameInGraphql(before, renaming, edits, diagnostics);
  if (!graphqlFiles) return undefined;
  renameConfigKeys(before.config.root, renaming, edits);
  renameResolverKeys(code, renaming, edits);
  renameNamesInCode(code, renaming, edits);
  if (!options.keepsFileNames) moveFiles(code, renaming, new Set([...before.inputs, ...graphqlFiles]), edits);
  const dynamic = findDynamicNames(code, renaming, edits);
  if (dynamic.length > 0) return fail(dynamic);

  const expected = describeBehavior(code, renaming, edits);
  const toCheck = findPlacesToCheck(code, renaming, new Set(graphqlFiles), edits);
  const { files, overlay } = applyEdits(edits);
  return withOverlay(overlay, async () => {
    const found: Diagnostic[] = [];
    const compiled = await compile(options, cache, found);
    if (!compiled) return fail(asRefusals(found, renaming));
    const changes = compareBehavior(expected, describeBehavior(readCode(compiled, cache), renaming));
    if (changes.length > 0) return fail(changes);
    diagnostics.push(...found);
    return { renaming, files, overlay, compiled, toCheck };
  });
}

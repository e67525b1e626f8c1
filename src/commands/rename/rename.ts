import type { ProjectOptions } from '../../config/load.js';
import { isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { PlannedFile } from '../../emitters/planned-file.js';
import { withOverlay } from '../../input/overlay.js';
import { relativePath } from '../../input/paths.js';
import { write } from '../../output/write.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { planBuild, type BuildResult } from '../build/build.js';
import { planAgainIfFilesChange } from '../build/plan-again.js';
import type { PlaceToCheck } from './left-to-user.js';
import type { RenamedFile } from './plan.js';

export interface RenameOptions extends Omit<ProjectOptions, 'schema' | 'models'> {
  /** The type or field to rename, such as `User` or `User.posts`. */
  from: string;
  /** The new name, such as `Member` or `articles`. */
  to: string;
  /** Report the changes without writing them. */
  dryRun?: boolean;
}

export interface RenameResult extends BuildResult {
  /** The files that moved. `files` lists each of them as removed and as created. */
  moved: { from: string; to: string }[];
  /** The places in the code that may need the new name too. */
  toCheck: PlaceToCheck[];
}

function plannedFiles({ path, newPath, text, newText }: RenamedFile): PlannedFile[] {
  const description = 'a renamed file';
  if (newPath === path) return [{ path, text: newText, basedOn: text, isEdit: true, description }];
  return [
    { path: newPath, text: newText, basedOn: null, movedFrom: { path, basedOn: text }, description },
    { path, text: null, basedOn: text, description },
  ];
}

async function planAndWrite(options: RenameOptions): Promise<RenameResult> {
  const diagnostics: Diagnostic[] = [];
  const failure = { ok: false, diagnostics, files: [], moved: [], toCheck: [] };
  const { planRename } = await import('./plan.js');
  const plan = await planRename(options, options.from, options.to, diagnostics);
  const cache = createBuildCache();
  const build = plan && (await withOverlay(plan.overlay, () => planBuild(plan.compiled, options, cache, diagnostics)));
  if (!build) return failure;

  // `write` refuses to overwrite an input, so leave the edited schemas out of `inputs`. If a build output has the same
  // path as one of them, `write` still refuses it, because that path is then planned twice.
  const inputs = build.inputs.filter((path) => !plan.overlay.has(path));
  const planned = [...plan.files.flatMap(plannedFiles), ...build.files];
  const files = write({ ...build, inputs, files: planned }, { dryRun: options.dryRun }, cache, diagnostics);
  if (files.length === 0) return failure;
  const moved = plan.files
    .filter(({ path, newPath }) => path !== newPath)
    .map(({ path, newPath }) => ({ from: relativePath(build.root, path), to: relativePath(build.root, newPath) }));
  return { ok: isSuccess(diagnostics, options), diagnostics, files, moved, toCheck: plan.toCheck };
}

/** Renames a type or a field in the schemas, the resolver code and the documents, then builds. All or nothing. */
export function rename(options: RenameOptions): Promise<RenameResult> {
  return planAgainIfFilesChange(options, () => planAndWrite(options));
}

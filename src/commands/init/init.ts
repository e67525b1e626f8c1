import { readdirSync } from 'node:fs';
import { diagnose, errorMessage, type DenyWarningsOption, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { folderNotEmpty, unwritable } from '../../diagnostics/messages/output.js';
import { errorCode } from '../../input/paths.js';
import { resolve } from '../../input/portable-path.js';
import { write } from '../../output/write.js';
import { createBuildCache } from '../../utils/build-cache.js';
import type { BuildResult } from '../build/build.js';
import { scaffold } from '../resolvers/scaffold.js';
import { starterFiles } from './starter.js';

export interface InitOptions extends DenyWarningsOption {
  /** The folder that `dir` is relative to. Defaults to the working directory. */
  cwd?: string;
  /** The folder to create the project in. It must be new or empty. */
  dir?: string;
}

function checkFolderIsEmpty(root: string, displayPath: string): Diagnostic | undefined {
  try {
    const existing = readdirSync(root).find((name) => name !== '.git');
    return existing === undefined ? undefined : diagnose(folderNotEmpty(displayPath, existing));
  } catch (thrown) {
    const code = errorCode(thrown);
    return code === 'ENOENT' ? undefined : diagnose(unwritable(displayPath, code, errorMessage(thrown)));
  }
}

/** Writes the starter project, then generates its types and resolver index files. It uses no network. */
export async function init({ cwd = '.', dir = '.', denyWarnings }: InitOptions = {}): Promise<BuildResult> {
  const root = resolve(cwd, dir);
  const folderError = checkFolderIsEmpty(root, dir === '.' ? root : dir);
  if (folderError) return { ok: false, diagnostics: [folderError], files: [] };

  const diagnostics: Diagnostic[] = [];
  const written = write({ root, files: starterFiles(root), inputs: [] }, {}, createBuildCache(), diagnostics);
  if (diagnostics.length > 0) return { ok: false, diagnostics, files: [] };
  const generated = await scaffold({ cwd: root, denyWarnings });
  return { ok: generated.ok, diagnostics: generated.diagnostics, files: [...written, ...generated.files] };
}

import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  diagnose,
  errorMessage,
  type DenyWarningsOption,
  type Diagnostic,
  type Message,
} from '../../diagnostics/diagnostic.js';
import { folderInUse, unwritable } from '../../diagnostics/messages/output.js';
import { errorCode } from '../../input/paths.js';
import { write } from '../../output/write.js';
import { createBuildCache } from '../../utils/build-cache.js';
import type { BuildResult } from '../build/build.js';
import { scaffold } from '../resolvers/scaffold.js';
import { starterFiles } from './starter.js';

export interface InitOptions extends DenyWarningsOption {
  /** What `dir` is relative to. By default, the current folder. */
  cwd?: string;
  /** The folder to make the project in. It must be new or empty. */
  dir?: string;
}

function refusal(root: string, shown: string): Message | undefined {
  try {
    const found = readdirSync(root).find((name) => name !== '.git');
    return found === undefined ? undefined : folderInUse(shown, found);
  } catch (thrown) {
    return errorCode(thrown) === 'ENOENT' ? undefined : unwritable(shown, errorCode(thrown), errorMessage(thrown));
  }
}

/** Writes the starter project, and generates its models and aggregators. It uses no network. */
export async function init({ cwd = '.', dir = '.', denyWarnings }: InitOptions = {}): Promise<BuildResult> {
  const root = resolve(cwd, dir);
  const refused = refusal(root, dir === '.' ? root : dir);
  if (refused) return { ok: false, diagnostics: [diagnose(refused)], files: [] };

  const diagnostics: Diagnostic[] = [];
  const written = write({ root, files: starterFiles(root), inputs: [] }, {}, createBuildCache(), diagnostics);
  if (diagnostics.length > 0) return { ok: false, diagnostics, files: [] };
  const generated = await scaffold({ cwd: root, denyWarnings });
  return { ok: generated.ok, diagnostics: generated.diagnostics, files: [...written, ...generated.files] };
}

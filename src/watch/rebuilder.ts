import { rebuild, type CompileOptions, type ConfirmWrite } from '../commands/build/build.js';
import { rescaffold, type ScaffoldResult } from '../commands/resolvers/scaffold.js';
import { CONFIG_FILE } from '../config/config.js';
import { projectRoot, type ProjectOptions } from '../config/load.js';
import { diagnose, errorMessage } from '../diagnostics/diagnostic.js';
import { buildCrashed } from '../diagnostics/messages/watch.js';
import { isFile } from '../input/paths.js';
import { join } from '../input/portable-path.js';
import { createBuildCache } from '../utils/build-cache.js';

export interface RebuildOptions extends ProjectOptions {
  /** Scaffold resolvers too, as `scaffold()` does. */
  resolvers?: boolean;
  /** Replace a hand-written file at a models or supergraph path. */
  force?: boolean;
}

/** Returns a function that builds the project as it is now, reusing the work of its earlier calls. It never throws. */
export function createRebuilder(
  options: RebuildOptions & Pick<CompileOptions, 'onDependency'>,
): (confirmWrite?: ConfirmWrite) => Promise<ScaffoldResult> {
  let cache = createBuildCache();
  let needsConfig = false;

  return async (confirmWrite) => {
    // Once a config has been seen, require it. The defaults would read the generated supergraph as the input schema.
    needsConfig ||= isFile(join(projectRoot(options), CONFIG_FILE));
    try {
      const run = options.resolvers ? rescaffold : rebuild;
      return { leftAlone: [], ...(await run({ ...options, needsConfig }, cache, confirmWrite)) };
    } catch (thrown) {
      cache = createBuildCache();
      return { ok: false, diagnostics: [diagnose(buildCrashed(errorMessage(thrown)))], files: [], leftAlone: [] };
    } finally {
      cache.evictUnused();
    }
  };
}

import { createJiti, type Jiti, type JitiOptions } from 'jiti';
import Module from 'node:module';
import { errorCode } from './paths.js';

interface ResolveOptions {
  paths?: string[];
  conditions?: Set<string>;
  plugnplay?: boolean;
}
type Resolve = (request: string, parent: unknown, isMain: boolean, options?: ResolveOptions) => string;

let isPatched = false;

/**
 * Patches Yarn Plug'n'Play's `require.resolve`, which jiti uses and cannot be told to replace. Yarn rejects the options
 * that jiti adds when it tries `x.ts` for `x.js`. It also misses packages that have only an `import` export.
 */
function patchPlugAndPlay(): void {
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const resolve = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (request, parent, isMain, options) => {
    if (!options) return resolve(request, parent, isMain);
    const { paths, conditions, plugnplay } = options;
    try {
      return resolve(request, parent, isMain, { paths, conditions, plugnplay });
    } catch (thrown) {
      if (conditions || errorCode(thrown) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw thrown;
      return resolve(request, parent, isMain, { paths, conditions: new Set(['node', 'import']), plugnplay });
    }
  };
  isPatched = true;
}

/** Creates an importer for the user's JavaScript and TypeScript. It resolves from `from`, and has no disk cache. */
export function createImporter(from: string, options: JitiOptions = {}): Jiti {
  if (process.versions.pnp && !isPatched) patchPlugAndPlay();
  try {
    return createJiti(from, { fsCache: false, ...options });
  } catch (thrown) {
    if (!options.tsconfigPaths) throw thrown;
    // The tsconfig.json cannot be read, as when its base is not installed. Code that uses no `paths` still loads.
    return createJiti(from, { fsCache: false, ...options, tsconfigPaths: false });
  }
}

import { createJiti, type Jiti, type JitiOptions } from 'jiti';
import Module from 'node:module';
import { errorCode } from './paths.js';

interface ResolveOptions {
  paths?: string[];
  conditions?: Set<string>;
  plugnplay?: boolean;
}
type Resolve = (request: string, parent: unknown, isMain: boolean, options?: ResolveOptions) => string;

let isAdapted = false;

/**
 * Under Yarn Plug'n'Play, jiti is left with `require.resolve`, and offers no way to give it another. Yarn's refuses the
 * options that jiti adds when it looks for `x.ts` in place of `x.js`, and finds no package that exports only to `import`.
 */
function adaptToPlugAndPlay(): void {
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
  isAdapted = true;
}

/** What imports a project's code, TypeScript included, as the file `from` would. It leaves no cache on the disk. */
export function createImporter(from: string, options: JitiOptions = {}): Jiti {
  if (process.versions.pnp && !isAdapted) adaptToPlugAndPlay();
  return createJiti(from, { fsCache: false, ...options });
}

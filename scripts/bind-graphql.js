// Implements src/emitters/plugins/libraries-for.ts. The libraries are bundled as CommonJS inside a function, whose
// `require` returns the copy of graphql that the caller passed.
import { build } from 'esbuild';
import { dirname, join } from 'node:path';

const wrap = (commonJs) => `
  function load(require, module) {
    ${commonJs}
    return module.exports;
  }
  const loaded = new WeakMap();
  export function librariesFor(graphql) {
    const require = (name) => (name === 'graphql' ? graphql : process.getBuiltinModule(name));
    if (!loaded.has(graphql)) loaded.set(graphql, load(require, {}));
    return loaded.get(graphql);
  }`;

/** @param onBundled called with the metafile of the libraries' bundle */
export const bindGraphql = (onBundled) => ({
  name: 'bind-graphql',
  setup(bundler) {
    const { absWorkingDir, platform, target, mainFields, logLevel } = bundler.initialOptions;
    bundler.onLoad({ filter: /[\\/]libraries-for\.ts$/ }, async ({ path }) => {
      const { outputFiles, metafile } = await build({
        ...{ absWorkingDir, platform, target, mainFields, logLevel },
        entryPoints: [join(dirname(path), 'libraries.ts')],
        bundle: true,
        format: 'cjs',
        external: ['graphql'],
        write: false,
        metafile: true,
      });
      onBundled(metafile);
      return { contents: wrap(outputFiles[0].text) };
    });
  },
});

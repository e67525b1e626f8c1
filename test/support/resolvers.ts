import { build } from 'esbuild';
import { join } from 'node:path';
import { ROOT } from './project.js';

export const marked = (type, ...fields) =>
  `type ${type} { plain: Int ${fields.map((field) => `${field}: String @resolver`).join(' ')} }\n`;

export const implementation = (body, axolotl = '../../axolotl.js') =>
  `import { createResolvers } from '${axolotl}';\nexport default createResolvers({ ${body} });\n`;

const withoutServer = {
  name: 'without-server',
  setup(bundler) {
    bundler.onResolve({ filter: /^axolotl-codegen\/yoga$/ }, () => ({ path: 'yoga', namespace: 'none' }));
    bundler.onLoad({ filter: /^/, namespace: 'none' }, () => ({ contents: 'export const graphqlYogaAdapter = 0;' }));
  },
};

/** Really runs an entry, and gives what each field answers: an independent check on the static index. */
export async function answers(p, entry = 'src/resolvers/resolvers.ts') {
  const { outputFiles } = await build({
    absWorkingDir: p.dir,
    entryPoints: [entry],
    bundle: true,
    write: false,
    globalName: 'entry',
    logLevel: 'silent',
    alias: { 'axolotl-codegen/runtime': join(ROOT, 'src/runtime/index.ts') },
    plugins: [withoutServer],
  });
  const resolvers = new Function(`${outputFiles[0].text}; return entry.default ?? entry.resolvers;`)();
  const found = {};
  for (const [type, fields] of Object.entries(resolvers)) {
    for (const [field, resolver] of Object.entries(fields)) {
      const call = async () =>
        resolver.subscribe ? (await resolver.subscribe([], {}).next()).value : resolver([], {});
      found[`${type}.${field}`] = await call().catch(({ message }) =>
        message.startsWith('Not implemented') ? 'stub' : message,
      );
    }
  }
  return found;
}

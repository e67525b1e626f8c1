import { codesOf, single } from '../../test/support/project.js';
import { compile } from '../commands/build/build.js';
import { inspect } from '../commands/inspect/inspect.js';
import { scaffold } from '../commands/resolvers/scaffold.js';
import { createBuildCache } from '../utils/build-cache.js';
import { withOverlay } from './overlay.js';

const overlayOf = (p, files) => new Map(Object.entries(files).map(([path, text]) => [p.at(path), text]));

test('a build reads the overlay, and the disk again afterwards, through one cache', async () => {
  const p = single('type Query { a: Int }');
  const cache = createBuildCache();
  async function codes() {
    const diagnostics = [];
    await compile({ cwd: p.dir }, cache, diagnostics);
    return codesOf({ diagnostics });
  }
  const unsaved = (text) => withOverlay(overlayOf(p, { 'schema.graphql': text }), codes);
  expect(await Promise.all([unsaved('type Query { a: Nope }'), codes()])).toEqual([['unknown-type'], []]);
  expect([await unsaved('type Query { b: Int }'), await unsaved(null)]).toEqual([[], ['file-missing']]);
});

test('an overlay can move a resolver to a folder that does not exist yet', async () => {
  const p = single('type Query { a: Int @resolver }', { prettier: false });
  await scaffold({ cwd: p.dir });
  const aggregator = 'src/resolvers/Query/resolvers.ts';
  const overlay = overlayOf(p, {
    'src/resolvers/Query/a.ts': null,
    'src/resolvers/moved/a.ts': p.read('src/resolvers/Query/a.ts').replace(/throw .*/, 'return 1;'),
    [aggregator]: p.read(aggregator).replace('./a.js', '../moved/a.js'),
  });
  expect(await withOverlay(overlay, () => inspect({ cwd: p.dir }))).toMatchObject({
    diagnostics: [],
    fields: [{ status: 'implemented', place: { path: 'src/resolvers/moved/a.ts' } }],
  });
});

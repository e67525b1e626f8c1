import { join } from 'node:path';
import { single } from '../../../test/support/project.js';
import { compile } from '../../commands/build/build.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { openProject } from './project.js';
import { regressedFields } from './regressions.js';

test("a stub's replacement must keep the stub's wrappers", async () => {
  const p = single('type Query { a: String @resolver }', { prettier: false });
  await scaffold({ cwd: p.dir });
  p.write('src/inner.ts', "export { default } from './resolvers/Query/a.js';");
  p.write('src/real.ts', "export default { Query: { a: () => 'A' } };");
  p.write('src/entry.ts', "import { guard } from 'auth'; import inner from './inner.js'; export default guard(inner);");
  const { config, supergraph } = await compile({ cwd: p.dir }, createBuildCache(), []);

  /** Makes one file re-export the real resolver, and returns the entry's fields that regress. */
  function regressionsAfterReplacing(path) {
    const { code, schema } = openProject(config, supergraph);
    const readEntry = () => code.mainExport(join(config.root, 'src/entry.ts')).map;
    const before = readEntry();
    code.applyEdits(new Map([[join(config.root, path), "export { default } from './real.js';"]]));
    code.clearValues();
    return regressedFields(schema, before, readEntry());
  }

  // The guard is in entry.ts, so replacing inner.ts keeps it and replacing entry.ts drops it.
  expect(regressionsAfterReplacing('src/inner.ts')).toEqual([]);
  expect(regressionsAfterReplacing('src/entry.ts')).toEqual([{ type: 'Query', field: 'a' }]);
});

import { federated } from '../../../test/support/project.js';
import { scaffold } from '../../commands/resolvers/scaffold.js';

const NAMES = Array.from({ length: 12 }, (_, index) => `m${index}`);

test('when many modules share a field, only a deleted partial resolver gets a new stub, and none is wired twice', async () => {
  const modules = NAMES.map((name) => [name, `type Query { me: Me @resolver } type Me { ${name}: Int }`]);
  const p = federated(Object.fromEntries(modules), { strict: 'supergraph', prettier: false });
  async function run() {
    const { diagnostics, files } = await scaffold({ cwd: p.dir });
    expect(diagnostics).toEqual([]);
    return files.filter(({ status }) => status !== 'unchanged').map(({ path }) => path);
  }
  expect((await run()).filter((path) => path.endsWith('/me.ts'))).toHaveLength(NAMES.length);
  expect(await run()).toEqual([]);
  p.remove('src/m7/resolvers/Query/me.ts');
  expect(await run()).toEqual(['src/m7/resolvers/Query/me.ts']);
});

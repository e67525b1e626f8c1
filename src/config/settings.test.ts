import { BIN, single } from '../../test/support/project.js';
import { loadConfig } from './load.js';

const SDL = 'type Query { a: Int }';

test('"resolvers" is kept as written, and "ignore" is always a list', () => {
  const p = single(SDL, { resolvers: 'src/graph/all', ignore: '*.old.ts' });
  expect(loadConfig({ cwd: p.dir }, [])).toMatchObject({
    resolvers: { path: p.at('src/graph/all'), place: { path: 'axolotl.json', column: 14 } },
    ignore: [{ text: '*.old.ts' }],
  });
  expect(loadConfig({ cwd: single(SDL).dir }, [])).toMatchObject({ resolvers: undefined, ignore: [] });
});

test.each(['m.ts', 'm.mts', 'm.cts', 'm.tsx', 'm.d.ts'])('models may be %s', (models) => {
  const p = single(SDL, { models });
  expect(loadConfig({ cwd: p.dir }, []).models).toBe(p.at(models));
});

test('a models path from the command line or the environment must be TypeScript too', () => {
  const p = single(SDL);
  const before = p.contents();
  const fromEnvironment = p.exec(process.execPath, [BIN, 'build'], { env: { MODELS_PATH: 'm.js' } });
  for (const { status, stderr } of [p.run('build', '-m', 'm.js'), fromEnvironment]) {
    expect(status).toBe(1);
    expect(stderr).toContain('--models (or MODELS_PATH) must be a TypeScript file, but it is "m.js"');
  }
  expect(p.contents()).toEqual(before);
});

import { CODEGEN } from './project.js';

/**
 * Builds a project that has both an axolotl.json and a config for the GraphQL Code Generator CLI, and expects the two
 * tools to write the same files, byte for byte, and a second build to change nothing. Returns those files by path.
 * @param ours the files that only we write
 */
export function expectSameAsCli(p, ours = ['src/models.ts']) {
  const before = new Set([...p.list(), ...ours]);
  const written = () => Object.fromEntries(Object.entries(p.contents()).filter(([path]) => !before.has(path)));

  expect(p.exec(process.execPath, [CODEGEN])).toMatchObject({ status: 0 });
  const expected = written();
  expect(expected).not.toEqual({});
  Object.keys(expected).forEach(p.remove);

  expect(p.run('build')).toMatchObject({ status: 0 });
  expect(written()).toEqual(expected);
  expect(p.run('build', '--check')).toMatchObject({ status: 0 });
  return expected;
}

import { CODEGEN, project } from './project.js';

export const SDL = 'type Query { book(id: ID!): Book } type Book { id: ID! title: String! kind: Kind } enum Kind { A }';

/** The project after `migrate` and `build`, which must have left what the CLI leaves, and axolotl.json. */
export function expectSameAsCli(files, file?, stderr = '') {
  const [theirs, ours] = [project(files), project(files)];
  const before = theirs.list().length;
  expect(theirs.exec(process.execPath, [CODEGEN, ...(file ? ['-c', file] : [])])).toMatchObject({ status: 0 });
  expect(theirs.list().length).toBeGreaterThan(before);
  expect(ours.run('migrate', ...(file ? [file] : []))).toMatchObject({ status: 0, stderr });
  expect(ours.list()).toHaveLength(before + 1);
  expect(ours.run('build')).toMatchObject({ status: 0 });
  expect(ours.contents()).toEqual({ ...theirs.contents(), 'axolotl.json': expect.any(String) });
  return JSON.parse(ours.read('axolotl.json'));
}

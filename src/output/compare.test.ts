import { codesOf, project } from '../../test/support/project.js';
import { createBuildCache } from '../utils/build-cache.js';
import { write } from './write.js';

const PATH = 'src/resolvers.ts';

/** Writes a plan that sets `PATH` to `text` and creates a second file. `basedOn` is what `PATH` held when planned. */
function writePlan(p, basedOn, text, options = {}) {
  const files = [
    { path: p.at('src/models.ts'), text: '// models', description: 'the models' },
    { path: p.at(PATH), text, basedOn, description: 'a scaffold' },
  ];
  const diagnostics = [];
  const results = write({ root: p.dir, files, inputs: [] }, options, createBuildCache(), diagnostics);
  return { diagnostics, results };
}

describe.each([{}, { force: true }])('with the options %j', (options) => {
  test.each([
    ['edited before its planned update', '// old', '// planned', (p) => p.write(PATH, '// mine')],
    ['edited before its planned removal', '// old', null, (p) => p.write(PATH, '// mine')],
    ['deleted before its planned update', '// old', '// planned', (p) => p.remove(PATH)],
    ['created at a planned path', null, '// planned', (p) => p.write(PATH, '// mine')],
  ])('nothing is written if a file is %s', (_, basedOn, text, change) => {
    const p = project(basedOn === null ? {} : { [PATH]: basedOn });
    change(p);
    const before = p.contents();
    expect(writePlan(p, basedOn, text, options)).toMatchObject({
      diagnostics: [{ code: 'changed-meanwhile', severity: 'error', path: PATH }],
      results: [],
    });
    expect(p.contents()).toEqual(before);
  });
});

test.each([
  ['updated', '// old', '// planned'],
  ['removed', '// old', null],
  ['created', null, '// planned'],
])('a file that has not changed since planning is %s', (status, basedOn, text) => {
  const p = project(basedOn === null ? {} : { [PATH]: basedOn });
  const outcome = writePlan(p, basedOn, text);
  expect([codesOf(outcome), outcome.results[1]]).toEqual([[], { path: PATH, status }]);
  expect(p.exists(PATH) ? p.read(PATH) : null).toBe(text);
});

import { realpathSync, symlinkSync } from 'node:fs';
import { isolated } from '../../test/support/project.js';
import { leavesFolder } from './paths.js';
import { realPath } from './portable-path.js';

test('realPath follows a link, also to a file that does not exist yet', () => {
  const p = isolated({ 'real/a.ts': '' });
  symlinkSync(p.at('real'), p.at('link'));
  const real = realpathSync(p.at('real'));
  expect(['link/a.ts', 'link/new/b.ts'].map((path) => realPath(p.at(path)))).toEqual([
    `${real}/a.ts`,
    `${real}/new/b.ts`,
  ]);
});

test('leavesFolder tells a parent folder and an absolute path from a name that starts with dots', () => {
  expect(['..', '../a', '/a', '.', 'a', '..a/b'].filter(leavesFolder)).toEqual(['..', '../a', '/a']);
});

import { isolated } from '../../test/support/project.js';
import { compilerOptionsFor } from './tsconfig.js';

test('reads the nearest tsconfig.json and the configs that it extends', () => {
  const p = isolated({
    'node_modules/strictest/tsconfig.json': { compilerOptions: { noUnusedLocals: true, noUnusedParameters: true } },
    'base.json': { extends: 'strictest', compilerOptions: { outDir: 'out', rootDir: '${configDir}/src' } },
    'app/tsconfig.json': '// Ours\n{ "extends": "../base", "compilerOptions": { "noUnusedParameters": false, }, }',
  });
  expect(compilerOptionsFor(p.at('app/src/not/made'))).toEqual({
    outDir: p.at('out'),
    rootDir: p.at('app/src'),
    noUnusedLocals: true,
    noUnusedParameters: false,
  });
  p.write('app/tsconfig.json', { extends: '../base.json', compilerOptions: { outDir: null, rootDir: '.' } });
  expect(compilerOptionsFor(p.at('app'))).toMatchObject({ outDir: undefined, rootDir: p.at('app') });
});

test.each([
  '',
  'null',
  '{ "compilerOptions": ',
  '{ "extends": ["./tsconfig.json", "./absent", "absent", "", 1] }',
  '{ "compilerOptions": { "outDir": 1, "noUnusedLocals": "yes", "paths": [] } }',
])('a broken config has no options: %s', (text) => {
  expect(compilerOptionsFor(isolated({ 'tsconfig.json': text }).dir)).toEqual({});
});

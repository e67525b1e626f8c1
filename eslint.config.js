import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src/ may import from the layers before its own, never from those after it. */
const LAYERS = [
  'diagnostics',
  'input',
  'sdl',
  'config',
  'parser',
  'merger',
  'emitters',
  'preludes',
  'generators',
  'resolvers',
  'starter',
  'migrate',
  'remote',
  'chaos',
  'diff',
  'graph',
  'output',
];
const PIPELINES = [
  'build.js',
  'scaffold.js',
  'inspect.js',
  'init.js',
  'chaos.js',
  'pull.js',
  'diff.js',
  'graph.js',
  'migrate.js',
  'plugin.js',
  'index.js',
];
const ORDER = [...LAYERS, 'watch', 'cli'];
const SHARED_WITH_RUNTIME = ['diagnostics', 'input', 'sdl', 'merger'];

const TESTS = ['**/*.test.ts', 'test/**'];
const WRITES = '^(write|append|rename|rm|unlink|mkdir|copy|cp|chmod|link|symlink|truncate|open|createWrite)';

function layerRules(folder) {
  const above =
    folder === 'runtime'
      ? ORDER.filter((name) => !SHARED_WITH_RUNTIME.includes(name))
      : [...ORDER.slice(ORDER.indexOf(folder) + 1), 'runtime'];
  const names = [...above.map((name) => `${name}/`), ...(folder === 'watch' || folder === 'cli' ? [] : PIPELINES)];
  const patterns = [{ regex: `^(\\.\\./)+(${names.join('|')})`, message: 'Imports go down the layers only.' }];
  if (folder !== 'output') {
    patterns.push({ regex: '^node:fs', importNamePattern: WRITES, message: 'Only output/ writes.' });
  }
  if (folder === 'merger' || folder === 'sdl') {
    patterns.push({ regex: '^node:', message: 'Servers run this too, and an edge worker has no Node built-ins.' });
  }
  if (folder !== 'runtime' && folder !== 'generators') {
    patterns.push({ regex: '^graphql$', allowTypeImports: true, message: 'Use a deep import, which is bundled.' });
  }
  return {
    files: [`src/${folder}/**`],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default [
  { ignores: ['dist/', 'coverage/', '**/models.ts', '!src/**/models.ts'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: TESTS, languageOptions: { globals: globals.jest } },
  {
    files: ['src/**'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**'],
    ignores: [...TESTS, 'src/cli/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'Only cli/ prints or exits.',
        })),
      ],
    },
  },
  {
    files: ['src/**'],
    ignores: TESTS,
    plugins: { 'import-x': importX },
    // Without both of these, the rule reads no import and passes in silence.
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      'import-x/no-self-import': 'error',
    },
  },
  ...[...ORDER, 'runtime'].map(layerRules),
];

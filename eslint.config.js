import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src/ may import from the layers before its own, never from those after it. */
const LAYERS = [
  'utils',
  'diagnostics',
  'input',
  'sdl',
  'config',
  'typescript',
  'parser',
  'merger',
  'validation',
  'emitters',
  'resolvers',
  'output',
  'commands',
  'watch',
  'cli',
];
const SHARED_WITH_RUNTIME = ['utils', 'diagnostics', 'input', 'sdl', 'merger', 'validation'];
/** A server runs these too, and an edge worker has no Node built-ins. */
const WITHOUT_NODE = ['utils', 'sdl', 'merger', 'validation'];

const TESTS = ['**/*.test.ts', 'test/**'];
const WRITES = '^(write|append|rename|rm|unlink|mkdir|copy|cp|chmod|link|symlink|truncate|open|createWrite)';

/** Returns the import rules for `files`, which are in the layer `folder`. */
function layerRules(folder, files = `src/${folder}/**`, usesProjectGraphql = folder === 'runtime') {
  const forbidden =
    folder === 'runtime'
      ? LAYERS.filter((name) => !SHARED_WITH_RUNTIME.includes(name))
      : [...LAYERS.slice(LAYERS.indexOf(folder) + 1), 'runtime'];
  const names = [...forbidden.map((name) => `${name}/`), 'index.js', 'plugin.js'];
  const patterns = [{ regex: `^(\\.\\./)+(${names.join('|')})`, message: 'Imports go down the layers only.' }];
  if (folder !== 'output') {
    patterns.push({ regex: '^node:fs', importNamePattern: WRITES, message: 'Only output/ writes.' });
  }
  if (WITHOUT_NODE.includes(folder)) {
    patterns.push({ regex: '^node:', message: 'Servers run this too, and an edge worker has no Node built-ins.' });
  }
  if (!usesProjectGraphql) {
    patterns.push({ regex: '^graphql$', allowTypeImports: true, message: 'Use a deep import, which is bundled.' });
  }
  return {
    files: [files],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default [
  { ignores: ['dist/', 'editors/*/dist/', 'coverage/', '**/models.ts', '!src/**/models.ts'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: TESTS, languageOptions: { globals: globals.jest } },
  {
    files: ['src/**', 'editors/*/src/**'],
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
  {
    files: ['src/**'],
    ignores: [...TESTS, 'src/runtime/**', 'src/input/portable-path.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^(node:)?path(/|$)' },
            { regex: '^(node:)?fs(/|$)', importNamePattern: '^realpath' },
            { regex: '^(node:)?url$', importNames: ['fileURLToPath'] },
          ].map((pattern) => ({ ...pattern, message: 'On Windows it gives backslashes. Use input/portable-path.ts.' })),
        },
      ],
    },
  },
  ...[...LAYERS, 'runtime'].map((folder) => layerRules(folder)),
  layerRules('emitters', 'src/emitters/plugins/**', true),
];

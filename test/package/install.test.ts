import * as fs from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { followPage } from '../support/follow-page.js';
import { WITHOUT_OUR_NPM } from '../support/npm-env.js';
import { isolated, ROOT, until } from '../support/project.js';

const manifest = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8'));
const PROJECT = {
  'axolotl.json': {
    $schema: './node_modules/axolotl-codegen/codegen.schema.json',
    zeus: [{ generationPath: 'client' }],
  },
  'schema.graphql': 'enum Tone { WARM } type Query { tone: Tone! @resolver }',
};

/** Runs a command that must succeed, and gives what it printed. */
function must(p, command, args, options = {}) {
  const { status, stdout, output } = p.exec(command, args, {
    timeout: 600_000,
    ...options,
    env: { ...WITHOUT_OUR_NPM, ...options.env },
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${output}`);
  return stdout;
}
const install = (p, specs, options) =>
  must(p, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...specs], options);
const axolotl = (p, args, options) => must(p, 'npx', ['--no', 'axolotl', ...args], options);

function expectBuildToWork(p) {
  axolotl(p, ['build']);
  expect([p.has('src/models.ts', 'enum Tone'), p.has('client/zeus/index.ts', 'tone')]).toEqual([true, true]);
  expect(JSON.parse(p.read(PROJECT['axolotl.json'].$schema)).properties).toHaveProperty('federation');
}

let tarball;
let packed;
beforeAll(() => {
  const p = isolated();
  must(p, 'npm', ['pack', '--pack-destination', p.dir], { cwd: ROOT });
  tarball = p.at(p.list().find((name) => name.endsWith('.tgz')));
  packed = must(p, 'tar', ['-tzf', tarball])
    .trim()
    .replaceAll(/^package\//gm, '')
    .split('\n');
});

test('the tarball has every entry point with its types, and no source, test or build tool', () => {
  const targetsOf = (entry) => (typeof entry === 'string' ? [entry] : Object.values(entry).flatMap(targetsOf));
  const targets = targetsOf(manifest.exports);
  expect(packed.map((path) => `./${path}`)).toEqual(expect.arrayContaining(targets));
  expect(packed.filter((path) => !/^(bin|dist|templates)\//.test(path)).sort()).toEqual([
    'LICENSE',
    'README.md',
    'codegen.schema.json',
    'package.json',
  ]);
  expect(packed.filter((path) => /^dist\/.*(\.test\.|\.sources)/.test(path))).toEqual([]);
  expect(
    Object.keys(manifest.dependencies).filter((name) => /^(esbuild|typescript|tsx|jest|eslint|@types\/)/.test(name)),
  ).toEqual([]);
});

test('installed from a git URL, it builds, and its starter depends on that URL', () => {
  const repository = isolated();
  fs.cpSync(ROOT, repository.dir, {
    recursive: true,
    filter: (path) => !['node_modules', 'dist', '.git'].includes(basename(path)),
  });
  const git = (...args) =>
    must(repository, 'git', [
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      '-c',
      'commit.gpgsign=false',
      ...args,
    ]);
  git('init');
  git('add', '-A');
  git('commit', '-m', 'This checkout');
  const url = `git+${pathToFileURL(repository.dir)}`;

  const p = isolated(PROJECT);
  install(p, [url]);
  expectBuildToWork(p);
  axolotl(p, ['init', 'app']);
  expect(JSON.parse(p.read('app/package.json')).dependencies['axolotl-codegen']).toContain(url);
});

test('installed from the tarball, it builds, and its starter installs, tests, serves, reloads and bundles', async () => {
  const p = isolated(PROJECT);
  install(p, [tarball]);
  expectBuildToWork(p);

  const app = isolated();
  ['package.json', 'tsconfig.json'].forEach(app.remove);
  axolotl(p, ['init', app.dir]);
  install(app, ['--engine-strict']);
  for (const script of ['models', 'resolvers', 'check']) must(app, 'npm', ['run', script]);
  expect(must(app, 'npm', ['test'])).toMatch(/pass 3/);
  for (const script of ['build', 'bundle']) must(app, 'npm', ['run', script]);
  const deployed = isolated({
    'bundle.mjs': app.read('dist/bundle.mjs'),
    'package.json': { scripts: { start: 'node bundle.mjs' } },
  });

  async function serving(folder, script, check) {
    const running = folder.start(['run', script], 'npm', { env: { PORT: '0' }, detached: true });
    async function answer(query) {
      const url = running.output.match(/http:\/\/127\.0\.0\.1:\d+\/graphql/g)?.at(-1);
      return url
        ? fetch(`${url}?query=${query}`, { headers: { 'x-user': 'u1' } }).then(
            (response) => response.text(),
            () => '',
          )
        : '';
    }
    try {
      await check((query, phrase) =>
        until(
          async () => (await answer(query)).includes(phrase),
          () => running.output,
        ),
      );
    } finally {
      process.kill(-running.child.pid, 'SIGINT');
      await running.ended;
    }
  }
  for (const folder of [app, deployed])
    await serving(folder, 'start', (answers) => answers('{me{name}}', 'First user'));
  await serving(app, 'dev', async (answers) => {
    await answers('{me{name}}', 'First user');
    app.write('src/users/schema.graphql', `${app.read('src/users/schema.graphql')}\ntype User { bio: String }`);
    await answers('{me{bio}}', '"bio":null');
    app.write(
      'src/users/schema.graphql',
      `${app.read('src/users/schema.graphql')}\ntype Query { hello: String @resolver }`,
    );
    await until(() => app.exists('src/users/resolvers/Query/hello.ts'));
    app.write(
      'src/users/resolvers/Query/hello.ts',
      app.read('src/users/resolvers/Query/hello.ts').replace(/throw .*/, "return 'Hi';"),
    );
    await answers('{hello}', '"hello":"Hi"');
  });
});

test('on Node 24 with graphql 17 and Yoga 6 it builds and serves, under type stripping and TypeScript 7', () => {
  const tools = isolated();
  install(tools, ['node@24']);
  const onNode24 = { env: { PATH: tools.at('node_modules/node/bin') + delimiter + process.env.PATH } };
  const p = isolated({
    ...PROJECT,
    'axolotl.json': {
      ...PROJECT['axolotl.json'],
      strict: true,
      enums: 'const',
      importExtension: '.ts',
      documents: 'src/*.gql',
      generates: {
        'src/operations.ts': ['typescript-operations'],
        'src/again.ts': [{ 'axolotl-codegen/plugin': { enums: 'const' } }],
      },
    },
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        target: 'es2024',
        module: 'nodenext',
        types: ['node'],
        skipLibCheck: true,
        noEmit: true,
        allowImportingTsExtensions: true,
        erasableSyntaxOnly: true,
        verbatimModuleSyntax: true,
      },
      include: ['src'],
    },
    'src/tone.gql': 'query Current { tone }',
    'src/main.ts': `
      import { build } from 'axolotl-codegen';
      import { adapter } from './axolotl.ts';
      import resolvers from './resolvers/resolvers.ts';
      const response = await adapter({ resolvers }, { yoga: { logging: false } }).yoga.fetch('http://localhost/graphql?query={tone}');
      console.log(process.version.split('.')[0], (await build({ check: true })).ok, await response.text());`,
  });
  install(
    p,
    [
      tarball,
      'graphql@17',
      'graphql-yoga@6',
      'typescript@7',
      '@types/node@24',
      '@graphql-codegen/typescript-operations@6',
    ],
    onNode24,
  );
  expect(JSON.parse(p.read('node_modules/graphql/package.json')).version).toMatch(/^17\./);

  axolotl(p, ['resolvers'], onNode24);
  expect(p.read('src/operations.ts')).toContain('CurrentQuery');
  const stub = 'src/resolvers/Query/tone.ts';
  p.write(stub, `import { Tone } from '../../models.ts';\n${p.read(stub).replace(/throw .*/, 'return Tone.WARM;')}`);
  axolotl(p, ['inspect'], onNode24);
  expect(must(p, 'npx', ['--no', 'tsc'], onNode24)).toBe('');
  expect(must(p, 'node', ['src/main.ts'], onNode24)).toBe('v24 true {"data":{"tone":"WARM"}}\n');
});

describe('one install from the tarball', () => {
  const OPTIONS = `{ schema: { file: { content: 'type Query { a: Int }' } } }`;
  let p;
  beforeAll(() => {
    p = isolated({ 'package.json': {} });
    const tools = ['graphql', 'graphql-yoga', '@apollo/server', 'jest', 'esbuild'];
    install(p, [tarball, ...tools.map((name) => `${name}@${manifest.devDependencies[name]}`)]);
  });

  test('serves under Jest with no config', () => {
    p.write(
      'server.test.js',
      `const { Axolotl } = require('axolotl-codegen/runtime');
      const { graphqlYogaAdapter } = require('axolotl-codegen/yoga');
      const { apolloServerAdapter } = require('axolotl-codegen/apollo');
      const make = (adapter) => Axolotl(adapter)().adapter({ resolvers: { Query: { a: () => 1 } } }, ${OPTIONS});
      test('Yoga', async () => {
        const { yoga, schema } = make(graphqlYogaAdapter);
        expect(schema).toBeInstanceOf(require('graphql').GraphQLSchema);
        expect(await (await yoga.fetch('http://127.0.0.1/graphql?query={a}')).text()).toBe('{"data":{"a":1}}');
      });
      test('Apollo', async () => {
        const { body } = await make(apolloServerAdapter).apollo.executeOperation({ query: '{ a }' });
        expect(body.singleResult.data).toEqual({ a: 1 });
      });`,
    );
    expect(JSON.parse(must(p, 'npx', ['--no', '--', 'jest', '--json'])).numPassedTests).toBe(2);
  });

  test('bundles into a worker that serves', () => {
    p.write(
      'worker.mjs',
      `import { Axolotl } from 'axolotl-codegen/runtime';
      import { graphqlYogaAdapter } from 'axolotl-codegen/yoga';
      const made = Axolotl(graphqlYogaAdapter)().adapter({ resolvers: { Query: { a: () => 1 } } }, ${OPTIONS});
      console.log('server' in made, await (await made.yoga.fetch('http://127.0.0.1/graphql?query={a}')).text());`,
    );
    const flags = ['--bundle', '--format=esm', '--platform=browser', '--conditions=workerd,worker'];
    const elsewhere = isolated({ 'worker.js': must(p, 'npx', ['--no', '--', 'esbuild', 'worker.mjs', ...flags]) });
    expect(must(elsewhere, 'node', ['worker.js'])).toBe('false {"data":{"a":1}}\n');
  });
});

test('the getting-started page works from an empty folder, its install included', async () => {
  const p = isolated();
  ['package.json', 'tsconfig.json'].forEach(p.remove);
  const { shown, printed } = await followPage(
    fs.readFileSync(join(ROOT, 'docs/getting-started.md'), 'utf8'),
    p,
    (command) =>
      install(
        p,
        command
          .split(' ')
          .slice(2)
          .map((word) => (word.endsWith(basename(tarball)) ? tarball : word)),
      ),
  );
  expect(printed).toEqual(shown);
});

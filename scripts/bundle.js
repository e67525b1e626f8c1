// Bundles src/ into dist/. Opening hundreds of small modules would cost more than a whole build of a small project.
import { build } from 'esbuild';
import { Kind } from 'graphql';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bindGraphql } from './bind-graphql.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** `graphql` is the user's copy. A deep import, such as `graphql/language/parser.js`, is ours and is bundled. */
const twoGraphqls = {
  name: 'two-graphqls',
  setup(bundler) {
    bundler.onResolve({ filter: /^graphql$/ }, ({ path }) => ({ path, external: true, sideEffects: false }));
    bundler.onResolve({ filter: /^graphql\/.*\.js$/ }, ({ path, kind }) =>
      bundler.resolve(path.replace(/\.js$/, '.mjs'), { kind, resolveDir: root }),
    );
  },
};

/** As a TypeScript enum, each `Kind.NAME` is inlined. Looking them up took a few hundredths of a build. */
const inlineKinds = {
  name: 'inline-kinds',
  setup(bundler) {
    const members = Object.entries(Kind).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
    bundler.onLoad({ filter: /graphql[\\/]language[\\/]kinds\.mjs$/ }, () => ({
      contents: `export enum Kind { ${members.join()} }`,
      loader: 'ts',
    }));
  },
};

/** Importing a built-in module reads all its exports, and these two then load streams and more that no build uses. */
const lazyBuiltIns = {
  name: 'lazy-built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|util)$/ }, ({ path }) => ({ path, namespace: 'built-in' }));
    bundler.onLoad({ namespace: 'built-in', filter: /./ }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};

/** DataLoader is CommonJS, which a bundler must keep. As a pure call, it is dropped from a server without `batch`. */
const pureDataLoader = {
  name: 'pure-dataloader',
  setup(bundler) {
    bundler.onLoad({ filter: /node_modules[\\/]dataloader[\\/]index\.js$/ }, ({ path }) => ({
      contents: `export default /* @__PURE__ */ ((module) => {
        ${readFileSync(path, 'utf8')}
        return module.exports;
      })({});`,
    }));
  },
};

/** A server has already loaded the user's graphql, so the runtime takes `parse` and `visit` from that copy. */
const usersParser = {
  name: 'users-parser',
  setup(bundler) {
    const filter = /^graphql\/language\/(parser|visitor)\.js$/;
    bundler.onResolve({ filter }, () => ({ path: 'graphql', external: true, sideEffects: false }));
  },
};

const edgeHost = {
  name: 'edge-host',
  setup(bundler) {
    const servers = join(root, 'src/runtime/servers');
    bundler.onResolve({ filter: /\/host\.js$/ }, ({ path, resolveDir }) =>
      join(resolveDir, path) === join(servers, 'host.js') ? { path: join(servers, 'host.edge.ts') } : undefined,
    );
  },
};

/**
 * esbuild makes a chunk for each set of lazy modules that share some code, which would be fifty files for a plain build.
 * Here each lazy module and entry point asks for all that the command starts with, so that stays in one piece.
 */
const oneCore = {
  name: 'one-core',
  setup(bundler) {
    const source = join(root, 'src');
    bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
      const isStart = kind === 'entry-point' || (kind === 'dynamic-import' && resolveDir.startsWith(source));
      if (!isStart) return undefined;
      return { namespace: 'start', path: `./${relative(root, join(resolveDir, path)).replaceAll(sep, '/')}` };
    });
    bundler.onLoad({ namespace: 'start', filter: /./ }, ({ path }) => ({
      contents: `import './src/cli/main.ts'; export * from '${path}';`,
      resolveDir: root,
    }));
  },
};

/** graphql-tag-pluck loads compilers for Vue, Svelte and others on demand, in functions that we never call. */
const noCompilers = {
  name: 'no-compilers',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind, importer }) =>
      kind !== 'import-statement' && importer.includes('graphql-tag-pluck') ? { path, external: true } : undefined,
    );
  },
};

/**
 * Every command needs these, so they are bundled. So is each dev dependency that src/ imports: see "Dependencies" in
 * CONTRIBUTING.md.
 */
const BUNDLED = ['graphql', 'jsonc-parser'];

const shared = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
    (name) => !BUNDLED.includes(name),
  ),
  plugins: [twoGraphqls, inlineKinds, pureDataLoader],
  // Outside production, graphql-js looks for a second copy of itself on every failed type test.
  define: {
    'globalThis.process': 'true',
    'process.env.NODE_ENV': '"production"',
    // Keeps the first replacement from breaking @graphql-tools/import.
    'globalThis.process.cwd': 'process.cwd',
  },
  metafile: true,
  logLevel: 'warning',
};

function licences(metafiles) {
  const inputs = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap((output) => Object.keys(output.inputs).filter((input) => output.inputs[input].bytesInOutput > 0));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    const { name, version, license } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    const text = file ? readFileSync(join(root, folder, file), 'utf8').trim() : `License: ${license}`;
    return `${name}@${version}\n\n${text}\n`;
  });
}

rmSync(join(root, 'dist'), { recursive: true, force: true });
// Less text loads sooner. READABLE=1 keeps the lines, for a profile or a stack trace.
const generator = { ...shared, minifyWhitespace: !process.env.READABLE };
const metafiles = [];
const commands = await Promise.all([
  build({
    ...generator,
    entryPoints: { cli: './src/cli/main.ts', index: './src/index.ts', plugin: './src/plugin.ts' },
    plugins: [
      oneCore,
      lazyBuiltIns,
      noCompilers,
      bindGraphql((metafile) => metafiles.push(metafile)),
      ...shared.plugins,
    ],
  }),
  build({
    ...generator,
    entryPoints: {
      'load-child': 'src/commands/inspect/load-child.ts',
      'config-child': 'src/commands/migrate/config-child.ts',
      'schema-child': 'src/commands/build/schema-child.ts',
    },
    plugins: [bindGraphql((metafile) => metafiles.push(metafile)), ...shared.plugins],
  }),
]);
// Apart, so that a server loads no chunk that the generator shares.
const portable = { index: 'src/runtime/index.ts', yoga: 'src/runtime/servers/yoga.ts' };
const server = { ...shared, plugins: [usersParser, ...shared.plugins] };
const [runtime] = await Promise.all([
  build({ ...server, outdir: 'dist/runtime', entryPoints: { ...portable, apollo: 'src/runtime/servers/apollo.ts' } }),
  build({ ...server, outdir: 'dist/edge', entryPoints: portable, plugins: [edgeHost, ...server.plugins] }),
]);
// esbuild splits only ES modules. Converting those file by file keeps one copy of what the entry points share.
await build({
  absWorkingDir: root,
  entryPoints: Object.keys(runtime.metafile.outputs),
  outbase: 'dist/runtime',
  outdir: 'dist/cjs',
  format: 'cjs',
  platform: shared.platform,
  target: shared.target,
  logLevel: shared.logLevel,
});
writeFileSync(join(root, 'dist/cjs/package.json'), '{ "type": "commonjs" }\n');
metafiles.push(...[...commands, runtime].map(({ metafile }) => metafile));
writeFileSync(join(root, 'dist/THIRD-PARTY-LICENSES.txt'), licences(metafiles).join('\n---\n\n'));

import { spawn, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin/axolotl.js');
export const CODEGEN = join(ROOT, 'node_modules/@graphql-codegen/cli/esm/bin.js');
export const ENV = {
  ...process.env,
  NO_COLOR: '1',
  NODE_OPTIONS: '',
  NODE_ENV: '',
  // npx must never fetch a package that a test expected to be installed.
  npm_config_yes: 'false',
  GITHUB_WORKSPACE: '',
  SCHEMA_PATH: '',
  MODELS_PATH: '',
};

// Projects sit beside a node_modules that has this package and all that it has installed.
const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'axolotl-test-')));
fs.mkdirSync(join(scratch, 'node_modules'));
fs.symlinkSync(ROOT, join(scratch, 'node_modules/axolotl-codegen'), 'junction');
for (const name of fs.readdirSync(join(ROOT, 'node_modules'))) {
  fs.symlinkSync(join(ROOT, 'node_modules', name), join(scratch, 'node_modules', name), 'junction');
}
const folders = [scratch];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

const STRICTEST = {
  strict: true,
  isolatedModules: true,
  verbatimModuleSyntax: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  declaration: true,
  target: 'es2022',
  module: 'nodenext',
  skipLibCheck: true,
  types: ['node'],
  rootDir: 'src',
  outDir: 'lib',
  paths: { '@/*': ['./*'] },
};

/** Lets a checked file write `same<A, B>(true)`. `any` is the same as nothing but `any`. */
export const SAME = `
type Probe<T> = <U>() => U extends T ? 'yes' : 'no';
export declare function same<A, B>(verdict: (<U>() => U extends A ? 'yes' : 'no') extends Probe<B> ? true : false): void;
`;

export async function until(holds, describe = () => '') {
  for (const deadline = Date.now() + 30_000; !(await holds()); await sleep(10)) {
    if (Date.now() > deadline) throw new Error(`Never happened: ${holds}\n${describe()}`);
  }
}

/** A folder from which none of the packages that we have installed can be found. */
export function isolated(files = {}) {
  const parent = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'axolotl-alone-')));
  folders.push(parent);
  return project(files, parent);
}

export function project(files = {}, parent = scratch) {
  const dir = fs.mkdtempSync(join(parent, 'project-'));
  const at = (path) => join(dir, path);

  function exec(command, args, options = {}) {
    const env = { ...ENV, ...options.env };
    const settings = { cwd: dir, encoding: 'utf8', timeout: 170_000, maxBuffer: 2 ** 28, ...options, env };
    const { status, stdout, stderr } = spawnSync(command, args, settings);
    return { status, stdout, stderr, output: stderr + stdout };
  }

  function write(path, content) {
    fs.mkdirSync(dirname(at(path)), { recursive: true });
    fs.writeFileSync(
      at(path),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }

  const list = () =>
    fs
      .readdirSync(dir, { recursive: true })
      .filter((path) => !path.startsWith('.git/') && fs.lstatSync(at(path)).isFile())
      .sort();
  const read = (path) => fs.readFileSync(at(path), 'utf8');

  const defaults = {
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions: STRICTEST, include: ['src'] },
  };
  for (const [path, content] of Object.entries({ ...defaults, ...files })) write(path, content);

  return {
    dir,
    at,
    exec,
    write,
    read,
    list,
    exists: (path) => fs.existsSync(at(path)),
    has: (path, text) => fs.existsSync(at(path)) && read(path).includes(text),
    remove: (path) => fs.rmSync(at(path), { recursive: true }),
    stamp: (path) => fs.statSync(at(path), { bigint: true }).mtimeNs,
    contents: () => Object.fromEntries(list().map((path) => [path, read(path)])),
    run: (...args) => exec(process.execPath, [BIN, ...args]),
    /** What the compiler prints: nothing, if all is well. */
    tsc(...flags) {
      const { status, output } = exec(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags]);
      return status === 0 ? output : output || `tsc ended with ${status}`;
    },
    /** Starts a command that keeps running. */
    start(args, command = process.execPath, options = {}) {
      const child = spawn(command, args, { cwd: dir, ...options, env: { ...ENV, ...options.env } });
      const running = {
        child,
        output: '',
        ended: new Promise((resolve) => child.on('close', (code) => resolve(code))),
      };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (running.output += chunk));
      return running;
    },
  };
}

export const single = (sdl, config = {}, files = {}) =>
  project({ 'axolotl.json': config, 'schema.graphql': sdl, ...files });

export const federationOf = (names) =>
  names.map((name) => ({ schema: `src/${name}/schema.graphql`, models: `src/${name}/models.ts` }));

export const federated = (modules, config = {}, files = {}) =>
  project({
    'axolotl.json': { federation: federationOf(Object.keys(modules)), ...config },
    ...Object.fromEntries(Object.entries(modules).map(([name, sdl]) => [`src/${name}/schema.graphql`, sdl])),
    ...files,
  });

export const codesOf = (result) => result.diagnostics.map(({ code }) => code);

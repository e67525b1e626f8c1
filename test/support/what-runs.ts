import { transformSync } from 'esbuild';
import { posix } from 'node:path';
import * as runtime from '../../src/runtime/index.js';

const PACKAGES = { 'axolotl-codegen/runtime': runtime, 'axolotl-codegen/yoga': { graphqlYogaAdapter: 0 } };
const SPECIFIER = /(?<=(?:from |import |import\()')\.[^']*(?=')/g;

export const SERVER = 'src/server.ts';

export const isAggregator = (path) => path.endsWith('/resolvers.ts');

const targetOf = (from, specifier) => posix.join(posix.dirname(from), specifier).replace(/\.js$/, '.ts');

export const specifierOf = (from, to) =>
  posix
    .relative(posix.dirname(from), to)
    .replace(/^(?!\.)/, './')
    .replace(/\.ts$/, '.js');

export const importsOf = (path, text) => (text.match(SPECIFIER) ?? []).map((each) => targetOf(path, each));

/** The text of `from` as it reads at `to`, with each import led through `redirect`. */
export const relocated = (text, from, to, redirect = (path) => path) =>
  text.replace(SPECIFIER, (each) => specifierOf(to, redirect(targetOf(from, each))));

const compiled = new Map();

function compile(text) {
  if (!compiled.has(text)) {
    // A top-level `await import()` runs its file at that line, as `require` does.
    // CommonJS interop would make up a default export for a file that has none.
    const code = transformSync(text.replace('await import(', 'require('), {
      loader: 'ts',
      format: 'cjs',
    }).code.replaceAll('__toESM(require(', '(require(');
    compiled.set(text, new Function('module', 'require', code));
  }
  return compiled.get(text);
}

/**
 * Runs a module of `files` (path to text), and returns its exports. An error has the `file` that threw it.
 * With `forgiving`, an aggregator may have been deleted, and so may what an aggregator or the server imports.
 * `onForgiven` is told of each file that throws for that reason, and so counts as empty.
 * `prepare` sees each module's default export before any importer does. `toolsFor` replaces exports of `axolotl.ts`.
 */
export function load(
  files,
  entry,
  { forgiving = false, onForgiven = () => {}, prepare = () => {}, toolsFor = () => ({}) } = {},
) {
  const loaded = new Map();
  function run(path, importer) {
    if (loaded.has(path)) return loaded.get(path);
    const mayBeGone = forgiving && (!importer || importer === SERVER || isAggregator(importer) || isAggregator(path));
    if (!files.has(path)) {
      if (mayBeGone) return { default: {} };
      throw new Error(`${path} does not exist`);
    }
    const module = { exports: {} };
    const require = (specifier) => {
      if (PACKAGES[specifier]) return PACKAGES[specifier];
      const target = targetOf(path, specifier);
      const exports = run(target, path);
      return target.endsWith('/axolotl.ts') ? { ...exports, ...toolsFor(path) } : exports;
    };
    try {
      compile(files.get(path))(module, require);
    } catch (error) {
      // A barrel cannot wrap the resolvers of an aggregator that is gone.
      if (mayBeGone && error.name === 'TypeError') {
        onForgiven(path);
        return { default: {} };
      }
      error.file ??= path;
      throw error;
    }
    if (module.exports.default) prepare(path, module.exports.default);
    const get = (exports, name) => {
      if (name in exports) return exports[name];
      throw Object.assign(new Error(`${path} has no export ${name}`), { withoutExport: path });
    };
    loaded.set(path, new Proxy(module.exports, { get }));
    return loaded.get(path);
  }
  return run(entry);
}

/** `[type, field, resolver]` for all that a map holds. */
export const resolversIn = (map) =>
  Object.entries(map).flatMap(([type, fields]) => Object.entries(fields ?? {}).map((each) => [type, ...each]));

const MIDDLEWARE = 'middleware in ';

/** Tests on the links of a chain. A link is a file's path, or names the file's one call of `applyMiddleware`. */
export const isMiddleware = (link) => link.startsWith(MIDDLEWARE);
export const fileOf = (link) => link.replace(MIDDLEWARE, '');

function isStub(error) {
  if (!error.message.startsWith('Not implemented')) throw error;
  return true;
}

/** Records each call of a resolver in the context, under the call that led to it. */
const trace = (link, resolver) => (input, args) => {
  const call = { link, calls: [], checksAccess: false };
  input[2].calls.push(call);
  const context = {
    calls: call.calls,
    get user() {
      call.checksAccess = true;
      return 'someone';
    },
  };
  call.result = (async () => resolver([input[0], input[1], context], args))().catch((error) => {
    error.file ??= fileOf(link);
    throw error;
  });
  return call.result;
};

async function runsOf({ link, calls, result, checksAccess }, outer = []) {
  const chain = [...outer, link];
  const stub = await result.then(() => false, isStub);
  if (calls.length === 0) return [{ chain, stub, checksAccess }];
  return (await Promise.all(calls.map((call) => runsOf(call, chain)))).flat();
}

/**
 * Imports a file and calls every field that it passes to `adapter`, or else exports. `runs` gives each field's
 * definitions that ran, as `{ chain, stub, checksAccess }`: the chain lists its guards, outermost first, then its own
 * file. `selected` lists the fields that each call of `applyMiddleware` named. If it fails, `error` says why.
 * `forgiven` lists the files that failed to load, and were taken as empty.
 */
export async function whatRuns(files, entry, forgiving = false) {
  const traced = new Set();
  const selected = [];
  let served;

  function prepare(path, map) {
    for (const [type, field, resolver] of resolversIn(map)) {
      if (!resolver || traced.has(resolver)) continue;
      traced.add(isAggregator(path) ? resolver : (map[type][field] = trace(path, resolver)));
    }
  }

  const toolsFor = (path) => ({
    // Like a real server, it keeps the resolvers that the map holds at this moment.
    adapter: ({ resolvers }) => (served = resolversIn(resolvers)),
    applyMiddleware(map, middleware, selection) {
      const link = MIDDLEWARE + path;
      for (const [type, field] of resolversIn(selection)) {
        selected.push({ link, field: `${type}.${field}` });
        if (forgiving && !map[type]?.[field]) continue;
        runtime
          .Axolotl(0)()
          .applyMiddleware(map, middleware, { [type]: { [field]: true } });
        traced.add((map[type][field] = trace(link, map[type][field])));
      }
    },
  });

  try {
    const forgiven = [];
    const exports = load(files, entry, { forgiving, onForgiven: (path) => forgiven.push(path), prepare, toolsFor });
    const runs = new Map();
    for (const [type, field, resolver] of served ?? resolversIn('default' in exports ? exports.default : {})) {
      const calls = [];
      if (!resolver && !forgiving) throw new Error(`${type}.${field} is in the map, but undefined`);
      try {
        await resolver([{}, {}, { calls }], {}).catch(isStub);
        runs.set(`${type}.${field}`, (await Promise.all(calls.map((call) => runsOf(call)))).flat());
      } catch (error) {
        if (!forgiving || error.name !== 'TypeError') throw error;
      }
    }
    return { runs, selected, forgiven };
  } catch (error) {
    return { error, selected };
  }
}

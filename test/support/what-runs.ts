import { transformSync } from 'esbuild';
import { posix } from 'node:path';
import * as runtime from '../../src/runtime/index.js';

const PACKAGES = { 'axolotl-codegen/runtime': runtime, 'axolotl-codegen/yoga': { graphqlYogaAdapter: 0 } };
const SPECIFIER = /(?<=from ')\.[^']*(?=')/g;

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
    // CommonJS interop would make up a default export for a file that has none.
    const code = transformSync(text, { loader: 'ts', format: 'cjs' }).code.replaceAll('__toESM(require(', '(require(');
    compiled.set(text, new Function('module', 'require', code));
  }
  return compiled.get(text);
}

/**
 * Runs a module of `files` (path to text). With `forgiving`, what an aggregator imports may have been deleted.
 * `prepare` sees each module's default export before any importer does.
 */
export function load(files, entry, { forgiving = false, prepare = () => {} } = {}) {
  const loaded = new Map();
  function run(path, importer) {
    if (loaded.has(path)) return loaded.get(path);
    if (!files.has(path)) {
      if (forgiving && (!importer || isAggregator(importer))) return { default: {} };
      throw new Error(`${path} does not exist`);
    }
    const module = { exports: {} };
    compile(files.get(path))(module, (specifier) => PACKAGES[specifier] ?? run(targetOf(path, specifier), path));
    if (module.exports.default) prepare(path, module.exports.default);
    const get = (exports, name) => {
      if (name in exports) return exports[name];
      throw Object.assign(new Error(`${path} has no export ${name}`), { withoutExport: path });
    };
    loaded.set(path, new Proxy(module.exports, { get }));
    return loaded.get(path);
  }
  return run(entry).default;
}

/** `[type, field, resolver]` for all that a map holds. */
export const resolversIn = (map) =>
  Object.entries(map).flatMap(([type, fields]) => Object.entries(fields ?? {}).map((each) => [type, ...each]));

/**
 * Imports an entry and calls every field. `runs` gives each field's definitions that ran, as `{ chain, stub }`: the
 * chain lists the files of its wrappers, outermost first, then its own. If the entry does not import, `error` says why.
 */
export async function whatRuns(files, entry, forgiving = false) {
  const traced = new Set();
  const stack = [];
  let calls = [];

  // No resolver of a history waits before it calls the next, so a plain stack follows them all.
  const trace = (path, resolver) => (input, args) => {
    const known = calls.length;
    stack.push(path);
    const result = (async () => resolver(input, args))();
    if (calls.length === known) calls.push({ chain: [...stack], result });
    stack.pop();
    return result;
  };

  function prepare(path, map) {
    for (const [type, field, resolver] of isAggregator(path) ? [] : resolversIn(map)) {
      if (resolver && !traced.has(resolver)) traced.add((map[type][field] = trace(path, resolver)));
    }
  }

  const isStub = (error) => {
    if (!error.message.startsWith('Not implemented')) throw error;
    return true;
  };

  try {
    const runs = new Map();
    for (const [type, field, resolver] of resolversIn(load(files, entry, { forgiving, prepare }))) {
      calls = [];
      await resolver([{}, {}, { user: 'someone' }], {}).catch(isStub);
      const ran = calls.map(async ({ chain, result }) => ({ chain, stub: await result.then(() => false, isStub) }));
      runs.set(`${type}.${field}`, await Promise.all(ran));
    }
    return { runs };
  } catch (error) {
    return { error };
  }
}

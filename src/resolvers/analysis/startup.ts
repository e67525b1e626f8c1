// Follows the server's start-up in the order in which Node runs it. The order matters to middleware, because
// `applyMiddleware` changes a map in place, while a spread, `mergeAxolotls` and `adapter` copy from it.
import type { SourcePosition } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import type { CodeIndex } from './code-index.js';
import { evaluate } from './evaluate.js';
import { declarationsOf, type LoadedFile } from './file-loader.js';
import { findCalls, type FoundCall } from './find-calls.js';
import { childValues } from './referenced-functions.js';
import { toResolverMap, type StaticResolverMap } from './resolver-map.js';
import { applySideEffects } from './side-effects.js';
import { asObject, memberOf, type ObjectValue, type Value } from './values.js';

/** What one call of `adapter` is given. */
export interface AdapterArguments {
  position: SourcePosition;
  resolvers: StaticResolverMap;
  directives: ObjectValue;
}

export interface Startup {
  /** The files that call `adapter`, themselves or through their imports. */
  serverFiles: ReadonlySet<string>;
  /** Every file that the server files or the entry import, directly or indirectly, and those files themselves. */
  loaded: ReadonlySet<string>;
  adapterCalls: AdapterArguments[];
  /** The entry's resolvers after all files have run. */
  entry: StaticResolverMap;
}

/** Matches `adapter` and `graphqlYogaAdapter`, but not `AxolotlAdapter`, which only defines one. */
const ADAPTER_NAME = /^adapter$|^(graphqlYoga|apolloServer)\w*Adapter$/;

function findAdapterCalls({ scope }: LoadedFile): FoundCall[] {
  if (!/adapter/i.test(scope.file.text)) return [];
  // `graphqlYogaWithContextAdapter(build)` only makes an adapter. The call of its result starts a server.
  const makesAdapter = ({ node: { callee } }: FoundCall): boolean =>
    callee.type === 'Identifier' && callee.name.includes('WithContext');
  // The file that calls `Axolotl()` may wrap the server's adapter to add options. That starts no server either.
  const name = /\bAxolotl\s*\(/.test(scope.file.text) ? /^adapter$/ : ADAPTER_NAME;
  return findCalls(scope, name).filter((call) => call.node.arguments.length > 0 && !makesAdapter(call));
}

function readAdapterCall({ node, scope, position }: FoundCall): AdapterArguments {
  const objects = evaluate(node.arguments[0], scope);
  return {
    position,
    resolvers: toResolverMap(memberOf(objects, 'resolvers', position)),
    directives: asObject(memberOf(objects, 'directives', position)),
  };
}

/** Returns the server files. The ones that nothing imports come first, because Node starts at one of those. */
function findServerFiles(code: CodeIndex, sources: readonly string[]): Set<string> {
  const files = new Set(
    sources.filter((path) => /adapter/i.test(code.text(path)) && findAdapterCalls(code.load(path)).length > 0),
  );
  const importers = new Map<string, string[]>();
  for (const path of files.size > 0 ? sources : []) {
    for (const imported of code.filesRunBy(path)) addTo(importers, imported.path, path);
  }
  for (const path of files) for (const importer of importers.get(path) ?? []) files.add(importer);
  return new Set([...files].sort((a, b) => Number(importers.has(a)) - Number(importers.has(b))));
}

/** Limits how deeply values are evaluated, because a recursive helper can build an object without end. */
const MAX_NESTING = 8;

/**
 * Evaluates all that a value holds, so that `...raw.Query` and `guard(raw.Query.me)` take the resolvers that `raw` has
 * at this point, without middleware that is applied later.
 */
function evaluateNow(value: Value, done: Set<Value>, depth = 0): void {
  // A function's body runs later.
  if (value.kind === 'function' || depth > MAX_NESTING || done.has(value)) return;
  done.add(value);
  for (const child of childValues(value)) evaluateNow(child, done, depth + 1);
}

/**
 * Runs the server files and the entry in memory. Until `code.clearValues()`, `code` holds the resulting values.
 * @param sources the files at which a server may start
 */
export function simulateStartup(code: CodeIndex, entry: string, sources: readonly string[]): Startup {
  const serverFiles = findServerFiles(code, sources);
  const loaded = new Set<string>();
  const adapterCalls: AdapterArguments[] = [];
  const laterCalls: FoundCall[] = [];
  const evaluated = new Set<Value>();

  function run(path: string): void {
    if (loaded.has(path)) return;
    loaded.add(path);
    for (const imported of code.filesRunBy(path)) if (imported.offset === undefined) run(imported.path);
    code.load(path);
  }

  function runStatements(file: LoadedFile): void {
    const { absolute } = file.scope.file;
    // A file that is loaded without being imported, as for a type, does not run.
    if (!loaded.has(absolute)) return applySideEffects(file.scope, new Set());
    const calls = findAdapterCalls(file);
    laterCalls.push(...calls.filter((call) => call.isConditional));
    const steps = [
      ...code
        .filesRunBy(absolute)
        .flatMap(({ path, offset }) => (offset === undefined ? [] : { offset, run: () => run(path) })),
      ...calls
        .filter((call) => !call.isConditional)
        .map((call) => ({ offset: call.node.end, run: () => adapterCalls.push(readAdapterCall(call)) })),
      ...declarationsOf(file).map(({ end, value }) => ({ offset: end, run: () => evaluateNow(value(), evaluated) })),
    ].sort((a, b) => a.offset - b.offset);
    function runUpTo(offset: number): void {
      while (steps.length > 0 && steps[0].offset <= offset) steps.shift()!.run();
    }
    // Pass no imported names, so that imported maps can change too. Any function may wrap the resolvers in a map.
    applySideEffects(file.scope, new Set(), runUpTo);
    runUpTo(Infinity);
  }

  code.clearValues(runStatements);
  for (const path of [...serverFiles, entry]) run(path);
  adapterCalls.push(...laterCalls.map(readAdapterCall));
  return { serverFiles, loaded, adapterCalls, entry: code.mainExport(entry).map };
}

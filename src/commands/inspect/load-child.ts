// The child process in which `inspect --load` imports the user's entry. It never calls a resolver.
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { createImporter } from '../../input/importer.js';
import { pickFactory } from '../../resolvers/analysis/factory-entry.js';

type LoadedResolver = [type: string, field: string, sources: string[]];

/** The message sent to the parent process: the source text of each resolver's functions, or why the import failed. */
export type LoadMessage = { resolvers: LoadedResolver[] } | { failure: string };

const WRAPPED = Symbol.for('axolotl.wrapped');

function sourcesOf(value: unknown): string[] {
  const resolver = value as { subscribe?: unknown; [WRAPPED]?: unknown[] } | null | undefined;
  if (resolver?.subscribe) return sourcesOf(resolver.subscribe);
  if (typeof value !== 'function') return [];
  return resolver![WRAPPED]?.flatMap(sourcesOf) ?? [Function.prototype.toString.call(value)];
}

type Factory = (...args: unknown[]) => unknown;

/**
 * The argument passed to a resolver factory in place of a real one, such as a database. Reading a property of the
 * placeholder, or calling it, returns the placeholder again.
 */
const PLACEHOLDER: unknown = new Proxy(function () {}, {
  get: (_, key) => (key === 'then' ? undefined : key === Symbol.toPrimitive ? () => '' : PLACEHOLDER),
  apply: () => PLACEHOLDER,
  construct: () => PLACEHOLDER as object,
});

async function callFactory(name: string, factory: Factory): Promise<unknown> {
  try {
    return await factory(...Array.from({ length: factory.length }, () => PLACEHOLDER));
  } catch (cause) {
    throw new Error(`its export "${name}" was called with placeholder arguments, and threw: ${errorMessage(cause)}`, {
      cause,
    });
  }
}

async function load(entry: string): Promise<LoadMessage> {
  const jiti = createImporter(entry, { interopDefault: false, tsconfigPaths: true, jsx: true });
  const exports = await jiti.import<Record<string, unknown>>(entry);
  const factory = pickFactory(Object.keys(exports), (name) => typeof exports[name] === 'function');
  const exported = factory
    ? await callFactory(factory, exports[factory] as Factory)
    : (exports.default ?? exports.resolvers);
  const map = (exported ?? exports) as Record<string, unknown>;
  const entries = Object.entries(((map.__esModule && map.default) || map) as object);
  const types = entries.filter(([, fields]) => typeof fields === 'object' && fields);
  const resolvers = types.flatMap(([type, fields]) =>
    Object.entries(fields as object).map(([field, value]): LoadedResolver => [type, field, sourcesOf(value)]),
  );
  return { resolvers: resolvers.filter(([, , sources]) => sources.length > 0) };
}

const toFailure = (thrown: unknown): LoadMessage => ({ failure: errorMessage(thrown) });
process.on('uncaughtException', (thrown) => process.send!(toFailure(thrown)));
process.send!(await load(process.argv[2]).catch(toFailure));

// The child process in which `inspect --load` imports the user's entry. It never calls a resolver.
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { createImporter } from '../../input/importer.js';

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

async function load(entry: string): Promise<LoadMessage> {
  const jiti = createImporter(entry, { interopDefault: false, tsconfigPaths: true, jsx: true });
  const exports = await jiti.import<Record<string, unknown>>(entry);
  const map = (exports.default ?? exports.resolvers ?? exports) as Record<string, unknown>;
  const entries = Object.entries((map.__esModule ? map.default : map) as object);
  const types = entries.filter(([, fields]) => typeof fields === 'object' && fields);
  const resolvers = types.flatMap(([type, fields]) =>
    Object.entries(fields as object).map(([field, value]): LoadedResolver => [type, field, sourcesOf(value)]),
  );
  return { resolvers: resolvers.filter(([, , sources]) => sources.length > 0) };
}

const toFailure = (thrown: unknown): LoadMessage => ({ failure: errorMessage(thrown) });
process.on('uncaughtException', (thrown) => process.send!(toFailure(thrown)));
process.send!(await load(process.argv[2]).catch(toFailure));

// The process in which `inspect --load` imports the user's entry. It calls no resolver.
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { createImporter } from '../../input/importer.js';

/** For each resolver, the source text of the functions that make it up. */
export type Loaded = { resolvers: [type: string, field: string, sources: string[]][] } | { failure: string };

const WRAPPED = Symbol.for('axolotl.wrapped');

function sourcesOf(value: unknown): string[] {
  const resolver = value as { subscribe?: unknown; [WRAPPED]?: unknown[] } | null | undefined;
  if (resolver?.subscribe) return sourcesOf(resolver.subscribe);
  if (typeof value !== 'function') return [];
  return resolver![WRAPPED]?.flatMap(sourcesOf) ?? [Function.prototype.toString.call(value)];
}

async function load(entry: string): Promise<Loaded> {
  const jiti = createImporter(entry, { interopDefault: false, tsconfigPaths: true, jsx: true });
  const exports = await jiti.import<Record<string, unknown>>(entry);
  const map = (exports.default ?? exports.resolvers ?? exports) as Record<string, unknown>;
  const types = Object.entries((map.__esModule ? map.default : map) as object).filter(
    ([, fields]) => typeof fields === 'object' && fields,
  );
  return {
    resolvers: types.flatMap(([type, fields]) =>
      Object.entries(fields as object)
        .map(([field, value]): [string, string, string[]] => [type, field, sourcesOf(value)])
        .filter(([, , sources]) => sources.length > 0),
    ),
  };
}

const failed = (thrown: unknown): Loaded => ({ failure: errorMessage(thrown) });
process.on('uncaughtException', (thrown) => process.send!(failed(thrown)));
process.send!(await load(process.argv[2]).catch(failed));

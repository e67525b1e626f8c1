import { posix, resolve } from 'node:path';
import * as messages from '../../diagnostics/messages/migrate.js';
import { hasHeader } from '../../emitters/planned-file.js';
import { statOf } from '../../input/paths.js';
import { tryReadText } from '../../input/read-text.js';
import type { Context } from './context.js';
import { pathOf, type Pointer } from './pointers.js';

export interface SchemaCarrier {
  pathsOf(pointers: readonly Pointer[]): string[];
  /** The files that axolotl.json names, and that the user has yet to make. */
  awaited: Set<string>;
}

const isPositive = (path: string): boolean => !path.startsWith('!');

/** @param taken absolute paths that the config uses already */
export function createSchemaCarrier(context: Context, taken: Set<string>): SchemaCarrier {
  const standIns = new Map<string, string>();
  const awaited = new Set<string>();

  /** Where a schema that is not a file is to be saved: the same place for the same URL, and nobody else's file. */
  function standInFor({ name, text }: Pointer): string {
    const source = text || name;
    for (let attempt = 0; !standIns.has(source); attempt++) {
      const path = ['schema.graphql', 'remote-schema.graphql'][attempt] ?? `remote-schema-${attempt}.graphql`;
      const absolute = resolve(context.root, path);
      if (taken.has(absolute) || (statOf(absolute) && !hasHeader(tryReadText(absolute) ?? ''))) continue;
      taken.add(absolute);
      standIns.set(source, path);
    }
    return standIns.get(source)!;
  }

  function pathsOf(pointers: readonly Pointer[]): string[] {
    const found = pointers.map((pointer) => pathOf(context, pointer));
    const hasFile = found.some((one) => 'path' in one && isPositive(one.path));
    return found.flatMap((one, index) => {
      if ('path' in one) return one.path;
      const path = standInFor(pointers[index]);
      context.report(messages.schemaSource(pointers[index].name, one.obstacle, path, !hasFile));
      if (hasFile) return [];
      if (!statOf(resolve(context.root, path))) awaited.add(path);
      return path;
    });
  }

  return { pathsOf, awaited };
}

export function samePath(one: string, other: string): boolean {
  return posix.normalize(one) === posix.normalize(other);
}

/** What every output's schema has. It may be nothing. */
export function commonSchema([first = [], ...others]: readonly string[][]): string[] {
  const shared = first.filter((path) => others.every((list) => list.some((other) => samePath(path, other))));
  return shared.some(isPositive) ? shared : [];
}

import * as messages from '../../diagnostics/messages/migrate.js';
import { hasGeneratedHeader } from '../../emitters/planned-file.js';
import { tryStat } from '../../input/paths.js';
import { normalize, resolve } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';
import type { Migration } from './context.js';
import { convertPointer, type Pointer } from './pointers.js';

interface SchemaConverter {
  toPaths(pointers: readonly Pointer[]): string[];
  /** The schema files that axolotl.json names but that the user still has to create. */
  missingFiles: Set<string>;
}

const isInclusion = (path: string): boolean => !path.startsWith('!');

/** @param usedPaths the absolute paths that the config already uses */
export function createSchemaConverter(migration: Migration, usedPaths: Set<string>): SchemaConverter {
  const placeholders = new Map<string, string>();
  const missingFiles = new Set<string>();

  /** Picks a file to save a non-file schema in. Equal URLs share a file, and a hand-written file is never picked. */
  function placeholderPath({ name, text }: Pointer): string {
    const source = text || name;
    for (let attempt = 0; !placeholders.has(source); attempt++) {
      const path = ['schema.graphql', 'remote-schema.graphql'][attempt] ?? `remote-schema-${attempt}.graphql`;
      const absolute = resolve(migration.root, path);
      if (usedPaths.has(absolute) || (tryStat(absolute) && !hasGeneratedHeader(tryReadText(absolute) ?? ''))) continue;
      usedPaths.add(absolute);
      placeholders.set(source, path);
    }
    return placeholders.get(source)!;
  }

  function toPaths(pointers: readonly Pointer[]): string[] {
    const found = pointers.map((pointer) => convertPointer(migration, pointer));
    const hasFile = found.some((one) => 'path' in one && isInclusion(one.path));
    return found.flatMap((one, index) => {
      if ('path' in one) return one.path;
      const path = placeholderPath(pointers[index]);
      migration.report(messages.schemaNotAFile(pointers[index].name, one.obstacle, path, !hasFile));
      if (hasFile) return [];
      if (!tryStat(resolve(migration.root, path))) missingFiles.add(path);
      return path;
    });
  }

  return { toPaths, missingFiles };
}

export function samePath(one: string, other: string): boolean {
  return normalize(one) === normalize(other);
}

/** Returns the schema paths that all outputs have in common, which may be none. */
export function commonSchema([first = [], ...others]: readonly string[][]): string[] {
  const shared = first.filter((path) => others.every((list) => list.some((other) => samePath(path, other))));
  return shared.some(isInclusion) ? shared : [];
}

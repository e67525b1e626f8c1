import { importedPath, importLinesOf } from '../input/import-lines.js';
import type { Memory } from '../input/memory.js';
import { peekText } from '../input/read-text.js';
import { schemaKindOf } from '../input/schema-kind.js';
import { versionOf } from '../input/stamp.js';
import { isUrl } from '../input/urls.js';

/** The SDL files among these and all that their `# import` lines lead to, even if it does not exist yet. */
export function withImportedFiles(schemas: readonly string[], memory: Memory): Set<string> {
  const memo = memory.memo('import lines');
  const paths = new Set(schemas.filter((path) => schemaKindOf(path) === 'sdl'));
  for (const path of paths) {
    const lines = memo(path, [versionOf(path)], () => importLinesOf(peekText(path) ?? ''));
    for (const { from } of lines) if (!isUrl(from)) paths.add(importedPath(path, from));
  }
  memory.forgetUnused();
  return paths;
}

import { schemaKindOf } from '../input/file-kinds.js';
import { versionOf } from '../input/file-version.js';
import { importedPath, importLinesOf } from '../input/import-lines.js';
import { peekText } from '../input/read-text.js';
import { isUrl } from '../input/urls.js';
import type { Memory } from '../utils/build-cache.js';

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

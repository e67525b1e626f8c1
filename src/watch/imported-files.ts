import { schemaKindOf } from '../input/file-kinds.js';
import { versionOf } from '../input/file-version.js';
import { importedPath, importLinesOf } from '../input/import-lines.js';
import { tryReadText } from '../input/read-text.js';
import { isUrl } from '../input/urls.js';
import type { BuildCache } from '../utils/build-cache.js';

/** The SDL files among these and all that their `# import` lines lead to, even if it does not exist yet. */
export function withImportedFiles(schemas: readonly string[], cache: BuildCache): Set<string> {
  const memo = cache.memo('import lines');
  const paths = new Set(schemas.filter((path) => schemaKindOf(path) === 'sdl'));
  for (const path of paths) {
    const lines = memo(path, [versionOf(path)], () => importLinesOf(tryReadText(path) ?? ''));
    for (const { from } of lines) if (!isUrl(from)) paths.add(importedPath(path, from));
  }
  cache.evictUnused();
  return paths;
}

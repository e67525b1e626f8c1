import type { Config } from '../../config/config.js';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { serverNeedsTypeDefs } from '../../diagnostics/messages/config.js';
import type { PlannedFile } from '../../emitters/planned-file.js';
import { schemaFileKind } from '../../input/file-kinds.js';
import { findImportLines } from '../../input/import-lines.js';
import { relativePath } from '../../input/paths.js';
import { basename } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';

function isOneSdlFile({ schema, modules: [{ sources }] }: Config): boolean {
  if (sources.length > 1 || !sources[0].literal || schemaFileKind(schema) !== 'sdl') return false;
  return findImportLines(tryReadText(schema) ?? '').length === 0;
}

/** A server can read only one SDL file. Reports an error if a new `axolotl.ts` needs `typeDefs` to get its schema. */
export function checkServerSchema(config: Config, scaffolds: readonly PlannedFile[]): Diagnostic[] {
  if (config.federated || config.typeDefs) return [];
  const created = scaffolds.find(({ path, basedOn }) => basedOn === null && /^axolotl\.\w+$/.test(basename(path)));
  if (!created || isOneSdlFile(config)) return [];
  return [diagnose(serverNeedsTypeDefs(relativePath(config.root, created.path)), config.modules[0].sources[0].place)];
}

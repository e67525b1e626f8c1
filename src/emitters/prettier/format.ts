import type { Options } from 'prettier';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { formatFailed } from '../../diagnostics/messages/output.js';
import { normalizeLineEndings } from '../../input/decode.js';
import { relativePath } from '../../input/paths.js';
import type { Memo } from '../../utils/build-cache.js';
import { cached } from '../../utils/cached.js';
import type { PlannedFile } from '../planned-file.js';
import { findIgnoreFile, isIgnoredByCommand, loadPrettier, locatePlugin, type Prettier } from './load-prettier.js';
import { createSettingsFinder, type SettingsFinder } from './settings.js';

/** The settings used if the project has no Prettier config. They match the style of unformatted generated files. */
const DEFAULT_STYLE: Options = { singleQuote: true };

/**
 * Formats files with the project's Prettier and settings. Prettier is loaded only if there is something to format. On
 * error, adds a diagnostic and returns an empty list.
 *
 * A file with `prettier: false` is left as it is. A file with `prettier: true` gets what `prettier --write` would give
 * it: Prettier's own defaults and ignore files apply.
 */
export async function format(
  root: string,
  files: readonly PlannedFile[],
  memo: Memo,
  diagnostics: Diagnostic[],
): Promise<PlannedFile[]> {
  if (files.every(({ text }) => text === null)) return [...files];
  const ignorePath = findIgnoreFile(root);
  let prettier: Prettier | undefined;
  let findSettings: SettingsFinder;

  async function load(): Promise<Prettier> {
    if (!prettier) {
      prettier = await loadPrettier(root);
      findSettings = createSettingsFinder(prettier);
      await prettier.clearConfigCache();
    }
    return prettier;
  }

  const isIgnored = cached(async (path: string): Promise<boolean> => {
    if (!ignorePath) return false;
    const { getFileInfo } = await load();
    return (await getFileInfo(path, { ignorePath, withNodeModules: true, resolveConfig: false })).ignored;
  });

  async function isSkipped({ path, prettier: setting }: PlannedFile): Promise<boolean> {
    if (setting === undefined) return isIgnored(path);
    return !setting || isIgnoredByCommand(await load(), root, path);
  }

  async function formatOne({ path, prettier: usesCommandDefaults }: PlannedFile, text: string): Promise<string> {
    const { format } = await load();
    const settings = (await findSettings(path)) ?? (usesCommandDefaults ? {} : DEFAULT_STYLE);
    const cacheEntry = memo(path, [text, JSON.stringify(settings)], (): { text?: string } => ({}));
    const plugins = await Promise.all((settings.plugins ?? []).map((plugin) => locatePlugin(root, plugin)));
    return (cacheEntry.text ??= await format(text, { ...settings, plugins, filepath: path }));
  }

  /** Whether the existing file differs from Prettier's style. Formatting it would change lines that the user wrote. */
  async function hasOwnStyle(file: PlannedFile): Promise<boolean> {
    const { basedOn } = file;
    if (!basedOn?.trim()) return false;
    // A file that does not parse, such as one with conflict markers, has no style to preserve.
    return normalizeLineEndings(await formatOne(file, basedOn).catch(() => basedOn)) !== basedOn;
  }

  const formatted: PlannedFile[] = [];
  for (const file of files) {
    try {
      const keepsStyle = !file.text || (await isSkipped(file)) || (await hasOwnStyle(file));
      formatted.push(keepsStyle ? file : { ...file, text: await formatOne(file, file.text!) });
    } catch (thrown) {
      // Leave a file of unknown type unformatted. Prettier 2 does not set `name`, so check the error's class too.
      if ([(thrown as Error)?.name, thrown?.constructor?.name].includes('UndefinedParserError')) formatted.push(file);
      else {
        const path = relativePath(root, file.path);
        diagnostics.push(diagnose(formatFailed(path, errorMessage(thrown).split('\n')[0]), path));
        return [];
      }
    }
  }
  return formatted;
}

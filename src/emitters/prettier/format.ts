import type { Options } from 'prettier';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { formatFailed } from '../../diagnostics/messages/output.js';
import { relativePath } from '../../input/paths.js';
import type { Memo } from '../../utils/build-cache.js';
import { cached } from '../../utils/cached.js';
import type { PlannedFile } from '../planned-file.js';
import { ignoreFileOf, locatePlugin, projectPrettier, type Prettier } from './project-prettier.js';
import { createSettingsFinder, type SettingsFinder } from './settings.js';

/** For a project that has no Prettier settings at all: the style of the other generated files. */
const OUR_STYLE = { singleQuote: true };

/**
 * Formats files with the project's Prettier and its settings. It is loaded only if there is something to format.
 * After an error no file comes back.
 */
export async function format(
  root: string,
  files: readonly PlannedFile[],
  memo: Memo,
  diagnostics: Diagnostic[],
): Promise<PlannedFile[]> {
  if (files.every(({ text }) => text === null)) return [...files];
  const ignorePath = ignoreFileOf(root);
  let prettier: Prettier | undefined;
  let findSettings: SettingsFinder;

  async function load(): Promise<Prettier> {
    if (!prettier) {
      prettier = await projectPrettier(root);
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

  async function settingsOf(path: string): Promise<Options> {
    await load();
    return (await findSettings(path)) ?? OUR_STYLE;
  }

  async function formatOne(path: string, text: string): Promise<string> {
    const { format } = await load();
    const settings = await settingsOf(path);
    const known = memo(path, [text, JSON.stringify(settings)], (): { text?: string } => ({}));
    const plugins = await Promise.all((settings.plugins ?? []).map((plugin) => locatePlugin(root, plugin)));
    return (known.text ??= await format(text, { ...settings, plugins, filepath: path }));
  }

  /** A file that the user keeps in another style than Prettier's gets its new lines in that style, and no other change. */
  async function hasOwnStyle({ path, basedOn }: PlannedFile): Promise<boolean> {
    if (!basedOn?.trim()) return false;
    // What cannot be parsed, as with conflict markers, has no style to keep.
    return (await formatOne(path, basedOn).catch(() => basedOn)) !== basedOn;
  }

  const formatted: PlannedFile[] = [];
  for (const file of files) {
    try {
      const keepsStyle = !file.text || (await isIgnored(file.path)) || (await hasOwnStyle(file));
      formatted.push(keepsStyle ? file : { ...file, text: await formatOne(file.path, file.text!) });
    } catch (thrown) {
      // Prettier 2 gives its errors no name.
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

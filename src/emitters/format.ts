import { diagnose, reasonOf, type Diagnostic } from '../diagnostics/diagnostic.js';
import { formatFailed } from '../diagnostics/messages/output.js';
import type { Memo } from '../input/memory.js';
import { relativePath } from '../input/paths.js';
import type { PlannedFile } from './planned-file.js';

/** For a project that has no Prettier settings at all: the style of the other generated files. */
const OUR_STYLE = { singleQuote: true };

/**
 * Formats files with the project's Prettier settings. Prettier is loaded only if there is something to format.
 * After an error no file comes back.
 */
export async function format(
  root: string,
  files: readonly PlannedFile[],
  memo: Memo,
  diagnostics: Diagnostic[],
): Promise<PlannedFile[]> {
  if (files.every(({ text }) => text === null)) return [...files];
  const prettier = await import('prettier');
  await prettier.clearConfigCache();

  async function formatOne(path: string, text: string): Promise<string> {
    const settings = (await prettier.resolveConfig(path, { editorconfig: true })) ?? OUR_STYLE;
    const known = memo(path, [text, JSON.stringify(settings)], (): { text?: string } => ({}));
    return (known.text ??= await prettier.format(text, { ...settings, filepath: path }));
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
      const keepsStyle = !file.text || (await hasOwnStyle(file));
      formatted.push(keepsStyle ? file : { ...file, text: await formatOne(file.path, file.text!) });
    } catch (thrown) {
      if ((thrown as Error).name === 'UndefinedParserError') formatted.push(file);
      else {
        const path = relativePath(root, file.path);
        diagnostics.push(diagnose(formatFailed(path, reasonOf(thrown).split('\n')[0]), path));
        return [];
      }
    }
  }
  return formatted;
}

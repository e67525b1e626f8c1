import { diagnose, reasonOf, type Diagnostic } from '../diagnostics/diagnostic.js';
import { formatFailed } from '../diagnostics/messages/resolvers.js';
import { relativePath } from '../input/paths.js';
import type { PlannedFile } from './planned-file.js';

/** For a project that has no Prettier settings at all: the style of the other generated files. */
const OUR_STYLE = { singleQuote: true };

/** Formats files with the project's Prettier settings. Prettier is loaded only if there is something to format. */
export async function format(
  root: string,
  files: readonly PlannedFile[],
  diagnostics: Diagnostic[],
): Promise<PlannedFile[]> {
  if (files.every(({ text }) => text === null)) return [...files];
  const prettier = await import('prettier');
  await prettier.clearConfigCache();

  const formatted: PlannedFile[] = [];
  for (const file of files) {
    try {
      const settings = (await prettier.resolveConfig(file.path, { editorconfig: true })) ?? OUR_STYLE;
      formatted.push({
        ...file,
        text: file.text && (await prettier.format(file.text, { ...settings, filepath: file.path })),
      });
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

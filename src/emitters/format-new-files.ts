import type { Options } from 'prettier';
import { addTo } from '../lists.js';
import { formatAlike } from './format-alike.js';
import type { PlannedFile } from './planned-file.js';
import type { Prettier } from './project-prettier.js';

interface Formatter {
  load(): Promise<Prettier>;
  isIgnored(path: string): Promise<boolean>;
  settingsOf(path: string): Promise<Options>;
}

/** Prettier opens the ignore file for each question. One at a time is slow, and all at once would run out of handles. */
const AT_ONCE = 32;

/** A plugin may read names and paths, as an import sorter does, and a range is counted in characters. */
function seesOnlyLengths({ plugins = [], parser = 'typescript', rangeStart, rangeEnd }: Options): boolean {
  const isTypeScript = parser === 'typescript' || parser === 'babel-ts';
  return plugins.length === 0 && isTypeScript && rangeStart === undefined && rangeEnd === undefined;
}

/** The text of those new files that can be formatted together. The rest, and any error, are left to the caller. */
export async function formatNewFiles(
  files: readonly PlannedFile[],
  isName: (word: string) => boolean,
  { load, isIgnored, settingsOf }: Formatter,
): Promise<Map<PlannedFile, string | undefined>> {
  const formatted = new Map<PlannedFile, string | undefined>();
  const fresh = files.filter(({ path, text, basedOn }) => text && basedOn === null && /(?<!\.d)\.ts$/.test(path));
  const prettier = fresh.length > 1 ? await load().catch(() => undefined) : undefined;
  // Prettier 2 loads plugins that no setting names.
  if (!prettier || parseInt(prettier.version) < 3) return formatted;

  const bySettings = new Map<string, { file: PlannedFile; settings: Options }[]>();
  async function sort(file: PlannedFile): Promise<void> {
    if (await isIgnored(file.path)) return;
    const settings = await settingsOf(file.path);
    if (seesOnlyLengths(settings)) addTo(bySettings, JSON.stringify(settings), { file, settings });
  }
  for (let at = 0; at < fresh.length; at += AT_ONCE) await Promise.allSettled(fresh.slice(at, at + AT_ONCE).map(sort));

  for (const group of bySettings.values()) {
    const options = { ...group[0].settings, filepath: group[0].file.path };
    const texts = group.map(({ file }) => file.text!);
    const results = await formatAlike(texts, isName, (text) => prettier.format(text, options));
    for (const { file } of group) formatted.set(file, results.get(file.text!));
  }
  return formatted;
}

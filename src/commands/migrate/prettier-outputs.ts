import { findIgnoreFile, isIgnoredByCommand, loadPrettier } from '../../emitters/prettier/load-prettier.js';
import { dirname, resolve } from '../../input/portable-path.js';
import { isConfigObject, type ConfigObject } from './config-values.js';

/** Whether the top-level `"prettier": true` formats a file as `prettier --write` does. */
async function formatsLikeCommand(root: string, path: string): Promise<boolean> {
  const ignoreFile = findIgnoreFile(root);
  if (ignoreFile && dirname(ignoreFile) !== root) return false;
  const prettier = await loadPrettier(root);
  if (await isIgnoredByCommand(prettier, root, path)) return false;
  return (await prettier.resolveConfig(path, { editorconfig: true, useCache: false })) !== null;
}

/**
 * The top-level `"prettier": true` has other defaults and ignore files than a `prettier --write` hook. Adds
 * `"prettier": true` to each output where that may matter, which gives it those of the hook.
 */
export async function keepPrettierDefaults(root: string, settings: ConfigObject): Promise<ConfigObject> {
  if (!settings.prettier) return settings;
  const generates = { ...(settings.generates as ConfigObject) };
  for (const [key, value] of Object.entries(generates)) {
    const output = isConfigObject(value) ? value : { plugins: value };
    // A preset's files are not known yet. The trial build reports a Prettier config that cannot be loaded.
    const isSame = !output.preset && (await formatsLikeCommand(root, resolve(root, key)).catch(() => false));
    if (!isSame) generates[key] = { ...output, prettier: true };
  }
  return { ...settings, generates };
}

import { CONFIG_FILE } from '../../config/config.js';
import { folderAndAncestors, isFile, listFolder } from '../../input/paths.js';
import { dirname, join } from '../../input/portable-path.js';

/** Returns each folder at or below `folder` that has an axolotl.json. Skips node_modules, hidden folders and links. */
export function findProjectsBelow(folder: string): string[] {
  return (listFolder(folder) ?? []).flatMap((entry) => {
    if (!entry.isDirectory()) return entry.name === CONFIG_FILE ? folder : [];
    return entry.name === 'node_modules' || entry.name.startsWith('.')
      ? []
      : findProjectsBelow(join(folder, entry.name));
  });
}

/** Returns the nearest folder above a file that has an axolotl.json. An installed package is not a project. */
export function findProjectAbove(path: string): string | undefined {
  if (path.includes('/node_modules/')) return undefined;
  return folderAndAncestors(dirname(path)).find((folder) => isFile(join(folder, CONFIG_FILE)));
}

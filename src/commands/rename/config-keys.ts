import type { Node } from 'jsonc-parser';
import { CONFIG_FILE } from '../../config/config.js';
import { objectEntries, parseJson } from '../../config/json-file.js';
import { join } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';
import type { Edits } from './edits.js';
import type { Renaming } from './renaming.js';

/** Renames a type in every `mappers` and `scalars` object of axolotl.json, including those in a plugin's config. */
export function renameConfigKeys(root: string, { kind, oldName, newName }: Renaming, edits: Edits): void {
  const path = join(root, CONFIG_FILE);
  const text = tryReadText(path);
  if (kind !== 'type' || text === undefined) return;

  function visit(node: Node | undefined, parentKey?: string): void {
    if (node?.type === 'array') return node.children!.forEach((item) => visit(item));
    for (const [key, value] of node?.type === 'object' ? objectEntries(node) : []) {
      if (parentKey !== 'mappers' && parentKey !== 'scalars') visit(value, key.value as string);
      else if (key.value === oldName) edits.replace(path, key.offset + 1, key.offset + key.length - 1, newName);
    }
  }
  visit(parseJson({ path: CONFIG_FILE, text }, [])?.tree);
}

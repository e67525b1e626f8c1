import { dirname } from 'node:path';
import type { Config } from '../config/config.js';
import { relativePath } from '../input/paths.js';

/** The config gives modules no names. Each goes by the folder of its models, or by that file if the folder is shared. */
export function moduleNames({ root, modules, federated, schema }: Config): string[] {
  if (!federated && schema) return [relativePath(root, schema)];
  const folders = modules.map(({ models }) => dirname(models));
  return folders.map((folder, index) => {
    const own = folder !== root && folders.indexOf(folder) === folders.lastIndexOf(folder);
    return relativePath(root, own ? folder : modules[index].models);
  });
}

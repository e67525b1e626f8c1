import { dirname, join } from 'node:path';
import { CODE_EXTENSIONS } from '../parser/code-file.js';
import type { CodeIndex } from './code/code-index.js';

/** Where things are beside a models file. A path is that of the existing file, or else the `.ts` one to create. */
export interface Layout {
  models: string;
  folder: string;
  axolotl: string;
  /** `resolvers.ts`: the root's merge of modules, or a file of the user's own. */
  top: string;
  resolversFolder: string;
  /** `resolvers/resolvers.ts`. */
  aggregator: string;
}

export function codeFileAt(index: CodeIndex, folder: string, name: string): string {
  const paths = CODE_EXTENSIONS.map((extension) => join(folder, name + extension));
  return paths.find((path) => index.exists(path)) ?? paths[0];
}

export function layoutOf(index: CodeIndex, models: string): Layout {
  const folder = dirname(models);
  const resolversFolder = join(folder, 'resolvers');
  return {
    models,
    folder,
    axolotl: codeFileAt(index, folder, 'axolotl'),
    top: codeFileAt(index, folder, 'resolvers'),
    resolversFolder,
    aggregator: codeFileAt(index, resolversFolder, 'resolvers'),
  };
}

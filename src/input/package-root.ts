import { dirname, join, resolveModule } from './portable-path.js';

/** Returns the absolute path of a file in this package. It works from any bundled chunk. */
export function packageFile(...segments: string[]): string {
  return join(dirname(resolveModule(import.meta.url, 'axolotl-codegen/package.json')), ...segments);
}

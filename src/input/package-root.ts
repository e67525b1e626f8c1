import { createRequire } from 'node:module';
import { dirname, join } from './portable-path.js';

/** Returns the absolute path of a file in this package. It works from any bundled chunk. */
export function packageFile(...segments: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve('axolotl-codegen/package.json')), ...segments);
}

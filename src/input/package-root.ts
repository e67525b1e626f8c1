import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A file of this package, wherever the bundler has put the code that asks. */
export function packageFile(...segments: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve('axolotl-codegen/package.json')), ...segments);
}

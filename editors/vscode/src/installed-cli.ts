import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Returns the path of the `axolotl` command that is installed in `directory` or the nearest folder above it. */
export function findInstalledCli(directory: string): string | undefined {
  // require.resolve() would cache its answer, and so miss an update that moves the package.
  const cli = join(directory, 'node_modules/axolotl-codegen/bin/axolotl.js');
  if (existsSync(cli)) return cli;
  const parent = dirname(directory);
  return parent === directory ? undefined : findInstalledCli(parent);
}

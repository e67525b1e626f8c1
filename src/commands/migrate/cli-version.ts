import { dirname, join } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';

const CLI = '@graphql-codegen/cli';

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

function readManifest(folder: string): Manifest {
  try {
    return (JSON.parse(tryReadText(join(folder, 'package.json')) ?? '{}') as Manifest | null) ?? {};
  } catch {
    // A broken package.json names no version.
    return {};
  }
}

/** Returns the installed version of the CLI, or else the declared range, from the nearest folder that has either. */
function findCliVersion(folder: string): string | undefined {
  const { dependencies, devDependencies } = readManifest(folder);
  const found =
    readManifest(join(folder, 'node_modules', CLI)).version ?? devDependencies?.[CLI] ?? dependencies?.[CLI];
  return found ?? (dirname(folder) === folder ? undefined : findCliVersion(dirname(folder)));
}

/**
 * True if the project's GraphQL Code Generator CLI is older than 2.2.0. That version was the first to require
 * `@graphql-tools/load` 7.3.0, which began to sort the schema. A range counts only if it allows no later version.
 */
export function usesCliWithoutSorting(root: string): boolean {
  const version = findCliVersion(root) ?? '';
  return /^[~^=v]*[01](\.\S*)?$/.test(version) || /^[~=v]*2\.[01](\.\S*)?$/.test(version);
}

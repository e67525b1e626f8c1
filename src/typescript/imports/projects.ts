import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { foldersUp, isFile, isInside, rebasePath, relativePath } from '../../input/paths.js';
import { cached } from '../../utils/cached.js';
import { readTsconfig, type Tsconfig } from '../tsconfig.js';
import { DECLARATION } from './file-candidates.js';

/** The TypeScript projects around a path. */
export interface Projects {
  /** The config that includes the file, then those to fall back on for a file that is compiled only as an import. */
  configsOf(file: string): Tsconfig[];
  /** Where the source of a built path may be, with the extension unchanged. Empty for a path that is no output. */
  sourcesOf(path: string, known: readonly Tsconfig[]): string[];
}

const MAIN_CONFIGS = ['tsconfig.json', 'jsconfig.json'];

function commonFolder(folders: readonly string[]): string | undefined {
  return folders[0] && foldersUp(folders[0]).find((above) => folders.every((folder) => isInside(above, folder)));
}

/**
 * With no `rootDir`, tsc takes the folder that all of its inputs share. An import or a planned file can add an input
 * further up, so the folders above that one follow it, as far as the config's own.
 */
function sourceRoots(config: Tsconfig): string[] {
  const { folder, rootDir, files, include = files ? [] : [folder] } = config;
  if (rootDir || config.composite) return [rootDir ?? folder];
  const excluded = config.exclude ?? [config.outDir, config.declarationDir].filter((path) => path !== undefined);
  const patterns = (paths: string[]): string[] => paths.map((path) => relativePath(folder, path));
  const options = { cwd: folder, absolute: true, ignore: ['**/node_modules/**', ...patterns(excluded)] };
  const isInput = config.allowJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/;
  const inputs = [...(files ?? []), ...globSync(patterns(include), options)].filter(
    (path) => isInput.test(path) && !DECLARATION.test(path),
  );
  const shared =
    commonFolder(inputs.map((path) => join(path, '..'))) ??
    commonFolder(include.map((path) => path.replace(/[\\/][^\\/]*[*?].*/, '')));
  return foldersUp(shared ?? folder).filter((above) => above === shared || isInside(folder, above));
}

/** A package is often built by a config beside the main one, such as tsconfig.build.json. */
function configNames(folder: string): string[] {
  if (![...MAIN_CONFIGS, 'package.json'].some((name) => isFile(join(folder, name)))) return [];
  try {
    return [...MAIN_CONFIGS, ...readdirSync(folder).filter((name) => /^tsconfig\..+\.json$/.test(name))];
  } catch {
    return MAIN_CONFIGS;
  }
}

export function createProjects(root: string): Projects {
  const read = cached(readTsconfig);
  const rootsOf = cached(sourceRoots);
  const mainIn = cached((folder: string) => MAIN_CONFIGS.flatMap((name) => read(join(folder, name)) ?? []));
  const allIn = cached((folder: string) => configNames(folder).flatMap((name) => read(join(folder, name)) ?? []));

  function withReferences(start: readonly Tsconfig[]): Tsconfig[] {
    const configs = new Set(start);
    // A set's loop also visits what is added to it, so references are followed to any depth, and once each.
    for (const { references } of configs) for (const to of references.flatMap((to) => read(to) ?? [])) configs.add(to);
    return [...configs];
  }

  /** A referenced project compiles its files itself, even if the config that refers to it includes them too. */
  function ownerOf(file: string, above: readonly Tsconfig[]): Tsconfig | undefined {
    return above.flatMap((main) => [...withReferences([main]).slice(1), main]).find((config) => config.includes(file));
  }

  return {
    configsOf: cached((file) => {
      const above = foldersUp(dirname(file)).flatMap(mainIn);
      return [...new Set([ownerOf(file, above), above[0], ...mainIn(root)])].filter((config) => config !== undefined);
    }),
    sourcesOf(path, known) {
      return withReferences([...foldersUp(path).flatMap(allIn), ...known]).flatMap((config) =>
        [config.declarationDir, config.outDir].flatMap((output) =>
          output && isInside(output, path) ? rootsOf(config).map((source) => rebasePath(path, output, source)) : [],
        ),
      );
    },
  };
}

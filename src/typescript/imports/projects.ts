import { readdirSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { folderAndAncestors, isFile, isInside, rebasePath, relativePath } from '../../input/paths.js';
import { dirname, join } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';
import { cached } from '../../utils/cached.js';
import { readTsconfig, type Tsconfig } from '../tsconfig.js';
import { DECLARATION_FILE } from './file-candidates.js';

/** Finds the tsconfig files that apply to a path. */
export interface Projects {
  /** Returns the tsconfig that includes the file, then the nearest and the root one, in case it is only imported. */
  configsOf(file: string): Tsconfig[];
  /** Maps a build output path to its possible source paths, with the same extension. Empty for any other path. */
  sourcesOf(path: string, known: readonly Tsconfig[]): string[];
  /** True if a tsconfig in or above these folders, or one that it references, sets `moduleSuffixes`. */
  usesModuleSuffixes(folders: readonly string[]): boolean;
}

const MAIN_CONFIGS = ['tsconfig.json', 'jsconfig.json'];

function commonFolder(folders: readonly string[]): string | undefined {
  return (
    folders[0] && folderAndAncestors(folders[0]).find((above) => folders.every((folder) => isInside(above, folder)))
  );
}

/**
 * Returns the possible values of `rootDir`. Its default is the common ancestor of all inputs. An import or a planned
 * file can add an input higher up, so that ancestor's parents are listed too, up to the config's folder.
 */
function sourceRoots(config: Tsconfig): string[] {
  const { folder, rootDir, files, include = files ? [] : [folder] } = config;
  if (rootDir || config.composite) return [rootDir ?? folder];
  const excluded = config.exclude ?? [config.outDir, config.declarationDir].filter((path) => path !== undefined);
  const patterns = (paths: string[]): string[] => paths.map((path) => relativePath(folder, path));
  const options = { cwd: folder, absolute: true, ignore: ['**/node_modules/**', ...patterns(excluded)] };
  const isInput = config.allowJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/;
  const inputs = [...(files ?? []), ...globSync(patterns(include), options)].filter(
    (path) => isInput.test(path) && !DECLARATION_FILE.test(path),
  );
  const shared =
    commonFolder(inputs.map((path) => join(path, '..'))) ??
    commonFolder(include.map((path) => path.replace(/\/[^/]*[*?].*/, '')));
  return folderAndAncestors(shared ?? folder).filter((above) => above === shared || isInside(folder, above));
}

/** Lists a folder's possible config files. A package is often built with a second one, like tsconfig.build.json. */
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
  const mainConfigs = cached((folder: string) => MAIN_CONFIGS.flatMap((name) => read(join(folder, name)) ?? []));
  const allConfigs = cached((folder: string) => configNames(folder).flatMap((name) => read(join(folder, name)) ?? []));

  function withReferences(start: readonly Tsconfig[]): Tsconfig[] {
    const configs = new Set(start);
    // Iterating a Set also visits entries added during the loop, so each nested reference is followed once.
    for (const { references } of configs) for (const to of references.flatMap((to) => read(to) ?? [])) configs.add(to);
    return [...configs];
  }

  /** Finds the config that compiles a file. A referenced project takes priority over the config that refers to it. */
  function ownerOf(file: string, above: readonly Tsconfig[]): Tsconfig | undefined {
    return above.flatMap((main) => [...withReferences([main]).slice(1), main]).find((config) => config.includes(file));
  }

  return {
    configsOf: cached((file) => {
      const above = folderAndAncestors(dirname(file)).flatMap(mainConfigs);
      return [...new Set([ownerOf(file, above), above[0], ...mainConfigs(root)])].filter(
        (config) => config !== undefined,
      );
    }),
    usesModuleSuffixes(folders) {
      const configs = [...new Set(folders.flatMap(folderAndAncestors))]
        .flatMap((folder) => MAIN_CONFIGS.map((name) => join(folder, name)))
        // This runs for every project, so search the text first. That often avoids loading get-tsconfig.
        .filter((path) => /"(moduleSuffixes|extends|references)"/.test(tryReadText(path) ?? ''))
        .flatMap((path) => read(path) ?? []);
      return withReferences(configs).some(({ moduleSuffixes }) => moduleSuffixes.length > 0);
    },
    sourcesOf(path, known) {
      return withReferences([...folderAndAncestors(path).flatMap(allConfigs), ...known]).flatMap((config) =>
        [config.declarationDir, config.outDir].flatMap((output) =>
          output && isInside(output, path) ? rootsOf(config).map((source) => rebasePath(path, output, source)) : [],
        ),
      );
    },
  };
}

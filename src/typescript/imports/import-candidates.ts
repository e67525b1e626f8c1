import { folderAndAncestors, isInside, rebasePath, tryStat } from '../../input/paths.js';
import { dirname, join, realPath, resolve } from '../../input/portable-path.js';
import { cached } from '../../utils/cached.js';
import { tryReadJson, type JsonObject } from '../json.js';
import {
  addSuffix,
  DECLARATION_FILE,
  declarationFilesOf,
  declarationToJs,
  fileCandidates,
  isRelative,
  namesFolder,
} from './file-candidates.js';
import { importTargets, packageTargets, type Conditions } from './import-maps.js';
import type { Projects } from './projects.js';
import { isCertainlyGone, relativeTargets } from './relative-imports.js';

export interface Candidates {
  /** The possible files, in order of preference. */
  files: string[];
  /** The resolution to use if none of the files exists. */
  fallback: 'package' | 'missing' | 'unresolved';
}

export type ImportCandidates = (from: string, specifier: string) => Candidates;

interface Package {
  folder: string;
  manifest: JsonObject;
}

export function isInNodeModules(root: string, path: string): boolean {
  return /\/node_modules(\/|$)/.test(isInside(root, path) ? path.slice(root.length) : path);
}

/**
 * Lists the files that an import may refer to, in tsc's order. A resolver library would return only files
 * on the disk, but a candidate may be a planned file or output that has not been built.
 * @param moduleFolders the packages that contain these folders are found by name, even before they are linked
 */
export function createImportCandidates(
  givenRoot: string,
  moduleFolders: readonly string[],
  projects: Projects,
): ImportCandidates {
  const root = realPath(givenRoot);
  const manifestIn = cached((folder: string) => tryReadJson(join(folder, 'package.json')));
  const nearestPackage = cached((start: string): Package | undefined => {
    const folder = folderAndAncestors(start).find(manifestIn);
    return folder ? { folder, manifest: manifestIn(folder)! } : undefined;
  });
  const realFolders = moduleFolders.map((folder) => rebasePath(resolve(givenRoot, folder), givenRoot, root));
  const modules = realFolders.flatMap((folder) => nearestPackage(folder) ?? []);

  function candidatesOf(from: string, specifier: string): Candidates {
    const configs = projects.configsOf(from);
    const scope = nearestPackage(dirname(from));
    const usesNodeResolution = /^node(1[6-9]|[2-9]\d|next)$/.test(configs[0]?.moduleResolution ?? '');
    const isCommonJs =
      /\.c[jt]s$/.test(from) || (usesNodeResolution && !/\.m[jt]s$/.test(from) && scope?.manifest.type !== 'module');
    const custom = configs.flatMap((config) => config.customConditions);
    const conditions: Conditions = { format: isCommonJs ? 'require' : 'import', custom };
    // No package name starts with these characters, so an unmatched import is a broken alias, not a missing package.
    let isAlias = /^([~#/]|@\/)/.test(specifier);
    let isDependency = false;

    /** Lists the files that these alternative paths of one module may refer to: sources first, then build output. */
    function filesAt(targets: readonly string[]): string[] {
      const sources: string[] = [];
      const built: string[] = [];
      const described: string[] = [];
      for (const target of targets) {
        const path = declarationToJs(target);
        const origins = /\.[cm]?tsx?$/.test(path) ? [] : projects.sourcesOf(path, configs);
        sources.push(...origins.flatMap(fileCandidates));
        for (const file of fileCandidates(path)) {
          if (DECLARATION_FILE.test(target) && !/\.[cm]?tsx?$/.test(file)) described.push(file);
          else (origins.length > 0 ? built : sources).push(file);
        }
      }
      return [...sources, ...built, ...described, ...targets.flatMap(declarationFilesOf)];
    }

    function filesIn(folder: string, subpath: string): string[] {
      return filesAt(packageTargets(folder, manifestIn(folder) ?? {}, subpath, conditions));
    }

    function filesOfPath(written: string): string[] {
      const path = isInNodeModules(root, written) ? realPath(written) : written;
      if (isInNodeModules(root, path)) return [...fileCandidates(path), join(path, 'package.json')];
      const files = filesAt([path]);
      if (!manifestIn(path) && !namesFolder(specifier)) return files;
      // The order is `name.ts`, then the targets of `name/package.json`, then `name/index.ts`.
      const [inside, beside] = [true, false].map((wanted) => files.filter((file) => isInside(path, file) === wanted));
      // tsc and Node apply `exports` only to a package's name, not to its path.
      const main = filesAt(packageTargets(path, { ...manifestIn(path), exports: undefined }, '', conditions));
      return [...(namesFolder(specifier) ? [] : beside), ...main, ...filesIn(path, ''), ...inside];
    }

    function filesOfPackage(request: string): string[] {
      const [, name, subpath] = /^((?:@[^/]*\/)?[^/]*)\/?(.*)$/s.exec(request)!;
      if (scope?.manifest.name === name && scope.manifest.exports) return filesIn(scope.folder, subpath);
      const link = folderAndAncestors(dirname(from))
        .map((folder) => join(folder, 'node_modules', name))
        .find(tryStat);
      const folder = link ? realPath(link) : modules.find(({ manifest }) => manifest.name === name)?.folder;
      if (folder && !isInNodeModules(root, folder)) return filesIn(folder, subpath);
      isDependency ||= link !== undefined;
      return [];
    }

    function filesOfImports({ folder, manifest }: Package): string[] {
      const targets = importTargets(manifest, specifier, conditions);
      const first = targets.findIndex((target) => !target.startsWith('.'));
      const own = (first < 0 ? targets : targets.slice(0, first)).map((target) => join(folder, target));
      isDependency ||= first >= 0;
      return [...filesAt(own), ...(first < 0 ? [] : filesOfPackage(targets[first]))];
    }

    /** Applies `moduleSuffixes`. Declaration files come last, because they contain no code to analyze. */
    function inOrder(files: readonly string[]): string[] {
      const suffixes = configs[0]?.moduleSuffixes ?? [];
      const all = [...files.flatMap((file) => suffixes.map((suffix) => addSuffix(file, suffix))), ...files];
      return [false, true].flatMap((wanted) => all.filter((file) => DECLARATION_FILE.test(file) === wanted));
    }

    if (isRelative(specifier)) {
      const targets = relativeTargets(from, specifier, configs);
      const files = inOrder(targets.flatMap(filesOfPath));
      if (isInNodeModules(root, targets[0])) return { files, fallback: 'package' };
      return { files, fallback: isCertainlyGone(targets, files, configs) ? 'missing' : 'unresolved' };
    }

    const files = configs.flatMap(({ aliases }) => {
      const targets = aliases.targetsOf(specifier);
      if (aliases.hasAlias(specifier)) {
        isAlias = true;
        isDependency ||= targets.some((target) => isInNodeModules(root, realPath(target)));
      }
      return targets.flatMap(filesOfPath);
    });
    if (specifier.startsWith('/')) files.push(...filesOfPath(resolve(specifier)));
    else if (!specifier.startsWith('#')) files.push(...filesOfPackage(specifier));
    else if (scope) files.push(...filesOfImports(scope));

    return { files: inOrder(files), fallback: isAlias && !isDependency ? 'unresolved' : 'package' };
  }

  return (from, specifier) => {
    const { files, fallback } = candidatesOf(rebasePath(from, givenRoot, root), specifier);
    return { files: [...new Set(files)].map((file) => rebasePath(file, root, givenRoot)), fallback };
  };
}

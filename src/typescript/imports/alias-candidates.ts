import { realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { foldersUp, isInside, rebasePath, statOf } from '../../input/paths.js';
import { cached } from '../../utils/cached.js';
import { tryReadJson, type JsonObject } from '../json.js';
import { DECLARATION, declarationsOf, describedBy, fileCandidates } from './file-candidates.js';
import { importTargets, packageTargets, type Conditions } from './import-maps.js';
import { createProjects } from './projects.js';

export interface Candidates {
  /** Best first. */
  files: string[];
  /** What the import is if none of the files exists. */
  otherwise: 'package' | 'unresolved';
}

export type AliasCandidates = (from: string, specifier: string) => Candidates;

interface Package {
  folder: string;
  manifest: JsonObject;
}

export function isInstalled(root: string, path: string): boolean {
  return /[\\/]node_modules([\\/]|$)/.test(isInside(root, path) ? path.slice(root.length) : path);
}

/** Follows the links in as much of the path as exists. */
function realPath(path: string): string {
  const existing = foldersUp(path).find(statOf);
  return existing ? rebasePath(path, existing, realpathSync(existing)) : path;
}

/**
 * Lists the files that an import which is not relative may mean, in tsc's order. A resolver library cannot do this:
 * it answers only with a file that is on the disk, and these may be planned, or output that was never built.
 * @param moduleFolders their packages are found by name even before they are linked
 */
export function createAliasCandidates(givenRoot: string, moduleFolders: readonly string[]): AliasCandidates {
  const root = realPath(givenRoot);
  const projects = createProjects(root);
  const manifestIn = cached((folder: string) => tryReadJson(join(folder, 'package.json')));
  const scopeOf = cached((start: string): Package | undefined => {
    const folder = foldersUp(start).find(manifestIn);
    return folder ? { folder, manifest: manifestIn(folder)! } : undefined;
  });
  const modules = moduleFolders.flatMap(
    (folder) => scopeOf(rebasePath(resolve(givenRoot, folder), givenRoot, root)) ?? [],
  );

  function candidatesOf(from: string, specifier: string): Candidates {
    const configs = projects.configsOf(from);
    const scope = scopeOf(dirname(from));
    const followsNode = /^node(1[6-9]|[2-9]\d|next)$/.test(configs[0]?.moduleResolution ?? '');
    const isCommonJs =
      /\.c[jt]s$/.test(from) || (followsNode && !/\.m[jt]s$/.test(from) && scope?.manifest.type !== 'module');
    const custom = configs.flatMap((config) => config.customConditions);
    const conditions: Conditions = { format: isCommonJs ? 'require' : 'import', custom };
    // No package's name can begin like this, so such an import is broken, not just uninstalled.
    let isAlias = /^([~#/]|@\/)/.test(specifier);
    let isDependency = false;

    /** The targets are forms of one module, so a source of any of them comes before what was built from it. */
    function filesAt(targets: readonly string[]): string[] {
      const sources: string[] = [];
      const built: string[] = [];
      const described: string[] = [];
      for (const target of targets) {
        const path = describedBy(target);
        const origins = /\.[cm]?tsx?$/.test(path) ? [] : projects.sourcesOf(path, configs);
        sources.push(...origins.flatMap((origin) => [...fileCandidates(origin)]));
        for (const file of fileCandidates(path)) {
          if (DECLARATION.test(target) && !/\.[cm]?tsx?$/.test(file)) described.push(file);
          else (origins.length > 0 ? built : sources).push(file);
        }
      }
      return [...sources, ...built, ...described, ...targets.flatMap(declarationsOf)];
    }

    function filesIn(folder: string, subpath: string): string[] {
      return filesAt(packageTargets(folder, manifestIn(folder) ?? {}, subpath, conditions));
    }

    function filesOfPath(written: string): string[] {
      const path = isInstalled(root, written) ? realPath(written) : written;
      if (isInstalled(root, path)) return [...fileCandidates(path), join(path, 'package.json')];
      const files = filesAt([path]);
      if (!manifestIn(path)) return files;
      // A file of that name comes before the folder's package.json, and that before its index.
      const [inside, beside] = [true, false].map((wanted) => files.filter((file) => isInside(path, file) === wanted));
      return [...beside, ...filesIn(path, ''), ...inside];
    }

    function filesOfPackage(request: string): string[] {
      const [, name, subpath] = /^((?:@[^/]*\/)?[^/]*)\/?(.*)$/s.exec(request)!;
      if (scope?.manifest.name === name && scope.manifest.exports) return filesIn(scope.folder, subpath);
      const link = foldersUp(dirname(from))
        .map((folder) => join(folder, 'node_modules', name))
        .find(statOf);
      const folder = link ? realPath(link) : modules.find(({ manifest }) => manifest.name === name)?.folder;
      if (folder && !isInstalled(root, folder)) return filesIn(folder, subpath);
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

    const files = configs.flatMap(({ aliases }) => {
      const targets = aliases.targetsOf(specifier);
      if (aliases.names(specifier)) {
        isAlias = true;
        isDependency ||= targets.some((target) => isInstalled(root, realPath(target)));
      }
      return targets.flatMap(filesOfPath);
    });
    if (specifier.startsWith('/')) files.push(...filesOfPath(resolve(specifier)));
    else if (!specifier.startsWith('#')) files.push(...filesOfPackage(specifier));
    else if (scope) files.push(...filesOfImports(scope));

    return {
      // Types alone say nothing of what runs, so any code that is found comes before them.
      files: [false, true].flatMap((wanted) => files.filter((file) => DECLARATION.test(file) === wanted)),
      otherwise: isAlias && !isDependency ? 'unresolved' : 'package',
    };
  }

  return (from, specifier) => {
    const { files, otherwise } = candidatesOf(rebasePath(from, givenRoot, root), specifier);
    return { files: [...new Set(files)].map((file) => rebasePath(file, root, givenRoot)), otherwise };
  };
}

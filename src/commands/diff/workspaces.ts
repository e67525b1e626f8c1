import { findImportLines, resolveImportLine } from '../../input/import-lines.js';
import { folderAndAncestors, isInside, relativePath } from '../../input/paths.js';
import { dirname, join, realPath, resolve } from '../../input/portable-path.js';

const IN_NODE_MODULES = /(^|\/)node_modules(\/|$)/i;

/** If a path in node_modules is a link to a workspace package, returns its real path in the repository. */
export function workspacePath(repoRoot: string, path: string): string | undefined {
  if (!IN_NODE_MODULES.test(relativePath(repoRoot, path))) return undefined;
  const real = realPath(path);
  return isInside(repoRoot, real) && !IN_NODE_MODULES.test(relativePath(repoRoot, real)) ? real : undefined;
}

/**
 * Rewrites each `# import` of a workspace package as a relative path. The package's link in node_modules leads to
 * today's file, whereas the relative path leads to the commit's copy.
 */
export function importWorkspacesByPath(text: string, importer: string, isCommitted: (path: string) => boolean): string {
  const folder = dirname(importer);
  let result = text;
  for (const { from, offset } of findImportLines(text).reverse()) {
    const specifier = from.replace(/^require:/, '');
    if (specifier.startsWith('.') || isCommitted(resolve(folder, specifier))) continue;
    // A file that has since been deleted does not resolve, so also look for it through the package's link.
    const linked = folderAndAncestors(folder).map((parent) => realPath(join(parent, 'node_modules', specifier)));
    const target = [resolveImportLine(importer, from), ...linked].find(isCommitted);
    if (!target) continue;
    result = `${result.slice(0, offset + 1)}./${relativePath(folder, target)}${result.slice(offset + 1 + from.length)}`;
  }
  return result;
}

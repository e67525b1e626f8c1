import { readdirSync } from 'node:fs';
import type { PlannedFile } from '../../emitters/planned-file.js';
import { packageFile } from '../../input/package-root.js';
import { relativePath, tryStat } from '../../input/paths.js';
import { basename, join, resolve, toPortable } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';
import { renderTemplate } from '../../input/templates.js';

/** Returns the source that npm's lockfile records for an installed package. A `file:` path is made absolute. */
function readInstallSource(folder: string): string | undefined {
  const project = folder.slice(0, Math.max(0, folder.indexOf('/node_modules/')));
  const lock = project && tryReadText(resolve(project, 'node_modules/.package-lock.json'));
  if (!lock) return undefined;
  let resolved: string | undefined;
  try {
    const { packages } = JSON.parse(lock) as { packages: Record<string, { resolved?: string }> };
    resolved = packages[relativePath(project, folder)]?.resolved;
  } catch {
    return undefined;
  }
  // Remove credentials from the URL, so that they are not copied into the new package.json.
  if (!resolved?.startsWith('file:')) return resolved?.replace(/^((?:git\+)?https?:\/\/)[^/]*@/, '$1');
  const path = resolve(project, resolved.slice('file:'.length));
  return tryStat(path) && `file:${path}`;
}

/**
 * Returns a package.json dependency specifier for this copy of the package, which is in no registry. It names the
 * tarball or repository that the copy was installed from, or else the copy's folder.
 */
export function dependencySpecifier(packageFolder: string): string {
  return readInstallSource(packageFolder) ?? `file:${packageFolder}`;
}

const TEMPLATE_SUFFIX = '.template';

function packageName(folder: string): string {
  const plain = basename(folder).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[a-z\d]+/g)?.join('-') ?? 'api';
}

/** Renders the starter templates: all the files of a new project that a build does not generate. */
export function starterFiles(root: string): PlannedFile[] {
  const slots = { name: JSON.stringify(packageName(root)), origin: JSON.stringify(dependencySpecifier(packageFile())) };
  const templates = readdirSync(packageFile('templates/starter'), { recursive: true, encoding: 'utf8' });
  return templates
    .filter((name) => name.endsWith(TEMPLATE_SUFFIX))
    .map((name) => toPortable(name).slice(0, -TEMPLATE_SUFFIX.length))
    .sort()
    .map((name) => ({
      path: join(root, name),
      text: renderTemplate(`starter/${name}`, slots),
      basedOn: null,
      description: 'a starter file',
    }));
}

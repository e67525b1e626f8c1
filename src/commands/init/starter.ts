import { readdirSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import type { PlannedFile } from '../../emitters/planned-file.js';
import { packageFile } from '../../input/package-root.js';
import { relativePath, statOf } from '../../input/paths.js';
import { tryReadText } from '../../input/read-text.js';
import { render } from '../../input/templates.js';

/** What npm recorded as the source of an installed package, with a local path made absolute. */
function recordedOrigin(folder: string): string | undefined {
  const project = folder.slice(0, Math.max(0, folder.indexOf(`${sep}node_modules${sep}`)));
  const lock = project && tryReadText(resolve(project, 'node_modules/.package-lock.json'));
  if (!lock) return undefined;
  let resolved: string | undefined;
  try {
    const { packages } = JSON.parse(lock) as { packages: Record<string, { resolved?: string }> };
    resolved = packages[relativePath(project, folder)]?.resolved;
  } catch {
    return undefined;
  }
  // A token in the URL must not travel into another project's package.json.
  if (!resolved?.startsWith('file:')) return resolved?.replace(/^((?:git\+)?https?:\/\/)[^/]*@/, '$1');
  const path = resolve(project, resolved.slice('file:'.length));
  return statOf(path) && `file:${path}`;
}

/**
 * How a package.json can depend on this very copy, which no registry has: by the tarball or the repository that it
 * was installed from or, failing that, by its folder.
 */
export function originOf(packageFolder: string): string {
  return recordedOrigin(packageFolder) ?? `file:${packageFolder}`;
}

const SUFFIX = '.template';

function packageName(folder: string): string {
  const plain = basename(folder).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[a-z\d]+/g)?.join('-') ?? 'api';
}

/** The hand-written files of a new project. */
export function starterFiles(root: string): PlannedFile[] {
  const slots = { name: JSON.stringify(packageName(root)), origin: JSON.stringify(originOf(packageFile())) };
  const templates = readdirSync(packageFile('templates/starter'), { recursive: true, encoding: 'utf8' });
  return templates
    .filter((name) => name.endsWith(SUFFIX))
    .map((name) => name.slice(0, -SUFFIX.length))
    .sort()
    .map((name) => ({
      path: join(root, name),
      text: render(`starter/${name}`, slots),
      basedOn: null,
      description: 'a starter file',
    }));
}

import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { CONFIG_FILE, schemaInputsOf } from '../../config/config.js';
import { loadConfig, type ProjectOptions } from '../../config/load.js';
import { decode } from '../../input/decode.js';
import { importLinesOf } from '../../input/import-lines.js';
import { isFile, isInside, relativePath, statOf } from '../../input/paths.js';
import { runSearch, searchOf, type Search } from '../../input/patterns.js';
import type { Commit } from './baseline.js';
import { filesAt, readBlobs } from './git.js';

/** A folder that stands for the whole disk, so that `../` means in it what it means outside. */
export interface Mirror {
  pathOf(path: string): string;
  write(path: string, bytes: Buffer): void;
  /** Makes the real folder show at its place. Nothing may be written afterwards. */
  link(path: string): void;
}

/** Where one file's bytes come from: an object of the commit or, with no `id`, the disk. */
interface Wanted {
  path: string;
  id?: string;
  from?: string;
}

/** With these, a commit could supply the compiler that a Vue or Svelte file is read with. */
const COULD_RUN = /(^|\/)(node_modules(\/|$)|package\.json$)/i;
const MOST_LINKS = 8;

/** Finds what is at or under a path as the commit has it. Links are followed here, and never made. */
function createFinder({ top, commit }: Commit): (search: Search) => Promise<Wanted[]> {
  const entries = [...filesAt(top, commit)].map(([path, entry]) => ({ ...entry, path: resolve(top, path) }));
  const files = entries.filter(({ isLink }) => !isLink);
  const links = entries.filter(({ isLink }) => isLink);

  async function find(base: string, glob: string | undefined, depth: number): Promise<Wanted[]> {
    const covers = (path: string): boolean => (glob === undefined ? path === base : isInside(base, path));
    const found: Wanted[] = files.filter(({ path }) => covers(path));
    for (const path of isInside(top, base) ? [] : await runSearch({ base, glob, negated: false })) {
      if (!isInside(top, path) && isFile(path)) found.push({ path, from: path });
    }
    const met = depth < MOST_LINKS ? links.filter(({ path }) => covers(path) || isInside(path, base)) : [];
    const targets = readBlobs(
      top,
      met.map(({ id }) => id),
    );
    for (const [index, { path }] of met.entries()) {
      const target = resolve(dirname(path), targets[index].toString());
      if (isInside(target, path) && !isInside(path, base)) continue;
      const shown = isInside(path, base) ? base : path;
      const real = join(target, relativePath(path, shown));
      for (const file of await find(real, glob && (isFile(real) && !isInside(top, real) ? undefined : '**'), depth + 1))
        found.push({ ...file, path: join(shown, relativePath(real, file.path)) });
    }
    return found;
  }

  return async ({ base, glob }) => {
    // More files than the glob matches do no harm, so its last extension is filter enough.
    const ending = /\.\w+$/.exec(glob ?? '')?.[0] ?? '';
    const found = await find(base, glob, 0);
    return found.filter(({ path }) => path.endsWith(ending) && !COULD_RUN.test(relativePath(top, path)));
  };
}

/**
 * Copies a commit's config, and the files that its schema may be made of. A large repository is not copied whole.
 * @returns the files that are outside the repository, or nothing if the commit has no project at `root`
 */
export async function copyCommit(
  commit: Commit,
  root: string,
  { schema }: ProjectOptions,
  mirror: Mirror,
): Promise<string[] | undefined> {
  const find = createFinder(commit);
  const copied = new Map<string, Wanted>();

  async function copy(searches: Search[]): Promise<void> {
    const wanted: Wanted[] = [];
    for (const search of searches) {
      for (const file of await find(search)) {
        if (!copied.has(file.path)) wanted.push(file);
        copied.set(file.path, file);
      }
    }
    const blobs = readBlobs(
      commit.top,
      wanted.flatMap(({ id }) => id ?? []),
    ).reverse();
    const imported = wanted.flatMap(({ path, from }) => {
      const bytes = from ? readFileSync(from) : blobs.pop()!;
      mirror.write(path, bytes);
      return importLinesOf(decode(bytes).text).map((line) =>
        resolve(dirname(path), line.from.replace(/^require:/, '')),
      );
    });
    if (imported.length > 0) await copy([...new Set(imported)].map((base) => ({ base, negated: false })));
  }

  await copy([CONFIG_FILE, schema ?? 'schema.graphql'].map((text) => searchAt(text)));
  if (copied.size === 0) return undefined;

  /** Split in the mirror, since what is a glob depends on what exists, and the work tree must have no say. */
  function searchAt(text: string): Search {
    const search = searchOf(mirror.pathOf(root), { text });
    if (isAbsolute(text)) return search;
    const base = resolve(root, relativePath(mirror.pathOf(root), search.base));
    return { ...search, base };
  }

  // The build of the copy reports what is wrong with its config.
  const config = loadConfig({ cwd: mirror.pathOf(root), schema }, []);
  const patterns = config ? schemaInputsOf({ ...config, generates: [], zeus: [] }).flat() : [];
  await copy(patterns.map(({ text }) => searchAt(text)).filter(({ negated }) => !negated));

  // Packages are not a part of a commit, so the installed ones serve.
  const folders = new Set([root, ...[...copied.keys()].map((path) => dirname(path))]);
  for (const folder of folders) folders.add(dirname(folder));
  for (const folder of folders) {
    const packages = join(folder, 'node_modules');
    if (statOf(packages) && statOf(mirror.pathOf(folder))) mirror.link(packages);
  }
  return [...copied.values()].flatMap(({ path, from }) => (from ? mirror.pathOf(path) : []));
}

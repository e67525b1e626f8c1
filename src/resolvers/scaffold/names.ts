import { isReservedWord } from '../../emitters/typescript.js';
import type { FileSystem } from '../../input/file-system.js';
import { basename, join, parse } from '../../input/portable-path.js';

const WINDOWS_DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)$/i;
const MAX_NAME_LENGTH = 120;

/** True if a GraphQL name can be a file or folder name on every system, and means nothing else to this tool. */
export function isUsableFileName(name: string): boolean {
  return (
    name.length <= MAX_NAME_LENGTH && !WINDOWS_DEVICES.test(name) && !/^(resolvers|index|node_modules)$/i.test(name)
  );
}

function firstFreeName(name: string, isFree: (candidate: string) => boolean): string {
  for (let attempt = 1; ; attempt++) {
    const candidate = attempt === 1 ? name : `${name}-${attempt}`;
    if (isFree(candidate)) return candidate;
  }
}

/**
 * Chooses paths for new type folders and stubs. A taken name gets the suffix `-2`, which no GraphQL name can contain.
 * Case is ignored on every platform, so that a project made on Linux also opens on macOS and Windows.
 */
export class PathAllocator {
  /** The names in use in each folder, as a map from the lower-case name to its actual spelling. */
  readonly #taken = new Map<string, Map<string, string>>();

  constructor(private readonly disk: FileSystem) {}

  #namesIn(folder: string, foldersOnly: boolean): Map<string, string> {
    if (!this.#taken.has(folder)) {
      const names = this.disk.entries(folder).map(({ name }) => (foldersOnly ? name : parse(name).name));
      this.#taken.set(folder, new Map(names.map((name) => [name.toLowerCase(), name])));
    }
    return this.#taken.get(folder)!;
  }

  typeFolder(resolversFolder: string, type: string): string {
    const taken = this.#namesIn(resolversFolder, true);
    const name = firstFreeName(type.slice(0, MAX_NAME_LENGTH), (candidate) => {
      const hasNoCaseClash = (taken.get(candidate.toLowerCase()) ?? candidate) === candidate;
      return hasNoCaseClash && !WINDOWS_DEVICES.test(candidate) && candidate !== 'node_modules';
    });
    taken.set(name.toLowerCase(), name);
    return join(resolversFolder, name);
  }

  stubFile(typeFolder: string, field: string): string {
    const taken = this.#namesIn(typeFolder, false);
    const isFree = (lower: string): boolean =>
      !taken.has(lower) && lower !== 'resolvers' && !WINDOWS_DEVICES.test(lower);
    const name = firstFreeName(field.slice(0, MAX_NAME_LENGTH), (candidate) => isFree(candidate.toLowerCase()));
    taken.set(name.toLowerCase(), name);
    return join(typeFolder, `${name}.ts`);
  }
}

/** Derives an unused identifier from a file or folder name (`my-shop` gives `myShop`) and adds it to `taken`. */
export function uniqueIdentifier(hint: string, taken: Set<string>): string {
  const word = basename(hint)
    .replace(/[^\w$]+(\w?)/g, (_, letter: string) => letter.toUpperCase())
    .replace(/^(?=\d|$)/, '_');
  let name = word;
  for (let attempt = 1; taken.has(name) || isReservedWord(name); attempt++)
    name = `${word}Resolvers${attempt > 1 ? attempt : ''}`;
  taken.add(name);
  return name;
}

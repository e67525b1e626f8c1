import { basename, join, parse } from 'node:path';
import { isReservedWord } from '../../emitters/typescript.js';
import type { FileSystem } from '../../input/file-system.js';

const WINDOWS_DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)$/i;
const LONGEST_NAME = 120;

function firstFree(name: string, isFree: (candidate: string) => boolean): string {
  for (let attempt = 1; ; attempt++) {
    const candidate = attempt === 1 ? name : `${name}-${attempt}`;
    if (isFree(candidate)) return candidate;
  }
}

/**
 * Chooses the names of folders and stubs. A name that is taken gets `-2`, which no GraphQL name can have.
 * Names that differ only in case count as taken everywhere, so that a project made on Linux opens on macOS and Windows.
 */
export class Names {
  /** For each folder, its names in lower case and as they are spelt. */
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
    const name = firstFree(type.slice(0, LONGEST_NAME), (candidate) => {
      const isOurs = (taken.get(candidate.toLowerCase()) ?? candidate) === candidate;
      return isOurs && !WINDOWS_DEVICES.test(candidate) && candidate !== 'node_modules';
    });
    taken.set(name.toLowerCase(), name);
    return join(resolversFolder, name);
  }

  stub(typeFolder: string, field: string): string {
    const taken = this.#namesIn(typeFolder, false);
    const name = firstFree(
      field.slice(0, LONGEST_NAME),
      (candidate) =>
        !taken.has(candidate.toLowerCase()) &&
        candidate.toLowerCase() !== 'resolvers' &&
        !WINDOWS_DEVICES.test(candidate),
    );
    taken.set(name.toLowerCase(), name);
    return join(typeFolder, `${name}.ts`);
  }
}

/** A new identifier that recalls a file's or a folder's name: `myShop` for `my-shop`. */
export function identifierFor(hint: string, taken: Set<string>): string {
  const word = basename(hint)
    .replace(/[^\w$]+(\w?)/g, (_, letter: string) => letter.toUpperCase())
    .replace(/^(?=\d|$)/, '_');
  let name = word;
  for (let attempt = 1; taken.has(name) || isReservedWord(name); attempt++)
    name = `${word}Resolvers${attempt > 1 ? attempt : ''}`;
  taken.add(name);
  return name;
}

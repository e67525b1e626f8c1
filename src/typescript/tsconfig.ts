import { folderAndAncestors, isFile } from '../input/paths.js';
import { dirname, join, resolve } from '../input/portable-path.js';
import { tryReadText } from '../input/read-text.js';
import { loadGetTsconfig } from './imports/libraries.js';
import { createPathAliases, type PathAliases } from './imports/path-aliases.js';
import { isObject, stringsOf, tryReadJson, type JsonObject } from './json.js';

export interface CompilerOptions {
  outDir?: string;
  rootDir?: string;
  noUnusedParameters?: boolean;
  noUnusedLocals?: boolean;
}

/** A tsconfig.json or jsconfig.json, merged with the configs that it extends. Every path is absolute. */
export interface Tsconfig extends CompilerOptions {
  folder: string;
  declarationDir?: string;
  rootDirs: string[];
  moduleSuffixes: string[];
  aliases: PathAliases;
  customConditions: string[];
  /** In lower case. Defaults to the value of `module`. */
  moduleResolution?: string;
  composite?: boolean;
  allowJs?: boolean;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references: string[];
  /** Whether `files`, `include` and `exclude` select the file. The file need not exist. */
  includes(file: string): boolean;
}

/** get-tsconfig reads files as UTF-8, but tsc also accepts UTF-16. It looks in its cache first, so decode them there. */
class DecodingCache extends Map<string, string> {
  override get(key: string): string | undefined {
    const path = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    return path ? tryReadText(path) : super.get(key);
  }
}

/** Resolves `extends`. If get-tsconfig throws, as for an uninstalled base config, returns the file's own settings. */
function resolveExtends(path: string, own: JsonObject): JsonObject {
  const { parseTsconfig } = loadGetTsconfig();
  try {
    return parseTsconfig(path, new DecodingCache());
  } catch {
    return own;
  }
}

export function readTsconfig(path: string): Tsconfig | undefined {
  const own = tryReadJson(path);
  if (!own) return undefined;
  const folder = dirname(path);
  const settings = resolveExtends(path, own);
  const options = isObject(settings.compilerOptions) ? settings.compilerOptions : {};

  const flag = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);
  const absolute = (written: string): string => resolve(folder, written.replace(/^\$\{configDir\}/, '.'));
  const toPaths = (value: unknown): string[] | undefined => (value ? stringsOf(value).map(absolute) : undefined);

  const [files, include, exclude] = [settings.files, settings.include, settings.exclude].map(toPaths);
  const allowJs = flag(options.allowJs) ?? path.endsWith('jsconfig.json');
  const matches = loadGetTsconfig().createFilesMatcher(
    { path, config: { files, include, exclude, compilerOptions: { allowJs } } },
    // Pass case sensitivity explicitly. To detect it, get-tsconfig may write a file into the working directory.
    !['win32', 'darwin'].includes(process.platform),
  );
  const references: unknown[] = Array.isArray(own.references) ? own.references : [];
  return {
    folder,
    outDir: toPaths(options.outDir)?.[0],
    rootDir: toPaths(options.rootDir)?.[0],
    declarationDir: toPaths(options.declarationDir)?.[0],
    rootDirs: toPaths(options.rootDirs) ?? [],
    moduleSuffixes: stringsOf(options.moduleSuffixes),
    aliases: createPathAliases(folder, { ...options, baseUrl: toPaths(options.baseUrl)?.[0] }),
    customConditions: stringsOf(options.customConditions),
    moduleResolution: stringsOf(options.moduleResolution ?? options.module)[0]?.toLowerCase(),
    composite: flag(options.composite),
    allowJs,
    noUnusedParameters: flag(options.noUnusedParameters),
    noUnusedLocals: flag(options.noUnusedLocals),
    files,
    include,
    exclude,
    references: references
      .flatMap((reference) => (isObject(reference) ? stringsOf(reference.path).map(absolute) : []))
      .map((target) => (target.endsWith('.json') ? target : join(target, 'tsconfig.json'))),
    includes: (file) => matches(file) !== undefined,
  };
}

/** Returns the options of the nearest tsconfig.json in or above the folder `path`. The result is not cached. */
export function compilerOptionsFor(path: string): CompilerOptions {
  const file = folderAndAncestors(resolve(path))
    .map((folder) => join(folder, 'tsconfig.json'))
    .find(isFile);
  const config = file && readTsconfig(file);
  if (!config) return {};
  const { outDir, rootDir, noUnusedParameters, noUnusedLocals } = config;
  return { outDir, rootDir, noUnusedParameters, noUnusedLocals };
}

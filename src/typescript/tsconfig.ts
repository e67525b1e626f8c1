import { dirname, join, resolve } from 'node:path';
import { foldersUp, isFile } from '../input/paths.js';
import { getTsconfig } from './imports/libraries.js';
import { createPathAliases, type PathAliases } from './imports/path-aliases.js';
import { isObject, stringsOf, tryReadJson, type JsonObject } from './json.js';

export interface CompilerOptions {
  outDir?: string;
  rootDir?: string;
  noUnusedParameters?: boolean;
  noUnusedLocals?: boolean;
}

/** A tsconfig.json or jsconfig.json with all that it extends. Every path is absolute. */
export interface Tsconfig extends CompilerOptions {
  folder: string;
  declarationDir?: string;
  aliases: PathAliases;
  customConditions: string[];
  /** In lower case. It is taken from `module` if it is left out. */
  moduleResolution?: string;
  composite?: boolean;
  allowJs?: boolean;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references: string[];
  /** By `files`, `include` and `exclude`. The file need not exist. */
  includes(file: string): boolean;
}

/** get-tsconfig refuses a config with a fault, such as a base that is not installed. Its own settings still count. */
function settingsOf(path: string, own: JsonObject): JsonObject {
  const { parseTsconfig } = getTsconfig();
  try {
    return parseTsconfig(path);
  } catch {
    return own;
  }
}

export function readTsconfig(path: string): Tsconfig | undefined {
  const own = tryReadJson(path);
  if (!own) return undefined;
  const folder = dirname(path);
  const settings = settingsOf(path, own);
  const options = isObject(settings.compilerOptions) ? settings.compilerOptions : {};

  const flag = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);
  const absolute = (written: string): string => resolve(folder, written.replace(/^\$\{configDir\}/, '.'));
  const places = (value: unknown): string[] | undefined => (value ? stringsOf(value).map(absolute) : undefined);

  const [files, include, exclude] = [settings.files, settings.include, settings.exclude].map(places);
  const allowJs = flag(options.allowJs) ?? path.endsWith('jsconfig.json');
  const matches = getTsconfig().createFilesMatcher(
    { path, config: { files, include, exclude, compilerOptions: { allowJs } } },
    // Left to find out whether case matters, it may write a file into the working folder.
    !['win32', 'darwin'].includes(process.platform),
  );
  const references: unknown[] = Array.isArray(own.references) ? own.references : [];
  return {
    folder,
    outDir: places(options.outDir)?.[0],
    rootDir: places(options.rootDir)?.[0],
    declarationDir: places(options.declarationDir)?.[0],
    aliases: createPathAliases(folder, { ...options, baseUrl: places(options.baseUrl)?.[0] }),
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

/** The options of the nearest tsconfig.json at or above the folder `path`, read anew at each call. */
export function compilerOptionsFor(path: string): CompilerOptions {
  const file = foldersUp(resolve(path))
    .map((folder) => join(folder, 'tsconfig.json'))
    .find(isFile);
  const config = file && readTsconfig(file);
  if (!config) return {};
  const { outDir, rootDir, noUnusedParameters, noUnusedLocals } = config;
  return { outDir, rootDir, noUnusedParameters, noUnusedLocals };
}

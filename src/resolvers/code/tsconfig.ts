import { dirname, join, resolve } from 'node:path';
import { isFile } from '../../input/paths.js';
import { createDiskResolver, foldersUp, isObject, peekJson, stringsOf, type JsonObject } from './lookup.js';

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
  baseUrl?: string;
  paths: Record<string, string[]>;
  customConditions: string[];
  /** In lower case. It is taken from `module` if it is left out. */
  moduleResolution?: string;
  composite?: boolean;
  allowJs?: boolean;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references: string[];
}

/** A path in a setting is relative to the file that holds it, not to the one that inherits it. */
type Settings = Map<string, { value: unknown; folder: string }>;

function extendedFile(folder: string, name: string): string | undefined {
  if (/^(\.\.?[\\/]|[\\/]|\w:)/.test(name)) return [name, `${name}.json`].map((to) => resolve(folder, to)).find(isFile);
  return createDiskResolver({
    conditionNames: ['node', 'require', 'types'],
    extensions: ['.json'],
    mainFields: ['tsconfig'],
    mainFiles: ['tsconfig'],
  }).sync(folder, name).path;
}

function settingsOf(path: string, json: JsonObject, heirs: readonly string[]): Settings {
  const folder = dirname(path);
  const inherited = stringsOf(json.extends).flatMap((name) => {
    const base = extendedFile(folder, name);
    return base && !heirs.includes(base) ? [...settingsOf(base, peekJson(base) ?? {}, [...heirs, path])] : [];
  });
  const settings: Settings = new Map(inherited);
  const { compilerOptions, files, include, exclude } = json;
  const own = { ...(isObject(compilerOptions) ? compilerOptions : {}), files, include, exclude };
  for (const [name, value] of Object.entries(own)) if (value !== undefined) settings.set(name, { value, folder });
  return settings;
}

export function readTsconfig(path: string): Tsconfig | undefined {
  const json = peekJson(path);
  if (!json) return undefined;
  const folder = dirname(path);
  const settings = settingsOf(path, json, []);

  const valueOf = (name: string): unknown => settings.get(name)?.value;
  const flag = (name: string): boolean | undefined => [valueOf(name)].find((value) => typeof value === 'boolean');
  const absolute = (value: unknown, base: string): string[] =>
    stringsOf(value).map((written) =>
      resolve(
        base,
        written.replace(/^\$\{configDir\}/, () => folder),
      ),
    );
  function places(name: string): string[] | undefined {
    const setting = settings.get(name);
    return setting && setting.value !== null ? absolute(setting.value, setting.folder) : undefined;
  }

  const baseUrl = places('baseUrl')?.[0];
  const paths = settings.get('paths');
  const aliases = isObject(paths?.value) ? Object.entries(paths.value) : [];
  const references: unknown[] = Array.isArray(json.references) ? json.references : [];
  return {
    folder,
    outDir: places('outDir')?.[0],
    rootDir: places('rootDir')?.[0],
    declarationDir: places('declarationDir')?.[0],
    baseUrl,
    paths: Object.fromEntries(aliases.map(([key, targets]) => [key, absolute(targets, baseUrl ?? paths!.folder)])),
    customConditions: stringsOf(valueOf('customConditions')),
    moduleResolution: stringsOf(valueOf('moduleResolution') ?? valueOf('module'))[0]?.toLowerCase(),
    composite: flag('composite'),
    allowJs: flag('allowJs') ?? path.endsWith('jsconfig.json'),
    noUnusedParameters: flag('noUnusedParameters'),
    noUnusedLocals: flag('noUnusedLocals'),
    files: places('files'),
    include: places('include'),
    exclude: places('exclude'),
    references: references
      .flatMap((reference) => (isObject(reference) ? absolute(reference.path, folder) : []))
      .map((target) => (target.endsWith('.json') ? target : join(target, 'tsconfig.json'))),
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

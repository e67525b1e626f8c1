import type { CodegenPlugin, Types } from '@graphql-codegen/plugin-helpers';
import type * as GraphqlModule from 'graphql';
import { pathToFileURL } from 'node:url';
import { CONFIG_FILE, type PluginEntry, type PluginOutput } from '../../config/config.js';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import {
  notAPlugin,
  notAPreset,
  pluginFailed,
  pluginMissing,
  presetFailed,
  presetMissing,
} from '../../diagnostics/messages/generators.js';
import { errorCode } from '../../input/paths.js';
import { isAbsolute, join, resolveModule } from '../../input/portable-path.js';

export type Graphql = typeof GraphqlModule;

/** Imports a module as resolved from the project root. Returns undefined if it is not found. */
async function importFrom(root: string, name: string): Promise<unknown> {
  const parent = join(root, CONFIG_FILE);
  let path: string | undefined;
  try {
    path = resolveModule(parent, name);
  } catch (thrown) {
    if (errorCode(thrown) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') return undefined;
  }
  if (path !== undefined && !isAbsolute(path)) return undefined;
  const isLocal = path !== undefined && !path.includes('/node_modules/');
  if (path !== undefined && !/\.[cm]?ts$/.test(path)) {
    try {
      return await import(pathToFileURL(path).href);
    } catch (thrown) {
      if (!isLocal || !errorCode(thrown)?.endsWith('MODULE_NOT_FOUND')) throw thrown;
    }
  }
  // The module is a TypeScript file, a local file that may import by tsconfig's `paths`, or a package that has only an
  // `import` export condition.
  const { createImporter } = await import('../../input/importer.js');
  const importer = createImporter(isLocal ? path! : parent, { tsconfigPaths: isLocal });
  return importer.import(path ?? name, { try: path === undefined ? true : undefined });
}

/** Loads the copy of graphql that plugins will load, because schema objects from two copies are incompatible. */
export async function loadProjectGraphql(root: string): Promise<Graphql> {
  return ((await importFrom(root, 'graphql')) as Graphql | undefined) ?? import('graphql');
}

/** Lists the module names that GraphQL Code Generator tries for a plugin, in the same order. */
function pluginCandidates(name: string): string[] {
  if (name.startsWith('.') || isAbsolute(name)) return [name];
  const packages = ['@graphql-codegen/', 'graphql-codegen-', 'codegen-'].flatMap((prefix) =>
    ['', '-template', '-plugin'].map((suffix) => prefix + name + suffix),
  );
  return [...packages, name, `./${name}`];
}

/** Returns the npm package to suggest for a missing plugin or preset, or undefined if there is none to install. */
function packageToInstall(name: string): string | undefined {
  if (/^\.|\.[cm]?[jt]s$/.test(name) || isAbsolute(name) || name.startsWith('axolotl-codegen')) return undefined;
  return /^@|codegen/.test(name) ? name : `@graphql-codegen/${name}`;
}

export async function loadPlugin(
  root: string,
  { name, place }: PluginEntry,
  { key }: PluginOutput,
): Promise<CodegenPlugin | Diagnostic> {
  let found = false;
  try {
    for (const candidate of pluginCandidates(name)) {
      const module = (await importFrom(root, candidate)) as (CodegenPlugin & { default?: CodegenPlugin }) | undefined;
      const plugin = [module, module?.default].find((exported) => typeof exported?.plugin === 'function');
      if (plugin) return plugin;
      // Ignore an unrelated package: without @graphql-codegen/typescript, "typescript" resolves to the compiler.
      found ||= module !== undefined && (candidate !== name || packageToInstall(name) !== `@graphql-codegen/${name}`);
    }
  } catch (thrown) {
    return diagnose(pluginFailed(name, key, errorMessage(thrown)), place);
  }
  return diagnose(found ? notAPlugin(name) : pluginMissing(name, packageToInstall(name)), place);
}

type PresetModule = Partial<Types.OutputPreset> & { preset?: PresetModule; default?: PresetModule };

export async function loadPreset(
  root: string,
  { name, place }: PluginEntry,
  { key }: PluginOutput,
): Promise<Types.OutputPreset | Diagnostic> {
  const isPath = name.startsWith('.') || isAbsolute(name);
  const candidates = isPath
    ? [name]
    : [`@graphql-codegen/${name}`, `@graphql-codegen/${name}-preset`, name, `./${name}`];
  let found = false;
  try {
    for (const candidate of candidates) {
      const module = (await importFrom(root, candidate)) as PresetModule | undefined;
      const preset = [module?.preset, module?.default?.preset, module?.default?.default, module?.default, module].find(
        (exported) => typeof exported?.buildGeneratesSection === 'function',
      );
      if (preset) return preset as Types.OutputPreset;
      // Ignore an unrelated project folder that has the preset's name, such as "client".
      found ||= module !== undefined && candidate !== `./${name}`;
    }
  } catch (thrown) {
    return diagnose(presetFailed(name, key, errorMessage(thrown)), place);
  }
  const packageName = packageToInstall(name);
  const suffix = packageName === name || name.endsWith('-preset') ? '' : '-preset';
  return diagnose(found ? notAPreset(name) : presetMissing(name, packageName && packageName + suffix), place);
}

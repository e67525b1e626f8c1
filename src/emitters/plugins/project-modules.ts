import type { CodegenPlugin, Types } from '@graphql-codegen/plugin-helpers';
import type * as GraphqlModule from 'graphql';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CONFIG_FILE, type PluginOutput, type PluginUse } from '../../config/config.js';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import {
  notAPlugin,
  notAPreset,
  pluginFailed,
  pluginMissing,
  presetFailed,
  presetMissing,
  serverPreset,
} from '../../diagnostics/messages/generators.js';
import { errorCode } from '../../input/paths.js';

export type Graphql = typeof GraphqlModule;

/** A module as the project sees it, or nothing if it has none of that name. */
async function importFrom(root: string, name: string): Promise<unknown> {
  const parent = join(root, CONFIG_FILE);
  let path: string | undefined;
  try {
    path = createRequire(parent).resolve(name);
  } catch (thrown) {
    if (errorCode(thrown) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') return undefined;
  }
  if (path !== undefined && !/\.[cm]?ts$/.test(path))
    return isAbsolute(path) ? import(pathToFileURL(path).href) : undefined;
  // TypeScript, or a package that exports only to `import`.
  const { createImporter } = await import('../../input/importer.js');
  return createImporter(parent).import(path ?? name, { try: path === undefined ? true : undefined });
}

/** Schema objects from two copies of graphql do not mix, so they are made with the copy that the plugins will load. */
export async function projectGraphql(root: string): Promise<Graphql> {
  return ((await importFrom(root, 'graphql')) as Graphql | undefined) ?? import('graphql');
}

/** The names that GraphQL Code Generator tries, in its order. */
function candidatesFor(name: string): string[] {
  if (name.startsWith('.') || isAbsolute(name)) return [name];
  const packages = ['@graphql-codegen/', 'graphql-codegen-', 'codegen-'].flatMap((prefix) =>
    ['', '-template', '-plugin'].map((suffix) => prefix + name + suffix),
  );
  return [...packages, name, `./${name}`];
}

/** What to install for a name. A path has nothing. */
function packageOf(name: string): string | undefined {
  if (/^\.|\.[cm]?[jt]s$/.test(name) || isAbsolute(name) || name.startsWith('axolotl-codegen')) return undefined;
  return /^@|codegen/.test(name) ? name : `@graphql-codegen/${name}`;
}

export async function loadPlugin(
  root: string,
  { name, place }: PluginUse,
  { key }: PluginOutput,
): Promise<CodegenPlugin | Diagnostic> {
  let found = false;
  try {
    for (const candidate of candidatesFor(name)) {
      const module = (await importFrom(root, candidate)) as (CodegenPlugin & { default?: CodegenPlugin }) | undefined;
      const plugin = [module, module?.default].find((exported) => typeof exported?.plugin === 'function');
      if (plugin) return plugin;
      // Without @graphql-codegen/typescript, the name "typescript" finds the compiler.
      found ||= module !== undefined && (candidate !== name || packageOf(name) !== `@graphql-codegen/${name}`);
    }
  } catch (thrown) {
    return diagnose(pluginFailed(name, key, errorMessage(thrown)), place);
  }
  return diagnose(found ? notAPlugin(name) : pluginMissing(name, packageOf(name)), place);
}

type PresetModule = Partial<Types.OutputPreset> & { preset?: PresetModule; default?: PresetModule };

export async function loadPreset(
  root: string,
  { name, place }: PluginUse,
  { key }: PluginOutput,
): Promise<Types.OutputPreset | Diagnostic> {
  if (name.includes('gcg-typescript-resolver-files')) return diagnose(serverPreset(name), place);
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
      // A folder of the project may well be called "client".
      found ||= module !== undefined && candidate !== `./${name}`;
    }
  } catch (thrown) {
    return diagnose(presetFailed(name, key, errorMessage(thrown)), place);
  }
  const packageName = packageOf(name);
  const suffix = packageName === name || name.endsWith('-preset') ? '' : '-preset';
  return diagnose(found ? notAPreset(name) : presetMissing(name, packageName && packageName + suffix), place);
}

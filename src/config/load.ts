import { dirname, join, resolve } from 'node:path';
import { diagnose, hasErrors, type DenyWarningsOption, type Diagnostic } from '../diagnostics/diagnostic.js';
import { projectAbove, projectMissing } from '../diagnostics/messages/config.js';
import { asOnDisk, isFile, relativePath, statOf } from '../input/paths.js';
import { readText } from '../input/read-text.js';
import { CONFIG_FILE, type Config } from './config.js';
import { parseJson } from './json-file.js';
import { checkSchemaUrls } from './schema-urls.js';
import { readSettings } from './settings.js';
import { validateConfig } from './validate-config.js';

export interface ProjectOptions extends DenyWarningsOption {
  /** The folder that holds axolotl.json. By default, the current one. */
  cwd?: string;
  /** Replaces the config's `schema`. */
  schema?: string;
  /** Replaces the config's `models`. */
  models?: string;
  /** Called as each step of the work begins. */
  onProgress?: (step: string) => void;
}

export interface LoadOptions extends ProjectOptions {
  /** `schema` is the whole input, whatever modules the config has. */
  ignoreModules?: boolean;
  /** A missing axolotl.json is an error, and no reason to fall back on the defaults. */
  needsConfig?: boolean;
  /** Read in place of axolotl.json, to try a config that is not written yet. */
  configText?: string;
}

export function projectRoot(options: ProjectOptions): string {
  return resolve(options.cwd ?? '.');
}

/** For a folder that is no project itself: the error that names the nearest one above it, if there is one. */
function findProjectAbove(root: string, lacking: string): Diagnostic | undefined {
  for (let below = root, folder = dirname(root); folder !== below; below = folder, folder = dirname(folder)) {
    const path = join(folder, CONFIG_FILE);
    if (isFile(path))
      return diagnose(projectAbove(lacking, relativePath(root, path), relativePath(process.cwd(), folder)));
  }
  return undefined;
}

export function loadConfig(options: LoadOptions, diagnostics: Diagnostic[]): Config | undefined {
  const root = projectRoot(options);
  if (!statOf(root)?.isDirectory()) return void diagnostics.push(diagnose(projectMissing(options.cwd ?? root)));

  const path = join(root, CONFIG_FILE);
  const { configText } = options;
  const exists = configText === undefined && (options.needsConfig || statOf(path) !== undefined);
  const configAbove = exists && !statOf(path) && findProjectAbove(root, CONFIG_FILE);
  if (configAbove) return void diagnostics.push(configAbove);
  const file = exists ? readText(root, path, diagnostics) : { path: CONFIG_FILE, text: configText ?? '{}' };
  const json = file && parseJson(file, diagnostics);
  if (!json) return undefined;
  const urls = checkSchemaUrls(json, options.schema);
  for (const diagnostic of urls.length > 0 ? urls : validateConfig(json)) diagnostics.push(diagnostic);
  if (hasErrors(diagnostics)) return undefined;

  const config = readSettings(
    root,
    { ...json, pathOf: (node) => asOnDisk(root, json.pathOf(node)) },
    options,
    diagnostics,
  );
  if (hasErrors(diagnostics)) return undefined;
  if (exists || configText !== undefined) return config;
  const paths = { schema: relativePath(root, config.schema), models: relativePath(root, config.models) };
  const hasNoSchema = config.modules[0].sources[0].literal && !statOf(config.schema);
  const above = hasNoSchema && findProjectAbove(root, `${CONFIG_FILE} and no ${paths.schema}`);
  if (above) return void diagnostics.push(above);
  return { ...config, defaultConfigText: `${JSON.stringify(paths, null, 2)}\n` };
}

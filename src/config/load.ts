import { diagnose, hasErrors, type DenyWarningsOption, type Diagnostic } from '../diagnostics/diagnostic.js';
import { projectInParentFolder, projectMissing } from '../diagnostics/messages/config.js';
import { isFile, matchUnicodeOnDisk, relativePath, tryStat } from '../input/paths.js';
import { dirname, join, resolve, workingDirectory } from '../input/portable-path.js';
import { readText } from '../input/read-text.js';
import { CONFIG_FILE, type Config } from './config.js';
import { getChild, objectEntries, parseJson, type JsonFile } from './json-file.js';
import { readSettings } from './settings.js';
import { checkSchemaUrls, validateConfig } from './validate-config.js';

export interface ProjectOptions extends DenyWarningsOption {
  /** The folder that contains axolotl.json. Defaults to the working directory. */
  cwd?: string;
  /** Overrides the config's `schema`. */
  schema?: string;
  /** True if `schema` comes from SCHEMA_PATH. It is then ignored by a config in which only the outputs have a schema. */
  isSchemaFromEnvironment?: boolean;
  /** Overrides the config's `models`. */
  models?: string;
  /** Called with the name of each step when that step begins. */
  onProgress?: (step: string) => void;
}

export interface LoadOptions extends ProjectOptions {
  /** Ignore the config's `federation` modules, and read only `schema`. */
  ignoreModules?: boolean;
  /** Report an error if axolotl.json is missing, instead of using the defaults. */
  needsConfig?: boolean;
  /** Text to use instead of axolotl.json, to try out a config before writing it. */
  configText?: string;
}

export function projectRoot(options: ProjectOptions): string {
  return resolve(options.cwd ?? '.');
}

/** For a command run in a project's subfolder: returns an error naming the nearest ancestor with an axolotl.json. */
function checkParentConfig(root: string, missingFiles: string): Diagnostic | undefined {
  for (let below = root, folder = dirname(root); folder !== below; below = folder, folder = dirname(folder)) {
    const path = join(folder, CONFIG_FILE);
    if (isFile(path))
      return diagnose(
        projectInParentFolder(missingFiles, relativePath(root, path), relativePath(workingDirectory(), folder)),
      );
  }
  return undefined;
}

/** True if the config has no top-level schema, and each output names its own. */
function hasOnlyOutputSchemas({ tree }: JsonFile): boolean {
  const schema = getChild(tree, 'schema');
  if (getChild(tree, 'federation') || (schema && schema.children?.length !== 0)) return false;
  const outputs = objectEntries(getChild(tree, 'generates'));
  return outputs.length > 0 && outputs.every(([, output]) => getChild(output, 'schema'));
}

export function loadConfig(options: LoadOptions, diagnostics: Diagnostic[]): Config | undefined {
  const root = projectRoot(options);
  if (!tryStat(root)?.isDirectory()) return void diagnostics.push(diagnose(projectMissing(options.cwd ?? root)));

  const path = join(root, CONFIG_FILE);
  const { configText } = options;
  const exists = configText === undefined && (options.needsConfig || tryStat(path) !== undefined);
  const configAbove = exists && !tryStat(path) && checkParentConfig(root, CONFIG_FILE);
  if (configAbove) return void diagnostics.push(configAbove);
  const file = exists ? readText(root, path, diagnostics) : { path: CONFIG_FILE, text: configText ?? '{}' };
  const json = file && parseJson(file, diagnostics);
  if (!json) return undefined;
  const schema = options.isSchemaFromEnvironment && hasOnlyOutputSchemas(json) ? undefined : options.schema;
  const urls = checkSchemaUrls(json, schema);
  for (const diagnostic of urls.length > 0 ? urls : validateConfig(json)) diagnostics.push(diagnostic);
  if (hasErrors(diagnostics)) return undefined;

  const normalizedJson: JsonFile = { ...json, pathOf: (node) => matchUnicodeOnDisk(root, json.pathOf(node)) };
  const config = readSettings(root, normalizedJson, { ...options, schema }, diagnostics);
  if (hasErrors(diagnostics)) return undefined;
  if (exists || configText !== undefined) return config;
  const paths = { schema: relativePath(root, config.schema), models: relativePath(root, config.models) };
  const hasNoSchema = config.modules[0].sources[0].literal && !tryStat(config.schema);
  const above = hasNoSchema && checkParentConfig(root, `${CONFIG_FILE} and no ${paths.schema}`);
  if (above) return void diagnostics.push(above);
  return { ...config, defaultConfigText: `${JSON.stringify(paths, null, 2)}\n` };
}

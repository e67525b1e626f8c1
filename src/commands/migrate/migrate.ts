import { CONFIG_FILE } from '../../config/config.js';
import { projectRoot, type ProjectOptions } from '../../config/load.js';
import { diagnose, hasErrors, isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { projectMissing } from '../../diagnostics/messages/config.js';
import { configExists, noOutputCarried, nothingGenerated } from '../../diagnostics/messages/migrate.js';
import { tryStat } from '../../input/paths.js';
import { join } from '../../input/portable-path.js';
import { write } from '../../output/write.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { rebuild, type BuildResult } from '../build/build.js';
import type { ConfigObject } from './config-values.js';
import { convertConfig } from './convert.js';
import { withoutUnusedLoaderSettings } from './loader-settings.js';
import type { FindConfigOptions } from './find-config.js';
import { keepPrettierDefaults } from './prettier-outputs.js';

export interface MigrateOptions extends FindConfigOptions, Omit<ProjectOptions, 'schema' | 'models'> {
  /** Overwrite an existing axolotl.json. */
  force?: boolean;
}

export interface MigrateResult extends BuildResult {
  /** The path of the migrated config, relative to the project root. */
  source?: string;
}

const PRELUDES = ['apollo-federation', 'appsync'];

/** Adds the `prelude` or `partial` setting that the diagnostics suggest. Returns undefined if nothing is new. */
export function addSuggestedSettings(settings: ConfigObject, found: readonly Diagnostic[]): ConfigObject | undefined {
  const { schema, prelude = [], partial, ...rest } = settings as ConfigObject & { prelude?: string[] };
  const unknown = found.filter(({ code }) => code === 'unknown-directive' || code === 'unknown-type');
  const wanted = PRELUDES.filter(
    (name) => !prelude.includes(name) && unknown.some(({ fix }) => fix.includes(`"prelude": ["${name}"]`)),
  );
  // Try a prelude first, because it may make `partial` unnecessary.
  if (wanted.length > 0) return { schema, prelude: [...prelude, ...wanted], partial, ...rest };
  if (partial || !found.some(({ fix }) => fix.includes('"partial": true'))) return undefined;
  return { schema, prelude: settings.prelude, partial: true, ...rest };
}

async function formatConfig(settings: ConfigObject): Promise<string> {
  const { format } = await import('prettier');
  return format(JSON.stringify(settings, null, 2), { parser: 'json' });
}

/**
 * Does a dry-run build, and repeats it with any settings that its diagnostics suggest. Reports the remaining
 * diagnostics as warnings, and returns the final config text. A build that passes with no files is an error.
 */
async function runTrialBuild(cwd: string, settings: ConfigObject, diagnostics: Diagnostic[]): Promise<string> {
  const options = { cwd, configText: await formatConfig(settings), dryRun: true };
  const { ok, files, diagnostics: found } = await rebuild(options, createBuildCache());
  const fixed = addSuggestedSettings(settings, found);
  if (fixed) return runTrialBuild(cwd, fixed, diagnostics);
  for (const diagnostic of found) diagnostics.push({ ...diagnostic, severity: 'warning' });
  if (ok && files.length === 0) diagnostics.push(diagnose(nothingGenerated()));
  return formatConfig(withoutUnusedLoaderSettings(settings, found));
}

/** Converts a GraphQL Code Generator config to an equivalent axolotl.json. Writes no other file. */
export async function migrate(options: MigrateOptions = {}): Promise<MigrateResult> {
  const root = projectRoot(options);
  const path = join(root, CONFIG_FILE);
  const diagnostics: Diagnostic[] = [];
  const failed: MigrateResult = { ok: false, diagnostics, files: [] };
  if (!tryStat(root)?.isDirectory()) diagnostics.push(diagnose(projectMissing(options.cwd ?? root)));
  else if (!options.force && tryStat(path)) diagnostics.push(diagnose(configExists(), CONFIG_FILE));
  if (hasErrors(diagnostics)) return failed;

  options.onProgress?.('Reading the config');
  // Imported lazily because it loads the YAML parser, which no other export of this package needs.
  const { findCodegenConfig: findSource } = await import('./find-config.js');
  const source = await findSource(root, options, diagnostics);
  // Add no top-level schema that the old config did not have, because SCHEMA_PATH would override it.
  const converted = source && convertConfig(root, source, diagnostics, { sharesSchemas: false });
  if (converted && !converted.settings.generates && !hasErrors(diagnostics))
    diagnostics.push(diagnose(noOutputCarried(), source.path));
  if (!converted || hasErrors(diagnostics)) return { ...failed, source: source?.path };

  options.onProgress?.('Trying a build');
  const settings = await keepPrettierDefaults(root, converted.settings);
  const text = await (converted.isSchemaMissing ? formatConfig(settings) : runTrialBuild(root, settings, diagnostics));
  if (hasErrors(diagnostics)) return { ...failed, source: source.path };
  const file = { path, text, description: 'the config', basedOn: options.force ? undefined : null };
  const files = write({ root, files: [file], inputs: [join(root, source.path)] }, {}, createBuildCache(), diagnostics);
  return { ok: isSuccess(diagnostics, options), diagnostics, files, source: source.path };
}

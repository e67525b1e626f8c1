import { join } from 'node:path';
import { CONFIG_FILE } from '../../config/config.js';
import { projectRoot, type ProjectOptions } from '../../config/load.js';
import { diagnose, hasErrors, isSuccess, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { projectMissing } from '../../diagnostics/messages/config.js';
import { configExists } from '../../diagnostics/messages/migrate.js';
import { statOf } from '../../input/paths.js';
import { write } from '../../output/write.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { rebuild, type BuildResult } from '../build/build.js';
import type { Fields } from './config-values.js';
import { convert } from './convert.js';
import type { SourceOptions } from './find-config.js';
import { withRemedy } from './suggested-settings.js';

export interface MigrateOptions extends SourceOptions, Omit<ProjectOptions, 'schema' | 'models'> {
  /** Replace an axolotl.json that is there. */
  force?: boolean;
}

export interface MigrateResult extends BuildResult {
  /** The config that was read, relative to the project. */
  source?: string;
}

async function textOf(settings: Fields): Promise<string> {
  const { format } = await import('prettier');
  return format(JSON.stringify(settings, null, 2), { parser: 'json' });
}

/** Builds without writing, again for each setting that the build asks for. What it then finds is for the user. */
async function tryBuilding(cwd: string, settings: Fields, diagnostics: Diagnostic[]): Promise<string> {
  const options = { cwd, configText: await textOf(settings), dryRun: true };
  const { diagnostics: found } = await rebuild(options, createBuildCache());
  const mended = withRemedy(settings, found);
  if (mended) return tryBuilding(cwd, mended, diagnostics);
  for (const diagnostic of found) diagnostics.push({ ...diagnostic, severity: 'warning' });
  return options.configText;
}

/** Writes the axolotl.json that does what a config of GraphQL Code Generator did, and no other file. */
export async function migrate(options: MigrateOptions = {}): Promise<MigrateResult> {
  const root = projectRoot(options);
  const path = join(root, CONFIG_FILE);
  const diagnostics: Diagnostic[] = [];
  const failed: MigrateResult = { ok: false, diagnostics, files: [] };
  if (!statOf(root)?.isDirectory()) diagnostics.push(diagnose(projectMissing(options.cwd ?? root)));
  else if (!options.force && statOf(path)) diagnostics.push(diagnose(configExists(), CONFIG_FILE));
  if (hasErrors(diagnostics)) return failed;

  options.onProgress?.('Reading the config');
  // It loads the YAML parser, which no other export of the package needs.
  const { findSource } = await import('./find-config.js');
  const source = await findSource(root, options, diagnostics);
  const converted = source && convert(root, source, diagnostics);
  if (!converted || hasErrors(diagnostics)) return { ...failed, source: source?.path };

  options.onProgress?.('Trying a build');
  const { settings, awaitsSchema } = converted;
  const text = await (awaitsSchema ? textOf(settings) : tryBuilding(root, settings, diagnostics));
  const file = { path, text, description: 'the config', basedOn: options.force ? undefined : null };
  const files = write({ root, files: [file], inputs: [join(root, source.path)] }, {}, createBuildCache(), diagnostics);
  return { ok: isSuccess(diagnostics, options), diagnostics, files, source: source.path };
}

import { diagnose, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/migrate.js';
import { resolve } from '../../input/portable-path.js';
import { isConfigObject, isUnset, nonJsonKind, type ConfigObject } from './config-values.js';
import { matchesFile, rebase, type Migration } from './context.js';
import type { CodegenConfig } from './find-config.js';
import { convertHooks } from './hooks.js';
import { LOADER_KEYS, withLoaderSettings } from './loader-settings.js';
import { canMigrate, convertOutput, readOutputs, type CodegenOutput } from './outputs.js';
import { convertDocuments, readPointers, toStringOrList, type Pointer } from './pointers.js';
import { commonSchema, createSchemaConverter, samePath } from './schemas.js';
import { redact } from './secrets.js';
import { copySetting, copySettings, omitIfEmpty, reportUnsupported } from './settings.js';

export interface Conversion {
  /** The content of the new axolotl.json. */
  settings: ConfigObject;
  /** True if the user still has to pull or save a schema file, so a trial build is not possible. */
  isSchemaMissing: boolean;
}

function schemaPointers(owner: string, { schema }: ConfigObject, isNeeded: boolean): Pointer[] {
  // An explicit `undefined` usually comes from `schema: process.env.API_URL` when the variable is not set.
  return readPointers(owner, 'schema', isNeeded && nonJsonKind(schema) === 'undefined' ? [schema] : schema);
}

/** Returns the candidate base folder in which the most config paths match files. The first one wins a tie. */
function chooseBaseFolder({ bases }: CodegenConfig, pointers: readonly Pointer[]): string {
  if (new Set(bases).size === 1) return bases[0];
  const paths = pointers.filter(({ obstacle, text }) => !obstacle && !text.startsWith('!'));
  const counts = bases.map((base) => paths.filter(({ text }) => matchesFile(base, text)).length);
  return bases[counts.indexOf(Math.max(...counts))];
}

/**
 * Returns the plugin settings that all outputs share. As in the GraphQL Code Generator CLI, the top-level
 * `emitLegacyCommonJSImports` and `importExtension` override those in `config`, even when they are not set.
 */
function sharedSettings(migration: Migration, config: ConfigObject): ConfigObject {
  const shared = copySettings(migration, '', 'config', config.config);
  if (shared.commentDescriptions) migration.report(messages.loaderSettingIgnored('commentDescriptions'));
  for (const key of ['emitLegacyCommonJSImports', 'importExtension'])
    shared[key] = isUnset(config[key]) ? undefined : copySetting(migration, '', key, config[key]);
  return shared;
}

const HANDLED_KEYS =
  'schema documents generates hooks config pluckConfig cwd emitLegacyCommonJSImports importExtension';

/** @param sharesSchemas if the config has no top-level `schema`, make one of the files that all outputs have in common */
export function convertConfig(
  root: string,
  source: CodegenConfig,
  diagnostics: Diagnostic[],
  { sharesSchemas = true } = {},
): Conversion | undefined {
  const { config, secrets } = source;
  const report = (found: Message): undefined =>
    void diagnostics.push(diagnose({ ...found, message: redact(found.message, secrets) }, source.path));
  const allOutputs = isConfigObject(config.generates) ? readOutputs(config.generates) : [];
  if (allOutputs.length === 0) return report(messages.noOutputs(source.path));

  const needsTopLevel = allOutputs.some(({ fields }) => isUnset(fields.schema));
  const topLevel = schemaPointers('', config, needsTopLevel);
  const ownPointers = ({ name, fields }: CodegenOutput): Pointer[] =>
    schemaPointers(name, fields, topLevel.length === 0);
  const withoutSchema = topLevel.length === 0 && allOutputs.find((output) => ownPointers(output).length === 0);
  if (withoutSchema) return report(messages.noSchema(withoutSchema.name));

  const documents = readPointers('', 'documents', config.documents);
  const pointers = [...topLevel, ...allOutputs.flatMap(ownPointers), ...documents];
  const migration: Migration = { root, base: chooseBaseFolder(source, pointers), secrets, report };
  const used = [...pointers.map(({ text }) => text), ...allOutputs.map(({ key }) => key)];
  const schemas = createSchemaConverter(migration, new Set(used.map((path) => resolve(migration.base, path))));

  const outputs = allOutputs.filter((output) => canMigrate(migration, output));
  // If no output can be migrated, still migrate their schemas.
  const ownSchemas = (outputs.length > 0 ? outputs : allOutputs).map((output) => schemas.toPaths(ownPointers(output)));
  const common = topLevel.length > 0 ? schemas.toPaths(topLevel) : commonSchema(sharesSchemas ? ownSchemas : []);
  const shared = sharedSettings(migration, config);
  const generates = outputs.map((output, index) => {
    const added = ownSchemas[index].filter((path) => !common.some((other) => samePath(path, other)));
    return [rebase(migration, output.key), convertOutput(migration, output, shared, added)] as const;
  });

  const settings = {
    schema: toStringOrList(common) ?? [],
    models: false,
    documents: toStringOrList(convertDocuments(migration, '', config.documents)),
    // In the GraphQL Code Generator CLI, `config.pluckConfig` overrides the top-level `pluckConfig`.
    pluckConfig: omitIfEmpty(
      isConfigObject(shared.pluckConfig)
        ? shared.pluckConfig
        : copySettings(migration, '', 'pluckConfig', config.pluckConfig),
    ),
    generates: omitIfEmpty(Object.fromEntries(generates)),
  };
  const unhandled = Object.entries(config).filter(
    ([key]) => !HANDLED_KEYS.split(' ').includes(key) && !LOADER_KEYS.includes(key),
  );
  reportUnsupported(migration, '', Object.fromEntries(unhandled));
  const prettier = convertHooks(migration, '', config.hooks);
  return {
    settings: withLoaderSettings(migration, config, { ...settings, prettier }),
    isSchemaMissing: schemas.missingFiles.size > 0,
  };
}

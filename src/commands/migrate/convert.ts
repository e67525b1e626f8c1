import { resolve } from 'node:path';
import { diagnose, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/migrate.js';
import { isAbsent, isFields, opaqueKind, type Fields } from './config-values.js';
import { matchesFile, rebase, type Context } from './context.js';
import type { Source } from './find-config.js';
import { canCarry, convertOutput, oldOutputs, type OldOutput } from './outputs.js';
import { documentsOf, pointersOf, shortList, type Pointer } from './pointers.js';
import { commonSchema, createSchemaCarrier, samePath } from './schemas.js';
import { redact } from './secrets.js';
import { carry, carryFields, reportRest, unlessEmpty } from './settings.js';

export interface Converted {
  /** What axolotl.json is to hold. */
  settings: Fields;
  /** A schema file has yet to be pulled or saved, so there is nothing to build from. */
  awaitsSchema: boolean;
}

function schemaPointers(owner: string, { schema }: Fields, isNeeded: boolean): Pointer[] {
  // As from `schema: process.env.API_URL`, where that is not set.
  return pointersOf(owner, 'schema', isNeeded && opaqueKind(schema) === 'undefined' ? [schema] : schema);
}

/** The first folder from which the config's paths lead to files. */
function baseOf({ bases }: Source, pointers: readonly Pointer[]): string {
  if (new Set(bases).size === 1) return bases[0];
  const paths = pointers.filter(({ obstacle, text }) => !obstacle && !text.startsWith('!'));
  const counts = bases.map((base) => paths.filter(({ text }) => matchesFile(base, text)).length);
  return bases[counts.indexOf(Math.max(...counts))];
}

/** As in the CLI, two keys come from the top of the config, and hide those of `config` even where they are not set. */
function sharedSettings(context: Context, config: Fields): Fields {
  const shared = carryFields(context, '', 'config', config.config);
  if (shared.sort === false) context.report(messages.loaderSetting('sort'));
  if (shared.commentDescriptions) context.report(messages.loaderSetting('commentDescriptions'));
  for (const key of ['emitLegacyCommonJSImports', 'importExtension'])
    shared[key] = isAbsent(config[key]) ? undefined : carry(context, '', key, config[key]);
  return shared;
}

const CARRIED = 'schema documents generates config pluckConfig cwd emitLegacyCommonJSImports importExtension'.split(
  ' ',
);

export function convert(root: string, source: Source, diagnostics: Diagnostic[]): Converted | undefined {
  const { config, secrets } = source;
  const report = (found: Message): undefined =>
    void diagnostics.push(diagnose({ ...found, message: redact(found.message, secrets) }, source.path));
  const all = isFields(config.generates) ? oldOutputs(config.generates) : [];
  if (all.length === 0) return report(messages.noOutputs(source.path));

  const needsTop = all.some(({ fields }) => isAbsent(fields.schema));
  const top = schemaPointers('', config, needsTop);
  const ownPointers = ({ name, fields }: OldOutput): Pointer[] => schemaPointers(name, fields, top.length === 0);
  const lacking = top.length === 0 && all.find((output) => ownPointers(output).length === 0);
  if (lacking) return report(messages.noSchema(lacking.name));

  const pointers = [...top, ...all.flatMap(ownPointers), ...pointersOf('', 'documents', config.documents)];
  const context: Context = { root, base: baseOf(source, pointers), secrets, report };
  const used = [...pointers.map(({ text }) => text), ...all.map(({ key }) => key)];
  const schemas = createSchemaCarrier(context, new Set(used.map((path) => resolve(context.base, path))));

  const outputs = all.filter((output) => canCarry(context, output));
  // With no output left, the schema is still worth having.
  const ownSchemas = (outputs.length > 0 ? outputs : all).map((output) => schemas.pathsOf(ownPointers(output)));
  const common = top.length > 0 ? schemas.pathsOf(top) : commonSchema(ownSchemas);
  const shared = sharedSettings(context, config);
  const generates = outputs.flatMap((output, index) => {
    const own = ownSchemas[index];
    const added = own.filter((path) => !common.some((other) => samePath(path, other)));
    return [[rebase(context, output.key), convertOutput(context, output, shared, added)] as const];
  });

  const settings = {
    schema: shortList(common) ?? [],
    models: false,
    documents: shortList(documentsOf(context, '', config.documents)),
    // The CLI's loaders get `config` laid over the top level.
    pluckConfig: unlessEmpty(
      isFields(shared.pluckConfig) ? shared.pluckConfig : carryFields(context, '', 'pluckConfig', config.pluckConfig),
    ),
    generates: unlessEmpty(Object.fromEntries(generates)),
  };
  reportRest(context, '', Object.fromEntries(Object.entries(config).filter(([key]) => !CARRIED.includes(key))));
  return { settings, awaitsSchema: schemas.awaited.size > 0 };
}

import type { Node } from 'jsonc-parser';
import { resolve } from 'node:path';
import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import {
  badTypeText,
  mappersNeedStrict,
  modelsNeeded,
  notTypeScript,
  schemaNeeded,
  supergraphNotOneFile,
} from '../diagnostics/messages/config.js';
import { searchOf, type Pattern } from '../input/patterns.js';
import type {
  Config,
  ImportExtension,
  ModelsOptions,
  ModuleConfig,
  Prelude,
  ScalarMapping,
  TypeReference,
  WrittenType,
} from './config.js';
import { readGeneratorSettings } from './generators.js';
import { childOf, entriesOf, patternsOf, valueOf, type JsonFile } from './json-file.js';
import { isPlainName, parseTypeReference } from './type-reference.js';

/** @param root what relative imports are relative to; without it they are kept as written */
export function readModelsOptions(root: string | undefined, json: JsonFile, diagnostics: Diagnostic[]): ModelsOptions {
  const setting = (key: string): unknown => childOf(json.tree, key)?.value;
  const typesToParse: WrittenType[] = [];

  function typeOf(node: Node): TypeReference {
    const asPath = json.pathOf(node);
    const text = /^\.\.?\//.test(asPath) ? asPath : (node.value as string);
    const reference = parseTypeReference(root, text);
    if (!reference) diagnostics.push(diagnose(badTypeText(text), json.placeOf(node)));
    else if (!isPlainName(reference)) typesToParse.push({ type: reference, text, place: json.placeOf(node) });
    return reference ?? { kind: 'inline', text: 'unknown' };
  }

  const scalars = new Map<string, ScalarMapping>();
  for (const [key, value] of entriesOf(childOf(json.tree, 'scalars'))) {
    const input = typeOf(childOf(value, 'input') ?? value);
    const output = value.type === 'object' ? typeOf(childOf(value, 'output')!) : input;
    scalars.set(key.value as string, { input, output, place: json.placeOf(key) });
  }
  const strict = (setting('strict') ?? false) as ModelsOptions['strict'];
  const mappers = entriesOf(childOf(json.tree, 'mappers')).map(
    ([key, value]) => [key.value as string, { type: typeOf(value), place: json.placeOf(key) }] as const,
  );
  if (!strict && mappers.length > 0) diagnostics.push(diagnose(mappersNeedStrict(), mappers[0][1].place));
  const context = childOf(json.tree, 'context');
  return {
    strict,
    mappers: new Map(mappers),
    enums: setting('enums') === 'const' ? 'const' : 'enum',
    scalars,
    importExtension: (setting('importExtension') ?? (setting('deno') ? '.ts' : '.js')) as ImportExtension,
    context: context && { type: typeOf(context), place: json.placeOf(context) },
    typesToParse,
  };
}

function preludeOf(pattern: Pattern): Prelude {
  const { text: name } = pattern;
  return name === 'apollo-federation' || name === 'appsync' ? { name } : { name: 'files', pattern };
}

/** The supergraph and its folder need not exist yet, so `[id]` is taken for a name. */
function checkSupergraphPath(root: string, { text, place }: Pattern, list: Place | undefined): Diagnostic[] {
  if (list) return [diagnose(supergraphNotOneFile('a list'), list)];
  const { glob = '' } = searchOf(root, { text });
  return /[*?|]|\{.*,/.test(glob) ? [diagnose(supergraphNotOneFile('a glob'), place)] : [];
}

/** Turns a config whose shape has been checked into settings. */
export function readSettings(
  root: string,
  json: JsonFile,
  overrides: { schema?: string; models?: string; ignoreModules?: boolean },
  diagnostics: Diagnostic[],
): Config {
  function pathSetting(key: 'schema' | 'models', fallback: string): Pattern {
    const given = overrides[key];
    if (given) return { text: given.replaceAll('\\', '/') };
    const node = childOf(json.tree, key);
    return patternsOf(json, node?.value === false ? undefined : node)[0] ?? { text: fallback };
  }

  function typeScriptPath({ text, place }: Pattern, key = 'models'): string {
    if (!/\.([cm]?ts|tsx)$/.test(text)) diagnostics.push(diagnose(notTypeScript(key, text, !place), place));
    return resolve(root, text);
  }

  const schema = pathSetting('schema', 'schema.graphql');
  const models = typeScriptPath(pathSetting('models', 'src/models.ts'));
  const federation = (childOf(json.tree, 'federation')?.children ?? []).map((entry): ModuleConfig => ({
    sources: patternsOf(json, childOf(entry, 'schema')),
    models: typeScriptPath(patternsOf(json, childOf(entry, 'models'))[0]),
  }));
  const [typeDefs] = patternsOf(json, childOf(json.tree, 'typeDefs'));
  const entry = childOf(json.tree, 'resolvers');
  const pluckConfig = childOf(json.tree, 'pluckConfig');
  const federated = federation.length > 0 && !overrides.ignoreModules;
  const schemaNode = overrides.schema ? undefined : childOf(json.tree, 'schema');
  const list = schemaNode?.type === 'array' ? schemaNode : undefined;
  if (federated) diagnostics.push(...checkSupergraphPath(root, schema, list && json.placeOf(list)));
  const listed = patternsOf(json, list);
  const sources =
    list && listed.length !== 1 ? listed : [{ ...schema, literal: searchOf(root, schema).glob === undefined }];

  const options = readModelsOptions(root, json, diagnostics);
  const modelsNode = childOf(json.tree, 'models');
  const modelsPlace = modelsNode && json.placeOf(modelsNode);
  const writesModels = Boolean(overrides.models) || modelsNode?.value !== false;
  if (!writesModels && federated && options.strict === 'supergraph')
    diagnostics.push(diagnose(modelsNeeded('"strict": "supergraph"'), modelsPlace));
  const generators = readGeneratorSettings(
    root,
    sources.length === 1 ? resolve(root, schema.text) : undefined,
    json,
    diagnostics,
  );
  const hasNoCommonSchema = !federated && sources.length === 0;
  const needNone = generators.generates.length > 0 && generators.generates.every((output) => output.schema.length > 0);
  if (hasNoCommonSchema && (writesModels || !needNone)) diagnostics.push(diagnose(schemaNeeded(), json.placeOf(list!)));
  return {
    ...options,
    ...generators,
    root,
    schema: resolve(root, schema.text),
    models,
    typeDefs: typeDefs && typeScriptPath(typeDefs, 'typeDefs'),
    writesModels,
    modelsPlace,
    prelude: patternsOf(json, childOf(json.tree, 'prelude')).map(preludeOf),
    partial: hasNoCommonSchema || childOf(json.tree, 'partial')?.value === true,
    pluckConfig: pluckConfig ? (valueOf(pluckConfig) as Config['pluckConfig']) : {},
    federated,
    resolvers: entry && { path: resolve(root, json.pathOf(entry)), place: json.placeOf(entry) },
    ignore: patternsOf(json, childOf(json.tree, 'ignore')),
    prettier: childOf(json.tree, 'prettier')?.value as boolean | undefined,
    modules: federated ? federation : [{ sources, models }],
  };
}

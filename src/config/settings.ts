import type { Node } from 'jsonc-parser';
import { diagnose, type Diagnostic, type Place } from '../diagnostics/diagnostic.js';
import {
  badTypeText,
  mappersRequireStrict,
  modelsNeeded,
  notTypeScript,
  schemaNeeded,
  supergraphNotOneFile,
} from '../diagnostics/messages/config.js';
import { splitPattern, type Pattern } from '../input/patterns.js';
import { resolve, withForwardSlashes } from '../input/portable-path.js';
import type {
  Config,
  ImportExtension,
  LocatedTypeReference,
  ModelsOptions,
  ModuleConfig,
  Prelude,
  ScalarMapping,
  TypeReference,
} from './config.js';
import { readGeneratorSettings } from './generators.js';
import { getChild, nodeValue, objectEntries, readPatterns, type JsonFile } from './json-file.js';
import { readLoaderSettings } from './loader-settings.js';
import { isPlainName, parseTypeReference } from './type-reference.js';

/** @param root the folder that relative imports are resolved from. If undefined, they are kept as written */
export function readModelsOptions(root: string | undefined, json: JsonFile, diagnostics: Diagnostic[]): ModelsOptions {
  const setting = (key: string): unknown => getChild(json.tree, key)?.value;
  const typesToParse: LocatedTypeReference[] = [];

  function readType(node: Node): TypeReference {
    const asPath = json.pathOf(node);
    const text = /^\.\.?\//.test(asPath) ? asPath : (node.value as string);
    const reference = parseTypeReference(root, text);
    if (!reference) diagnostics.push(diagnose(badTypeText(text), json.placeOf(node)));
    else if (!isPlainName(reference)) typesToParse.push({ type: reference, text, place: json.placeOf(node) });
    return reference ?? { kind: 'inline', text: 'unknown' };
  }

  const scalars = new Map<string, ScalarMapping>();
  for (const [key, value] of objectEntries(getChild(json.tree, 'scalars'))) {
    const input = readType(getChild(value, 'input') ?? value);
    const output = value.type === 'object' ? readType(getChild(value, 'output')!) : input;
    scalars.set(key.value as string, { input, output, place: json.placeOf(key) });
  }
  const strict = (setting('strict') ?? false) as ModelsOptions['strict'];
  const mappers = objectEntries(getChild(json.tree, 'mappers')).map(
    ([key, value]) => [key.value as string, { type: readType(value), place: json.placeOf(key) }] as const,
  );
  if (!strict && mappers.length > 0) diagnostics.push(diagnose(mappersRequireStrict(), mappers[0][1].place));
  const context = getChild(json.tree, 'context');
  return {
    strict,
    mappers: new Map(mappers),
    exactMappers: setting('exactMappers') === true,
    enums: setting('enums') === 'const' ? 'const' : 'enum',
    scalars,
    importExtension: (setting('importExtension') ?? (setting('deno') ? '.ts' : '.js')) as ImportExtension,
    context: context && { type: readType(context), place: json.placeOf(context) },
    typesToParse,
  };
}

function toPrelude(pattern: Pattern): Prelude {
  const { text: name } = pattern;
  return name === 'apollo-federation' || name === 'appsync' ? { name } : { name: 'files', pattern };
}

/** Rejects a list or glob as the supergraph path. `[id]` is allowed: it may name a folder that does not exist yet. */
function checkSupergraphPath(root: string, { text, place }: Pattern, list: Place | undefined): Diagnostic[] {
  if (list) return [diagnose(supergraphNotOneFile('a list'), list)];
  const { glob = '' } = splitPattern(root, { text });
  return /[*?|]|\{.*,/.test(glob) ? [diagnose(supergraphNotOneFile('a glob'), place)] : [];
}

/** Converts validated JSON to a `Config`, applying the overrides and the defaults. */
export function readSettings(
  root: string,
  json: JsonFile,
  overrides: { schema?: string; models?: string; ignoreModules?: boolean },
  diagnostics: Diagnostic[],
): Config {
  function pathSetting(key: 'schema' | 'models', fallback: string): Pattern {
    const override = overrides[key];
    if (override) return { text: withForwardSlashes(override) };
    const node = getChild(json.tree, key);
    return readPatterns(json, node?.value === false ? undefined : node)[0] ?? { text: fallback };
  }

  function typeScriptPath({ text, place }: Pattern, key = 'models'): string {
    if (!/\.([cm]?ts|tsx)$/.test(text)) diagnostics.push(diagnose(notTypeScript(key, text, !place), place));
    return resolve(root, text);
  }

  const schema = pathSetting('schema', 'schema.graphql');
  const models = typeScriptPath(pathSetting('models', 'src/models.ts'));
  const federation = (getChild(json.tree, 'federation')?.children ?? []).map((entry): ModuleConfig => ({
    sources: readPatterns(json, getChild(entry, 'schema')),
    models: typeScriptPath(readPatterns(json, getChild(entry, 'models'))[0]),
  }));
  const [typeDefs] = readPatterns(json, getChild(json.tree, 'typeDefs'));
  const entry = getChild(json.tree, 'resolvers');
  const pluckConfig = getChild(json.tree, 'pluckConfig');
  const federated = federation.length > 0 && !overrides.ignoreModules;
  const schemaNode = overrides.schema ? undefined : getChild(json.tree, 'schema');
  const list = schemaNode?.type === 'array' ? schemaNode : undefined;
  if (federated) diagnostics.push(...checkSupergraphPath(root, schema, list && json.placeOf(list)));
  const listed = readPatterns(json, list);
  const sources =
    list && listed.length !== 1 ? listed : [{ ...schema, literal: splitPattern(root, schema).glob === undefined }];

  const options = readModelsOptions(root, json, diagnostics);
  const modelsNode = getChild(json.tree, 'models');
  const modelsPlace = modelsNode && json.placeOf(modelsNode);
  const writesModels = Boolean(overrides.models) || modelsNode?.value !== false;
  if (!writesModels && federated && options.strict === 'supergraph')
    diagnostics.push(diagnose(modelsNeeded('"strict": "supergraph"'), modelsPlace));
  const mainSchema = sources.length === 1 ? resolve(root, schema.text) : undefined;
  const generators = readGeneratorSettings(root, mainSchema, json, diagnostics);
  const hasNoCommonSchema = !federated && sources.length === 0;
  const allHaveOwnSchema =
    generators.generates.length > 0 && generators.generates.every((output) => output.schema.length > 0);
  if (hasNoCommonSchema && (writesModels || !allHaveOwnSchema))
    diagnostics.push(diagnose(schemaNeeded(), json.placeOf(list!)));
  return {
    ...options,
    ...generators,
    ...readLoaderSettings(json),
    root,
    schema: resolve(root, schema.text),
    models,
    typeDefs: typeDefs && typeScriptPath(typeDefs, 'typeDefs'),
    writesModels,
    modelsPlace,
    prelude: readPatterns(json, getChild(json.tree, 'prelude')).map(toPrelude),
    partial: hasNoCommonSchema || getChild(json.tree, 'partial')?.value === true,
    pluckConfig: pluckConfig ? (nodeValue(pluckConfig) as Config['pluckConfig']) : {},
    federated,
    resolvers: entry && { path: resolve(root, json.pathOf(entry)), place: json.placeOf(entry) },
    ignore: readPatterns(json, getChild(json.tree, 'ignore')),
    prettier: getChild(json.tree, 'prettier')?.value as boolean | undefined,
    modules: federated ? federation : [{ sources, models }],
  };
}

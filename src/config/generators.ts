import type { Node } from 'jsonc-parser';
import { diagnose, type Diagnostic, type Message } from '../diagnostics/diagnostic.js';
import { missingKey, wrongValue } from '../diagnostics/messages/config.js';
import { resolve } from '../input/portable-path.js';
import type { GeneratorSettings, PluginEntry, PluginOutput, ZeusClient } from './config.js';
import { getChild, nodeValue, objectEntries, readPatterns, type JsonFile } from './json-file.js';

/**
 * Reads `documents`, `generates` and `zeus` from a validated config.
 * @param mainSchema the path of the supergraph or of the only schema input. Undefined if there is not exactly one
 */
export function readGeneratorSettings(
  root: string,
  mainSchema: string | undefined,
  json: JsonFile,
  diagnostics: Diagnostic[],
): GeneratorSettings {
  const report = (message: Message, node: Node): void => void diagnostics.push(diagnose(message, json.placeOf(node)));

  function readPlugins(item: Node): PluginEntry[] {
    if (item.type === 'string') return [{ name: item.value as string, config: {}, place: json.placeOf(item) }];
    const entries = objectEntries(item);
    const actual = `an object with ${entries.length} keys`;
    if (entries.length !== 1) report(wrongValue('A plugin', 'a name, or an object with one key', actual), item);
    return entries.map(([key, value]) => ({
      name: key.value as string,
      config: nodeValue(value),
      place: json.placeOf(key),
    }));
  }

  function readOutput([keyNode, entry]: [Node, Node]): PluginOutput {
    const key = json.pathOf(keyNode);
    const plugins = entry.type === 'array' ? entry : getChild(entry, 'plugins');
    const preset = getChild(entry, 'preset');
    const presetConfig = getChild(entry, 'presetConfig');
    const config = getChild(entry, 'config');
    if (!key || (!preset && key.endsWith('/')))
      report(wrongValue('A key of "generates"', 'the path of a file', `"${key}"`), keyNode);
    else if (!preset && (presetConfig || !plugins))
      report(missingKey(`"generates.${key}"`, plugins ? 'preset' : 'plugins'), keyNode);
    return {
      path: resolve(root, key),
      key,
      plugins: (plugins?.children ?? []).flatMap(readPlugins),
      config: config ? (nodeValue(config) as PluginOutput['config']) : {},
      documents: readPatterns(json, getChild(entry, 'documents')),
      schema: readPatterns(json, getChild(entry, 'schema')),
      prettier: getChild(entry, 'prettier')?.value as boolean | undefined,
      preset: preset && {
        name: preset.value as string,
        config: presetConfig ? nodeValue(presetConfig) : {},
        place: json.placeOf(preset),
      },
    };
  }

  function readZeusClient(entry: Node): ZeusClient {
    const folder = resolve(root, json.pathOf(getChild(entry, 'generationPath')!), 'zeus');
    const schemaNode = getChild(entry, 'schema');
    const path = schemaNode && resolve(root, json.pathOf(schemaNode));
    return {
      paths: { index: resolve(folder, 'index.ts'), const: resolve(folder, 'const.ts') },
      // If the client uses the project's own schema, skip reading it: the supergraph on disk is from the last build.
      schema: schemaNode && path && path !== mainSchema ? { path, namedAt: json.placeOf(schemaNode) } : undefined,
      esModule: getChild(entry, 'esModule')?.value === true,
      deno: getChild(entry, 'deno')?.value === true,
    };
  }

  return {
    documents: readPatterns(json, getChild(json.tree, 'documents')),
    generates: objectEntries(getChild(json.tree, 'generates')).map(readOutput),
    zeus: (getChild(json.tree, 'zeus')?.children ?? []).map(readZeusClient),
  };
}

import type { Node } from 'jsonc-parser';
import { resolve } from 'node:path';
import { diagnose, type Diagnostic, type Message } from '../diagnostics/diagnostic.js';
import { missingKey, wrongValue } from '../diagnostics/messages/config.js';
import type { GeneratorSettings, PluginOutput, PluginUse, ZeusClient } from './config.js';
import { childOf, entriesOf, patternsOf, valueOf, type JsonFile } from './json-file.js';

/**
 * Reads `documents`, `generates` and `zeus` from a config whose shape has been checked.
 * @param wholeSchema the path that stands for the whole schema, if one does
 */
export function readGeneratorSettings(
  root: string,
  wholeSchema: string | undefined,
  json: JsonFile,
  diagnostics: Diagnostic[],
): GeneratorSettings {
  const report = (message: Message, node: Node): void => void diagnostics.push(diagnose(message, json.placeOf(node)));

  function pluginUses(item: Node): PluginUse[] {
    if (item.type === 'string') return [{ name: item.value as string, config: {}, place: json.placeOf(item) }];
    const entries = entriesOf(item);
    if (entries.length !== 1) {
      report(
        wrongValue('A plugin', 'a name, or an object with one key', `an object with ${entries.length} keys`),
        item,
      );
    }
    return entries.map(([key, value]) => ({
      name: key.value as string,
      config: valueOf(value),
      place: json.placeOf(key),
    }));
  }

  function pluginOutput([keyNode, entry]: [Node, Node]): PluginOutput {
    const key = json.pathOf(keyNode);
    const plugins = entry.type === 'array' ? entry : childOf(entry, 'plugins');
    const preset = childOf(entry, 'preset');
    const presetConfig = childOf(entry, 'presetConfig');
    const config = childOf(entry, 'config');
    if (!key || (!preset && key.endsWith('/')))
      report(wrongValue('A key of "generates"', 'the path of a file', `"${key}"`), keyNode);
    else if (!preset && (presetConfig || !plugins))
      report(missingKey(`"generates.${key}"`, plugins ? 'preset' : 'plugins'), keyNode);
    return {
      path: resolve(root, key),
      key,
      plugins: (plugins?.children ?? []).flatMap(pluginUses),
      config: config ? (valueOf(config) as PluginOutput['config']) : {},
      documents: patternsOf(json, childOf(entry, 'documents')),
      schema: patternsOf(json, childOf(entry, 'schema')),
      preset: preset && {
        name: preset.value as string,
        config: presetConfig ? valueOf(presetConfig) : {},
        place: json.placeOf(preset),
      },
    };
  }

  function zeusClient(entry: Node): ZeusClient {
    const folder = resolve(root, json.pathOf(childOf(entry, 'generationPath')!), 'zeus');
    const named = childOf(entry, 'schema');
    const path = named && resolve(root, json.pathOf(named));
    return {
      paths: { index: resolve(folder, 'index.ts'), const: resolve(folder, 'const.ts') },
      // The supergraph on the disk is from the build before this one.
      schema: named && path && path !== wholeSchema ? { path, namedAt: json.placeOf(named) } : undefined,
      esModule: childOf(entry, 'esModule')?.value === true,
      deno: childOf(entry, 'deno')?.value === true,
    };
  }

  return {
    documents: patternsOf(json, childOf(json.tree, 'documents')),
    generates: entriesOf(childOf(json.tree, 'generates')).map(pluginOutput),
    zeus: (childOf(json.tree, 'zeus')?.children ?? []).map(zeusClient),
  };
}

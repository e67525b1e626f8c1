import type { Node } from 'jsonc-parser';
import configSchema from '../../codegen.schema.json' with { type: 'json' };
import { diagnose, type Diagnostic, type Message } from '../diagnostics/diagnostic.js';
import * as messages from '../diagnostics/messages/config.js';
import { limitedSuggester } from '../diagnostics/suggest.js';
import { isUrl, schemaUrlError } from '../input/urls.js';
import { CONFIG_FILE } from './config.js';
import { getChild, objectEntries, type JsonFile } from './json-file.js';

/** The subset of JSON Schema that codegen.schema.json uses. Loading a full validator would take longer than a build. */
interface JsonSchema {
  description?: string;
  type?: string;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  minLength?: number;
  minItems?: number;
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: boolean | JsonSchema;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'a string',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

function describeExpected(shape: JsonSchema): string {
  if (shape.anyOf) return shape.anyOf.map(describeExpected).join(' or ');
  if (shape.enum) return shape.enum.map((value) => JSON.stringify(value)).join(' or ');
  return TYPE_NAMES[shape.type ?? ''];
}

function describeActual(node: Node): string {
  return node.children ? TYPE_NAMES[node.type] : JSON.stringify(node.value).slice(0, 60);
}

function matchesType(node: Node, shape: JsonSchema): boolean {
  return shape.enum ? shape.enum.includes(node.value) : shape.type === undefined || shape.type === node.type;
}

/** Validates a config against codegen.schema.json, so that editors and the build agree on what is allowed. */
export function validateConfig(json: JsonFile): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const suggest = limitedSuggester();
  const report = (message: Message, node: Node): void => void diagnostics.push(diagnose(message, json.placeOf(node)));
  const nameOf = (path: string): string => (path ? `"${path}"` : CONFIG_FILE);

  function check(node: Node, allowed: JsonSchema, path: string): void {
    const shape = (allowed.anyOf ?? [allowed]).find((option) => matchesType(node, option));
    if (!shape) return report(messages.wrongValue(nameOf(path), describeExpected(allowed), describeActual(node)), node);
    if ((shape.minLength && node.value === '') || (shape.minItems && node.children?.length === 0)) {
      const expected = `${describeExpected(shape)} with something in it`;
      return report(messages.wrongValue(nameOf(path), expected, 'empty'), node);
    }
    if (shape.type === 'object') checkObject(node, shape, path);
    if (shape.items) node.children?.forEach((item, index) => check(item, shape.items!, `${path}[${index}]`));
  }

  function checkObject(node: Node, shape: JsonSchema, path: string): void {
    const { properties = {}, required = [], additionalProperties: others = true } = shape;
    const known = Object.keys(properties);
    const seen = new Set<string>();
    const misspelt = new Set<string | undefined>();
    for (const [keyNode, value] of objectEntries(node)) {
      const key = keyNode.value as string;
      const valueShape = Object.hasOwn(properties, key) ? properties[key] : others;
      if (seen.has(key)) report(messages.repeatedKey(key), keyNode);
      else if (valueShape === false) {
        const closest = suggest(key, known);
        misspelt.add(closest);
        report(messages.unknownKey(key, closest, known.filter(isSuggestedKey)), keyNode);
      } else if (valueShape !== true) check(value, valueShape, path ? `${path}.${key}` : key);
      seen.add(key);
    }
    for (const key of required)
      if (!seen.has(key) && !misspelt.has(key)) report(messages.missingKey(nameOf(path), key), node);
  }

  check(json.tree, configSchema, '');
  return diagnostics;
}

/** False for keys with `_` or `$`, such as `$schema`. They are accepted, but not listed in error messages. */
function isSuggestedKey(key: string): boolean {
  return !/[_$]/.test(key);
}

/** Returns the nodes that name schemas: strings, and the keys in GraphQL Code Generator's `{ url: { headers } }`. */
function findSchemaNodes(node: Node | undefined): Node[] {
  if (node?.type === 'array') return node.children!.flatMap(findSchemaNodes);
  if (node?.type === 'object') return objectEntries(node).map(([key]) => key);
  return node?.type === 'string' ? [node] : [];
}

/** Rejects schemas given as URLs. Call it before `validateConfig`, whose errors would print any credentials. */
export function checkSchemaUrls(json: JsonFile, override: string | undefined): Diagnostic[] {
  const { tree } = json;
  const entries = ['federation', 'zeus', 'generates'].flatMap((key) => getChild(tree, key)?.children ?? []);
  const owners = [tree, ...entries.map((entry) => (entry.type === 'property' ? entry.children![1] : entry))];
  const values = [getChild(tree, 'prelude'), ...owners.map((owner) => getChild(owner, 'schema'))];
  const pointers = values.flatMap(findSchemaNodes);
  return [
    ...(override && isUrl(override) ? [schemaUrlError(override)] : []),
    ...pointers.flatMap((node) => (isUrl(node.value) ? schemaUrlError(node.value, json.placeOf(node)) : [])),
  ];
}

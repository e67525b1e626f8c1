import type { Node } from 'jsonc-parser';
import configSchema from '../../codegen.schema.json' with { type: 'json' };
import { diagnose, type Diagnostic, type Message } from '../diagnostics/diagnostic.js';
import * as messages from '../diagnostics/messages/config.js';
import { limitedSuggester } from '../diagnostics/suggest.js';
import { CONFIG_FILE } from './config.js';
import { entriesOf, type JsonFile } from './json-file.js';

/** The part of JSON Schema that codegen.schema.json uses. A full validator would take longer to load than a build. */
interface Shape {
  description?: string;
  type?: string;
  enum?: unknown[];
  anyOf?: Shape[];
  minLength?: number;
  minItems?: number;
  items?: Shape;
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: boolean | Shape;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'a string',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

function expected(shape: Shape): string {
  if (shape.anyOf) return shape.anyOf.map(expected).join(' or ');
  if (shape.enum) return shape.enum.map((value) => JSON.stringify(value)).join(' or ');
  return TYPE_NAMES[shape.type ?? ''];
}

function found(node: Node): string {
  return node.children ? TYPE_NAMES[node.type] : JSON.stringify(node.value).slice(0, 60);
}

function fits(node: Node, shape: Shape): boolean {
  return shape.enum ? shape.enum.includes(node.value) : shape.type === undefined || shape.type === node.type;
}

/** Holds a config to codegen.schema.json, so that editors and the build agree on what is allowed. */
export function validateConfig(json: JsonFile): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const suggest = limitedSuggester();
  const report = (message: Message, node: Node): void => void diagnostics.push(diagnose(message, json.placeOf(node)));
  const nameOf = (path: string): string => (path ? `"${path}"` : CONFIG_FILE);

  function check(node: Node, allowed: Shape, path: string): void {
    const shape = (allowed.anyOf ?? [allowed]).find((option) => fits(node, option));
    if (!shape) return report(messages.wrongValue(nameOf(path), expected(allowed), found(node)), node);
    if ((shape.minLength && node.value === '') || (shape.minItems && node.children?.length === 0)) {
      return report(messages.wrongValue(nameOf(path), `${expected(shape)} with something in it`, 'empty'), node);
    }
    if (shape.type === 'object') checkObject(node, shape, path);
    if (shape.items) node.children?.forEach((item, index) => check(item, shape.items!, `${path}[${index}]`));
  }

  function checkObject(node: Node, shape: Shape, path: string): void {
    const { properties = {}, required = [], additionalProperties: others = true } = shape;
    const known = Object.keys(properties);
    const seen = new Set<string>();
    const misspelt = new Set<string | undefined>();
    for (const [keyNode, value] of entriesOf(node)) {
      const key = keyNode.value as string;
      const valueShape = Object.hasOwn(properties, key) ? properties[key] : others;
      if (seen.has(key)) report(messages.repeatedKey(key), keyNode);
      else if (valueShape === false) {
        const near = suggest(key, known);
        misspelt.add(near);
        report(messages.unknownKey(key, near, known.filter(isUseful)), keyNode);
      } else if (valueShape !== true) check(value, valueShape, path ? `${path}.${key}` : key);
      seen.add(key);
    }
    for (const key of required)
      if (!seen.has(key) && !misspelt.has(key)) report(messages.missingKey(nameOf(path), key), node);
  }

  check(json.tree, configSchema, '');
  return diagnostics;
}

/** The others are only tolerated. */
function isUseful(key: string): boolean {
  return !/[_$]/.test(key);
}

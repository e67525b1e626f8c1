import type { Node } from 'jsonc-parser';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { isUrl, refuseUrl } from '../input/urls.js';
import { childOf, entriesOf, type JsonFile } from './json-file.js';

/** The strings of a value that names schemas, and the keys of the CLI's form `{ url: { headers } }`. */
function pointersIn(node: Node | undefined): Node[] {
  if (node?.type === 'array') return node.children!.flatMap(pointersIn);
  if (node?.type === 'object') return entriesOf(node).map(([key]) => key);
  return node?.type === 'string' ? [node] : [];
}

/** Comes before the check of the shape, whose errors would print the line with its credentials. */
export function checkSchemaUrls(json: JsonFile, override: string | undefined): Diagnostic[] {
  const { tree } = json;
  const entries = ['federation', 'zeus', 'generates'].flatMap((key) => childOf(tree, key)?.children ?? []);
  const owners = [tree, ...entries.map((entry) => (entry.type === 'property' ? entry.children![1] : entry))];
  const pointers = [childOf(tree, 'prelude'), ...owners.map((owner) => childOf(owner, 'schema'))].flatMap(pointersIn);
  return [
    ...(override && isUrl(override) ? [refuseUrl(override)] : []),
    ...pointers.flatMap((node) => (isUrl(node.value) ? refuseUrl(node.value, json.placeOf(node)) : [])),
  ];
}

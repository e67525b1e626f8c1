import type { Place } from '../../diagnostics/diagnostic.js';
import { placeAt } from '../../diagnostics/place.js';
import { relativePath } from '../../input/paths.js';
import { interfacesOf, unionMembersOf, findByName } from '../../sdl/nodes.js';
import { staticName, walk, type SourceFile } from '../../typescript/source-file.js';
import type { Node } from 'oxc-parser';
import type { Edits } from './edits.js';
import { resolvedTypeNames, stringOf } from './names-in-code.js';
import type { ProjectCode } from './read-code.js';
import type { Renaming } from './renaming.js';

/** A place in the code that may need the new name, but where only the user can tell. */
export interface PlaceToCheck {
  reason: string;
  /** The position after the rename. */
  place: Place;
}

/** Returns the node that holds a name, if `node` is a string or, with `withProperties`, defines or reads a property. */
function nameIn(node: Node, withProperties: boolean): Node | undefined {
  if (stringOf(node) !== undefined) return node;
  if (!withProperties) return undefined;
  if (node.type === 'MemberExpression') return node.computed ? undefined : node.property;
  return 'key' in node && !('computed' in node && node.computed) ? node.key : undefined;
}

/** Returns the offset of `name` in each part of a string that looks like an operation, such as `'{ me { id } }'`. */
function offsetsInOperation(node: Node, { text }: SourceFile, name: string): number[] {
  const parts = node.type === 'TemplateLiteral' ? node.quasis : stringOf(node) !== undefined ? [node] : [];
  // Blank out escapes such as `\n` and the `${` of a placeholder, keeping the offsets.
  const sources = parts.map(({ start, end }) =>
    text.slice(start, end).replace(/\$\{$|\\./g, (found) => ' '.repeat(found.length)),
  );
  if (!sources.some((source) => source.includes('{'))) return [];
  return parts.flatMap(({ start }, index) =>
    [...sources[index].matchAll(/\w+/g)].filter(([word]) => word === name).map((word) => start + word.index),
  );
}

/** @param graphqlFiles the schemas and documents. The rename has already read their templates as GraphQL */
export function findPlacesToCheck(
  code: ProjectCode,
  renaming: Renaming,
  graphqlFiles: ReadonlySet<string>,
  edits: Edits,
): PlaceToCheck[] {
  const { kind, oldName } = renaming;
  const { code: index, config, schema } = code.model.project;
  const found = new Map<string, PlaceToCheck>();

  function add({ absolute, text }: SourceFile, { start, end }: { start: number; end: number }, reason: string): void {
    if (edits.covers(absolute, start) || edits.covers(absolute, end - 2)) return;
    const file = { path: relativePath(config.root, edits.pathAfter(absolute)), text: edits.textAfter(absolute, text) };
    const place = placeAt(file, edits.offsetAfter(absolute, start), end - start);
    found.set(`${place.path}:${place.line}`, { reason, place });
  }

  for (const path of code.paths.filter((each) => index.text(each).includes(oldName))) {
    const file = index.file(path);
    // The keys of the renamed field's resolvers have been changed, so any other resolver is for another type.
    const resolverKeys = new Set(code.model.files.get(path)?.definitions.map(({ key }) => key.start));
    walk(file.body, (node) => {
      const wasRead = node.type === 'TemplateLiteral' && graphqlFiles.has(path);
      for (const start of wasRead ? [] : offsetsInOperation(node, file, oldName))
        add(file, { start, end: start + oldName.length }, 'a string that may be an operation has the old name');
      const name = nameIn(node, kind === 'field');
      if (!name || (stringOf(name) ?? staticName(name)) !== oldName || resolverKeys.has(name.start)) return;
      add(file, name, `a ${name.type === 'Identifier' ? 'property' : 'string'} has the old name`);
    });
  }

  const { types } = schema.supergraph;
  const mayBeRenamed = (type: string): boolean =>
    types.has(type) &&
    !!(findByName(unionMembersOf(types.get(type)!), oldName) ?? findByName(interfacesOf(types.get(oldName)!), type));
  for (const { type, file, node } of kind === 'type' ? resolvedTypeNames(code) : []) {
    if (node.type !== 'Literal' && stringOf(node) === undefined && mayBeRenamed(type))
      add(file, node, '__resolveType may return the old name');
  }
  return [...found.values()];
}

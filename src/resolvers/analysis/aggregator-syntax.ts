import type { CallExpression, ImportDeclaration, Node, ObjectExpression } from 'oxc-parser';
import { memberPath, unwrap, writtenName, type SourceFile } from '../../typescript/source-file.js';
import { cachedWeakly } from '../../utils/cached.js';

export type List = ObjectExpression | CallExpression;

/** A use of an imported name, such as `book.Query`. */
export interface Reference {
  name: string;
  node: Node;
  /** It stands for one type's resolvers or, with `field`, for just one of them. Without either, for a whole map. */
  type?: string;
  field?: string;
  /** The spread, property or argument that would go if this reference went. */
  item?: Node;
}

/** The parts of a file that holds only imports, spreads and merges. */
export interface AggregatorSyntax {
  file: SourceFile;
  imports: ImportDeclaration[];
  references: Reference[];
  /** What the file exports, with `createResolvers` and type assertions still around it. */
  exported: Node;
  /** The object or the `mergeAxolotls` call at its heart. */
  list?: List;
  /** Each `Type: { … }`. */
  typeLists: { item: Node; type: string; list: ObjectExpression }[];
}

export function itemsOf(list: List): Node[] {
  return list.type === 'CallExpression' ? list.arguments : list.properties;
}

function isCallOf(node: Node, name: string): node is CallExpression & { arguments: Node[] } {
  return node.type === 'CallExpression' && writtenName(node.callee) === name;
}

function core(written: Node): Node {
  const node = unwrap(written);
  return isCallOf(node, 'createResolvers') && node.arguments.length === 1 ? core(node.arguments[0]) : node;
}

/** `export default x`, or `const resolvers = x` with or without an export of that name. */
function exportedExpression(statements: Node[]): Node | undefined {
  const [first, second, ...rest] = statements;
  if (first?.type === 'ExportDefaultDeclaration') return second ? undefined : first.declaration;
  const declaration = first?.type === 'ExportNamedDeclaration' ? first.declaration : first;
  if (rest.length > 0 || declaration?.type !== 'VariableDeclaration' || declaration.declarations.length !== 1)
    return undefined;
  const { id, init } = declaration.declarations[0];
  const isExported = second
    ? second.type === 'ExportDefaultDeclaration' && writtenName(second.declaration) === writtenName(id)
    : declaration !== first && writtenName(id) === 'resolvers';
  return (isExported && init) || undefined;
}

/** Nothing comes back for a file with anything more in it, which is the user's to edit. */
export const parseAggregator = cachedWeakly((file: SourceFile): AggregatorSyntax | undefined => {
  const imports = file.body.filter((node) => node.type === 'ImportDeclaration');
  const exported = exportedExpression(
    file.body.filter((node) => node.type !== 'ImportDeclaration' && node.type !== 'EmptyStatement'),
  );
  if (!exported) return undefined;
  const references: Reference[] = [];
  const typeLists: AggregatorSyntax['typeLists'] = [];

  function isReference(node: Node, item?: Node, type?: string, field?: string): boolean {
    const { root, keys } = memberPath(node);
    if (root.type !== 'Identifier' || keys.includes(undefined)) return false;
    references.push({ name: root.name, node, item, type, field });
    return true;
  }

  /** `...book.Query`, or `book: shelf.Query.book`. */
  function isFieldEntry(item: Node, type: string): boolean {
    if (item.type === 'SpreadElement') return isReference(item.argument, item, type);
    if (item.type !== 'Property' || item.computed) return false;
    const field = writtenName(item.key);
    const { keys } = memberPath(item.value);
    return keys.at(-2) === type && keys.at(-1) === field && isReference(item.value, item, type, field);
  }

  function isTypeEntry(item: Node): boolean {
    if (item.type !== 'Property' || item.computed) return false;
    const list = unwrap(item.value);
    const type = writtenName(item.key)!;
    if (list.type !== 'ObjectExpression') return isReference(list, item, type);
    typeLists.push({ item, type, list });
    return list.properties.every((part) => isFieldEntry(part, type));
  }

  function isMap(written: Node, item?: Node): boolean {
    const node = core(written);
    if (node.type === 'ObjectExpression') {
      return node.properties.every((part) =>
        part.type === 'SpreadElement' ? isMap(part.argument, part) : isTypeEntry(part),
      );
    }
    return isCallOf(node, 'mergeAxolotls')
      ? node.arguments.every((part) => isMap(part, part))
      : isReference(node, item);
  }

  if (!isMap(exported)) return undefined;
  const heart = core(exported);
  const list = heart.type === 'ObjectExpression' || heart.type === 'CallExpression' ? heart : undefined;
  return { file, imports, references, exported, list, typeLists };
});

import type { CallExpression, ImportDeclaration, Node, ObjectExpression } from 'oxc-parser';
import { memberPath, staticName, unwrap, type SourceFile } from '../../typescript/source-file.js';
import { cachedWeakly } from '../../utils/cached.js';

export type ResolverList = ObjectExpression | CallExpression;

/** A use of an imported name, such as `book.Query`. */
export interface Reference {
  name: string;
  node: Node;
  /** With `type`, the reference is one type's resolvers. With `field` too, one resolver. With neither, a whole map. */
  type?: string;
  field?: string;
  /** The spread, property or argument to delete when this reference is removed. */
  item?: Node;
}

/** The syntax of an aggregator: a file that contains only imports, spreads and merges. */
export interface AggregatorSyntax {
  file: SourceFile;
  imports: ImportDeclaration[];
  references: Reference[];
  /** The exported expression, including any `createResolvers` call and type assertions around it. */
  exported: Node;
  /** The object literal or `mergeAxolotls` call inside `exported`. */
  list?: ResolverList;
  /** Each property of the form `Type: { … }`. */
  typeLists: { item: Node; type: string; list: ObjectExpression }[];
}

export function itemsOf(list: ResolverList): Node[] {
  return list.type === 'CallExpression' ? list.arguments : list.properties;
}

function isCallOf(node: Node, name: string): node is CallExpression & { arguments: Node[] } {
  return node.type === 'CallExpression' && staticName(node.callee) === name;
}

function unwrapMap(expression: Node): Node {
  const node = unwrap(expression);
  return isCallOf(node, 'createResolvers') && node.arguments.length === 1 ? unwrapMap(node.arguments[0]) : node;
}

/** Returns `x` from `export default x`, `export const resolvers = x` or `const a = x; export default a`. */
function exportedExpression(statements: Node[]): Node | undefined {
  const [first, second, ...rest] = statements;
  if (first?.type === 'ExportDefaultDeclaration') return second ? undefined : first.declaration;
  const declaration = first?.type === 'ExportNamedDeclaration' ? first.declaration : first;
  if (rest.length > 0 || declaration?.type !== 'VariableDeclaration' || declaration.declarations.length !== 1)
    return undefined;
  const { id, init } = declaration.declarations[0];
  const isExported = second
    ? second.type === 'ExportDefaultDeclaration' && staticName(second.declaration) === staticName(id)
    : declaration !== first && staticName(id) === 'resolvers';
  return (isExported && init) || undefined;
}

/** Returns undefined if the file has more than imports, spreads and merges. Only the user may edit such a file. */
export const parseAggregator = cachedWeakly((file: SourceFile): AggregatorSyntax | undefined => {
  const imports = file.body.filter((node) => node.type === 'ImportDeclaration');
  const statements = file.body.filter(({ type }) => type !== 'ImportDeclaration' && type !== 'EmptyStatement');
  const exported = exportedExpression(statements);
  if (!exported) return undefined;
  const references: Reference[] = [];
  const typeLists: AggregatorSyntax['typeLists'] = [];

  function isReference(node: Node, item?: Node, type?: string, field?: string): boolean {
    const { root, keys } = memberPath(node);
    if (root.type !== 'Identifier' || keys.includes(undefined)) return false;
    references.push({ name: root.name, node, item, type, field });
    return true;
  }

  /** Accepts `...book.Query` and `book: shelf.Query.book`, and records the reference. */
  function isFieldEntry(item: Node, type: string): boolean {
    if (item.type === 'SpreadElement') return isReference(item.argument, item, type);
    if (item.type !== 'Property' || item.computed) return false;
    const field = staticName(item.key);
    const { keys } = memberPath(item.value);
    return keys.at(-2) === type && keys.at(-1) === field && isReference(item.value, item, type, field);
  }

  function isTypeEntry(item: Node): boolean {
    if (item.type !== 'Property' || item.computed) return false;
    const list = unwrap(item.value);
    const type = staticName(item.key)!;
    if (list.type !== 'ObjectExpression') return isReference(list, item, type);
    typeLists.push({ item, type, list });
    return list.properties.every((part) => isFieldEntry(part, type));
  }

  function isMap(expression: Node, item?: Node): boolean {
    const node = unwrapMap(expression);
    if (node.type === 'ObjectExpression') {
      return node.properties.every((part) =>
        part.type === 'SpreadElement' ? isMap(part.argument, part) : isTypeEntry(part),
      );
    }
    if (isCallOf(node, 'mergeAxolotls')) return node.arguments.every((part) => isMap(part, part));
    return isReference(node, item);
  }

  if (!isMap(exported)) return undefined;
  const inner = unwrapMap(exported);
  const list = inner.type === 'ObjectExpression' || inner.type === 'CallExpression' ? inner : undefined;
  return { file, imports, references, exported, list, typeLists };
});

import type { CallExpression, ImportDeclaration, Node, ObjectExpression } from 'oxc-parser';
import { memberPath, unwrap, writtenName, type CodeFile } from '../../parser/code-file.js';

export type List = ObjectExpression | CallExpression;

/** A use of an imported name, such as `book.Query`. */
export interface Reference {
  name: string;
  keys: (string | undefined)[];
  /** The spread, property or argument that would go if this reference went. */
  item?: Node;
}

/** The parts of a file that holds only imports, spreads and merges. */
export interface Wiring {
  file: CodeFile;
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
export function readWiring(file: CodeFile): Wiring | undefined {
  const imports = file.body.filter((node) => node.type === 'ImportDeclaration');
  const exported = exportedExpression(
    file.body.filter((node) => node.type !== 'ImportDeclaration' && node.type !== 'EmptyStatement'),
  );
  if (!exported) return undefined;
  const references: Reference[] = [];
  const typeLists: Wiring['typeLists'] = [];

  function isReference(node: Node, item?: Node): boolean {
    const { root, keys } = memberPath(node);
    return (
      root.type === 'Identifier' && !keys.includes(undefined) && references.push({ name: root.name, keys, item }) > 0
    );
  }

  function isTypeEntry(item: Node): boolean {
    if (item.type !== 'Property' || item.computed) return false;
    const list = unwrap(item.value);
    if (list.type !== 'ObjectExpression') return isReference(list, item);
    typeLists.push({ item, type: writtenName(item.key)!, list });
    return list.properties.every((part) => part.type === 'SpreadElement' && isReference(part.argument, part));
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
}

import type { ImportDeclaration, Node } from 'oxc-parser';
import { memberPath, staticName, walk, type SourceFile } from '../../typescript/source-file.js';
import { cachedWeakly } from '../../utils/cached.js';

const TYPE_SYNTAX = /^TS(TypeAnnotation|TypeQuery|TypeReference|TypeAliasDeclaration|InterfaceDeclaration)$/;

/** True for syntax that only takes the type of a value: `typeof a` in a type, or `setSourceTypeFromResolver(a)`. */
export function takesOnlyTypes(node: Node): boolean {
  if (node.type !== 'CallExpression') return TYPE_SYNTAX.test(node.type);
  const { root, keys } = memberPath(node.callee);
  return (keys.at(-1) ?? staticName(root)) === 'setSourceTypeFromResolver';
}

/** Returns the identifiers that a file uses as values. The result may also include property names. */
export const namesUsedAsValues = cachedWeakly(({ body }: SourceFile): ReadonlySet<string> => {
  const names = new Set<string>();
  walk(body, (node) => {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') names.add(node.name);
    return node.type !== 'ImportDeclaration' && !takesOnlyTypes(node);
  });
  return names;
});

export function importedName(specifier: ImportDeclaration['specifiers'][number]): string | undefined {
  if (specifier.type === 'ImportNamespaceSpecifier') return undefined;
  return specifier.type === 'ImportSpecifier' ? staticName(specifier.imported) : 'default';
}

/** Returns the exports that a statement imports or re-exports as values. `*` means all exports. */
export function importedValues(node: Node, isUsed: (localName: string) => boolean): string[] {
  if (node.type === 'ExportAllDeclaration') return node.exportKind === 'type' ? [] : ['*'];
  if (node.type === 'ExportNamedDeclaration')
    return node.exportKind === 'type' ? [] : node.specifiers.map(({ local }) => staticName(local)!);
  if (node.type !== 'ImportDeclaration' || node.importKind === 'type') return [];
  return node.specifiers
    .filter((part) => !(part.type === 'ImportSpecifier' && part.importKind === 'type') && isUsed(part.local.name))
    .map((part) => importedName(part) ?? '*');
}

/** An import that runs another file. */
export interface RuntimeImport {
  specifier: string;
  /** Where an `import()` or `require()` call is. Undefined for a static import, which runs before the file does. */
  offset?: number;
}

/** Returns the imports that remain once TypeScript has dropped those that are only used as types. */
export const runtimeImports = cachedWeakly((file: SourceFile): RuntimeImport[] => {
  const found: RuntimeImport[] = [];
  for (const node of file.body) {
    if (!('source' in node) || !node.source) continue;
    const isForEffect = node.type === 'ImportDeclaration' && node.importKind !== 'type' && node.specifiers.length === 0;
    const values = importedValues(node, (name) => namesUsedAsValues(file).has(name));
    if (isForEffect || values.length > 0) found.push({ specifier: node.source.value });
  }
  walk(/\b(import|require)\s*\(/.test(file.text) ? file.body : [], (node) => {
    const isRequire = node.type === 'CallExpression' && staticName(node.callee) === 'require';
    const source = isRequire ? node.arguments[0] : node.type === 'ImportExpression' ? node.source : undefined;
    if (source?.type === 'Literal') found.push({ specifier: String(source.value), offset: node.start });
  });
  return found;
});
